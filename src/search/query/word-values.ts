// What a value means in a field of words: a word, a phrase, a wildcard, a pattern or a range.
import type { Planning } from '../schema/field.ts';
import { selectAll } from '../schema/selects.ts';
import { patternTerms, signOutsideWords } from '../terms/pattern.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import { droppedSigns } from './dropped-signs.ts';
import { unescaped } from './labels.ts';
import { legalClause } from './legal-words.ts';
import { ADDRESS, type Value } from './lexer.ts';
import { anyOf, filter, type Query } from './query.ts';
import { fuzzyClause, rangeClause, termsClause, type Target } from './text-clauses.ts';
import { type FieldAnalysis, wholeWords, wildcardWordsOf, wordsOf, type Word } from './words.ts';

const HYPHENATED = /^\P{L}*\p{L}+(?:-\p{L}+)+\P{L}*$/u;

/** A plain word that is looked for, and where it stands in the query. */
export type QueryWord = Pick<Word, 'term' | 'start' | 'end'> & Target;

export interface WordPlanning extends Planning {
  /** The query is one value. */
  readonly alone: boolean;
  readonly doubts: Set<string>;
  /** Signs that were typed and are not searched. */
  readonly dropped: Set<string>;
  readonly words: QueryWord[];
  /** The legal syntax refuses what the standard one searches as text. */
  refuseIfLegal(place: { text: string; start: number }, complaint: string): void;
  asText(label: string, complaint: string, within?: Target): Promise<Query | undefined>;
}

/** Where a value stands in its query. */
interface Standing {
  /** It is still being typed. */
  unfinished?: boolean;
  /** It is not what the hits have: it is excluded, or asked of other documents. */
  excluded?: boolean;
}

const analysisOf = ({ context }: Planning, { fields }: Target): FieldAnalysis =>
  context.corpus.layout.analysisOf(fields[0]);

export async function readWords(
  planning: WordPlanning,
  target: Target,
  value: Value,
  { unfinished = false, excluded }: Standing,
): Promise<Query | undefined> {
  if (value.form === 'range') return rangeClause(target, value.bounds);
  if (value.form === 'pattern') return readPattern(planning, target, value);
  if (value.form === 'legal') return legalClause(target, value.text, planning);
  const text = value.form === 'word' ? unescaped(value.text) : value.text;
  if (value.form === 'word' && hasWildcard(text) && !ADDRESS.test(text)) return readWildcard(planning, target, text);
  if (value.form === 'phrase' && /\p{L}\*|\*\p{L}/u.test(text)) {
    planning.doubts.add(`In ${target.label}, * is not a wildcard: quotes take their words as they are.`);
  }
  const words = wordsOf(text, analysisOf(planning, target));
  for (const sign of droppedSigns(text, words)) planning.dropped.add(sign);
  const fuzzy = value.form === 'word' && value.fuzziness !== undefined && fuzzyClause(target, words, value.fuzziness);
  if (fuzzy) return fuzzy;
  if (!excluded && text === value.text && !planning.words.some(({ start }) => start >= value.start)) {
    for (const { term, start, end, isCharacter } of wholeWords(words)) {
      if (term && !isCharacter)
        planning.words.push({ ...target, term, start: value.start + start, end: value.start + end });
    }
  }
  return planning.phrase(target, words, {
    forms:
      value.form === 'word' && !planning.context.settings.exact && (words.at(-1)?.to === 1 || HYPHENATED.test(text)),
    text,
    unfinished: unfinished && words.at(-1)?.end === text.length,
    slop: value.form === 'phrase' ? value.slop : 0,
  });
}

async function readWildcard(planning: WordPlanning, target: Target, text: string): Promise<Query | undefined> {
  const { bare, label } = target;
  const analysis = analysisOf(planning, target);
  const words = wildcardWordsOf(text, analysis);
  if (words.length === 0) {
    if (bare && !planning.alone) planning.dropped.add(text);
    if (!bare) return /^[*?]+$/.test(text) ? termsClause(target, wildcardTerms(text)) : undefined;
    // Among other words, a lone sign is a bullet or a product.
    return planning.alone && /^\*(?:[:.]\*)?$/.test(text) ? filter(label, selectAll) : undefined;
  }
  const asks = bare && (planning.alone ? /^[^*?]+\?+[^\p{L}\p{N}*?]+$/u : /^[^*?]+\?+\P{L}*$/u).test(text);
  const plain = asks
    ? planning.phrase(target, wordsOf(text, analysis), { forms: !planning.context.settings.exact })
    : undefined;
  return anyOf([await plain, await planning.phrase(target, words, { text })]);
}

async function readPattern(
  planning: WordPlanning,
  target: Target,
  { text: source, start }: Value,
): Promise<Query | undefined> {
  const terms = await patternTerms(source);
  const joins = (sign: string): boolean =>
    wordsOf(`a${sign}b 1${sign}2 1${sign}234 c${sign} c${sign}${sign}`, analysisOf(planning, target)).some(({ term }) =>
      term.includes(sign),
    );
  if (typeof terms !== 'string') {
    const sign = signOutsideWords(source, joins);
    if (sign)
      planning.hint(
        `/${source}/ can never match: a pattern is held against one word at a time, and no word holds ${sign}.`,
      );
    return termsClause(target, terms);
  }
  planning.refuseIfLegal({ text: source, start }, `is not a pattern (${terms})`);
  return planning.asText(`/${source}/`, `is not a pattern (${terms})`, target);
}
