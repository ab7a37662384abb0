// Analyses the text of a query as the index's text was, into a graph of words.
import {
  type Analyzer,
  createTextAnalyzer,
  FLAG_ALIAS,
  FLAG_GROUPED,
  foldJoined,
  tokensOf,
} from '../../analysis/index.ts';
import { hasWildcard } from '../terms/wildcard.ts';

export interface Word {
  /** Folded. Empty for a wildcard that stands for a whole word. */
  term: string;
  /** The positions that it spans. */
  from: number;
  to: number;
  /** Where it stands in the text. */
  start: number;
  end: number;
  /** One character of a script without spaces. */
  isCharacter: boolean;
  /** A piece of the number before it. It finds that number, but a query for the number must not find the piece. */
  isPiece?: boolean;
  /** Another way to write what was typed, which has no forms or completions of its own. */
  isSpelling?: boolean;
  /** A spelling with a dot for thousands, which English text uses for decimals. */
  mayBeDecimal?: boolean;
}

export const analyzer = createTextAnalyzer();

/** The field that a text is to be found in, and how that one is analysed. */
export interface FieldAnalysis {
  analyzer: Analyzer;
  field: string;
  /** Default: today's. */
  version?: number;
}

const STANDARD: FieldAnalysis = { analyzer, field: 'content' };

/** By ascending position, and at one position the longest first. */
export function wordsOf(text: string, { analyzer, field, version } = STANDARD): Word[] {
  const words: Word[] = [];
  let from = 0;
  let reached = 0;
  for (const { term, increment, positionLength, start, end, type, flags } of tokensOf(analyzer, text, {
    field,
    version,
  })) {
    if (words.length > 0) from += increment;
    // Where a filter has dropped a word, any word may stand.
    while (reached < from)
      words.push({ term: '', from: reached, to: ++reached, start, end: start, isCharacter: false });
    reached = Math.max(reached, from + positionLength);
    words.push({ term, from, to: from + positionLength, start, end, isCharacter: type === 'character' });
    if (flags & FLAG_GROUPED && flags & FLAG_ALIAS) words[words.length - 1].isPiece = true;
  }
  return words;
}

/** The same with `*` and `?` kept in the words that they touch. */
export function wildcardWordsOf(text: string, analysis?: FieldAnalysis): Word[] {
  // A combining accent goes with whatever it follows, so it cuts no word and joins none.
  const analysed = wordsOf(text.replace(/[*?]/g, '\u0301'), analysis).filter(({ isPiece }) => !isPiece);
  const words: Word[] = [];
  let taken = 0;
  let added = 0;
  let last: Word | undefined;
  for (const word of analysed) {
    let { start, end } = word;
    if (word.isCharacter) while (hasWildcard(text[end - 1])) end--;
    else if (word.from === last?.from) start = last.start;
    else while (start > taken && hasWildcard(text[start - 1])) start--;
    if (last && word.from > last.from) {
      for (let gaps = text.slice(taken, start).match(/\*+|\?/g)?.length ?? 0; gaps > 0; gaps--, added++) {
        words.push({ ...word, term: '', from: word.from + added, to: word.from + added + 1, isCharacter: false });
      }
    }
    const spelling = text.slice(start, end);
    const term = hasWildcard(spelling) ? foldJoined(spelling) : word.term;
    words.push({ ...word, term, start, end, from: word.from + added, to: word.to + added });
    last = { ...word, start };
    taken = end;
  }
  return words;
}

/** Without the parts of compounds. */
export function wholeWords(words: Word[]): Word[] {
  let reached = 0;
  return words.filter(({ from, to }) => from >= reached && (reached = to));
}
