// Tells a question or a sentence from keywords. Few documents have every word of one, so the best matches serve better.
import { FUNCTION_WORDS } from '../../analysis/language/function-words.ts';
import { isCommonWord } from '../rank/common-words.ts';
import type { Token } from './lexer.ts';

type ValueToken = Token & { type: 'value' };

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));
const ASKS = setOf('what which why how when where whose whom is are was were does did has have could should would');
/** These begin keywords as well: `WHO guidelines`, `will of Ada Vale`, `May invoices`. */
const MAY_ASK = setOf('who can will may do must');
/** What only a clause has. Titles and names do without. */
const CLAUSE_WORDS = setOf(
  `what which why how when where whether is are was were be been being does did has have had could should would
  i we you he she they my our your their that there about because`,
);
/** Typed as operators, they do not make a sentence. */
const OPERATORS = setOf('and or not but');

const LEGAL_QUERY = /\band not\b|\p{L}! (?:and|or|not)\b| \/(?:\d+|s|p) /iu;

const OTHER_LANGUAGES = Object.entries(FUNCTION_WORDS).flatMap(([code, words]) => (code === 'en' ? [] : setOf(words)));

const plain = ({ value }: ValueToken): string =>
  value.text.toLowerCase().replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}\p{M}]+$/gu, '');

/** The test for the small words of the language that has the most of `words`. */
function smallWordsOf(words: string[]): (word: string) => boolean {
  let [best, most] = [isCommonWord, Math.max(1, words.filter(isCommonWord).length)];
  for (const language of OTHER_LANGUAGES) {
    const count = words.filter((word) => language.has(word)).length;
    if (count > most) [best, most] = [(word) => language.has(word), count];
  }
  return best;
}

function isAsking(words: string[], text: string): boolean {
  if (/^¿|[?？؟]$/.test(text) || ASKS.has(words[0])) return true;
  if (/^[Ww]ho /.test(text) && words.length > 3) return true;
  return MAY_ASK.has(words[0]) && (words.length > 4 || CLAUSE_WORDS.has(words[1]));
}

function isSentence(words: string[], small: number, asks: boolean): boolean {
  if (small === 0) return asks && words.length > 3;
  if (asks) return words.length >= 3;
  return (words.length >= 4 && words.some((word) => CLAUSE_WORDS.has(word))) || words.length + small >= 7;
}

/**
 * For a question, tokens that ask with `match: 'any'` for its content words. Quoted phrases, fields and exclusions
 * still hold. Undefined for keywords, and for a query with operators.
 */
export function questionIn(tokens: Token[]): { tokens: Token[]; asks: boolean } | undefined {
  const free: ValueToken[] = [];
  const held: Token[] = [];
  let bound = false;
  for (const token of tokens) {
    if ('text' in token || (bound && token.type === 'open')) return undefined;
    if (token.type === 'open' || token.type === 'close') continue;
    if (token.type === 'value' && !bound) free.push(token);
    else held.push(...(bound ? [] : [{ type: 'and', text: 'AND', start: 0 } as const]), token);
    bound = token.type !== 'value';
  }
  const words = free.map(plain).filter(Boolean);
  const isSmall = smallWordsOf(words);
  const text = free.map(({ value }) => value.text).join(' ');
  const asks = isAsking(words, text);
  const small = words.filter((word) => isSmall(word) && !OPERATORS.has(word)).length;
  const keywords = free.filter((token) => token.value.form !== 'word' || (plain(token) && !isSmall(plain(token))));
  if (keywords.length === 0 || !isSentence(words, small, asks) || (!asks && LEGAL_QUERY.test(text))) return undefined;
  const wanted = keywords.flatMap((token): Token[] => {
    const { value } = token;
    if (value.form === 'phrase') return [{ type: 'require' }, token];
    const word = value.form === 'word' ? value.text.replace(/[?!.,;:？؟]+$/, '') : value.text;
    return [{ ...token, value: { ...value, text: word }, endsQuery: token.endsQuery && word === value.text }];
  });
  return { tokens: [{ type: 'open' }, ...wanted, { type: 'close', boost: 1 }, ...held], asks };
}
