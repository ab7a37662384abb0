// The words of the legal syntax: a phrase, each of whose pieces may have signs of its own.
import { foldJoined } from '../../analysis/index.ts';
import type { Planning } from '../schema/field.ts';
import { fuzzyTerms } from '../terms/fuzzy.ts';
import { prefixRange, type TermSet } from '../terms/term-set.ts';
import { ANY_DIGIT } from '../terms/wildcard.ts';
import { ADDRESS, type Value } from './lexer.ts';
import { wholeNumberClause } from './other-numbers.ts';
import { joinNear } from './proximity.ts';
import type { Query } from './query.ts';
import { unreadable } from './syntax.ts';
import { termsClause, type Target } from './text-clauses.ts';
import { wholeWords, wildcardWordsOf, wordsOf, type FieldAnalysis, type Word } from './words.ts';

/** Up to a space, a quote or a bracket, but for brackets inside a word, as in `401(k)`, and an area code's. */
export const PIECE = /(?:\(\d{2,5}\)(?= ?\d{3})|[^\s()"“”„‟«»＂]|(?<=[\p{L}\p{N})])\([\p{L}\p{N}]{1,8}\))+/uy;

export type Piece =
  | { sign: 'none' | 'wildcard' | 'forms'; text: string }
  | { sign: 'edits'; text: string; fixed: string; edits: number }
  | { sign: 'numbers'; text: string; low: bigint; high: bigint };

const MOST_EDITS = 9;
const NUMBERS = /^(\d{1,30})~~(\d{1,30})$/;
const WITH_EDITS = /^([\p{L}\p{N}\p{M}]*)%[\p{L}\p{N}\p{M}%]*$/u;
const IN_QUOTES = 'To search for it as text, put it in quotes';

/** What other tools take as syntax, and this one does not. In quotes, it is text. */
const REFUSED: Array<[pattern: RegExp, complaint: string]> = [
  [
    /^(?:w|near|pre)\/|^\/$|^\/\d+$/i,
    `is no connector: write a distance from 1 up, as in W/5, or W/S or W/P. ${IN_QUOTES}`,
  ],
  [/^\+\d{1,3}$/, `is no connector: write PRE/5 for words in order. ${IN_QUOTES}`],
  [/^[&|]$/, `is no connector: write AND or OR. ${IN_QUOTES}`],
  [/^%$|^[-!]\p{L}/u, `excludes nothing: write AND NOT. ${IN_QUOTES}`],
  [/^andany$|^##|^#\p{L}|\p{L}&$/iu, `is dtSearch syntax that Onceover does not have. ${IN_QUOTES}`],
  [
    /^(?:(?:near|around|adj|within|pre|w)\(\d+\)|(?:near|adj)\d+|(?:n|adj|within)\/\d+|w\\\d+|\/(?:seg|sent|para?)|andnot)$/i,
    `is another tool's connector: write W/5, PRE/5, W/S, W/P or AND NOT. ${IN_QUOTES}`,
  ],
  [/[!*](?:w|pre|near)?\/(?:\d+|s|p)$/i, `needs a space before its connector. ${IN_QUOTES}`],
  [/^[*!?]+$/, 'has no letters or digits'],
  [
    /~|![\p{L}\p{N}]|\p{L}%|%\p{L}/u,
    `has a sign in the wrong place: write terminat!, apply~, ba%nana or 12~~24. ${IN_QUOTES}`,
  ],
];

function pieceOf(typed: string): Piece {
  if (ADDRESS.test(typed)) return { sign: 'none', text: typed };
  const bare = typed.replace(/[.,;:]+$/, '');
  const [, low, high] = NUMBERS.exec(bare) ?? [];
  if (low) return { sign: 'numbers', text: bare, low: BigInt(low), high: BigInt(high) };
  if (/^[^~*?!=%]*[\p{L}\p{N}\p{M}]~$/u.test(bare)) return { sign: 'forms', text: bare.slice(0, -1) };
  const fixed = /\p{L}/u.test(bare) ? WITH_EDITS.exec(bare)?.[1] : undefined;
  if (fixed !== undefined)
    return { sign: 'edits', text: bare.replaceAll('%', ''), fixed, edits: bare.split('%').length - 1 };
  const text = typed.replace(/(?<=[\p{L}\p{N}\p{M}?=])!+(?![\p{L}\p{N}])/gu, '*');
  return { sign: /[*?=]/.test(text) ? 'wildcard' : 'none', text };
}

export const piecesOf = (text: string): Piece[] => (text.match(/\S+/g) ?? []).map(pieceOf);

/** Without signs it is the standard syntax's phrase. Throws for a sign that cannot be read. */
export function legalValue(text: string, start: number, quoted: boolean): Value {
  for (const { 0: typed, index } of text.matchAll(/\S+/g)) {
    const piece = pieceOf(typed);
    const isPlain = (piece.sign === 'none' || piece.sign === 'wildcard') && !ADDRESS.test(typed);
    const isGap = typed === '*' && index > 0 && index + 1 < text.length;
    let complaint = isPlain && !quoted && !isGap ? REFUSED.find(([pattern]) => pattern.test(typed))?.[1] : undefined;
    if (piece.sign === 'numbers' && piece.low > piece.high) complaint = 'is a range that ends before it begins';
    if (piece.sign === 'edits' && piece.edits > MOST_EDITS) complaint = `has more than ${MOST_EDITS} edits`;
    if (complaint) throw unreadable(typed, start + index, complaint);
  }
  if (piecesOf(text).some(({ sign }) => sign !== 'none')) return { form: 'legal', text, start };
  return quoted || /[\s\\]/.test(text)
    ? { form: 'phrase', text, start, slop: 0, closed: true }
    : { form: 'word', text, start };
}

/** Pieces that a phrase cannot hold are joined to their neighbours as PRE/1 would. */
export async function legalClause(target: Target, text: string, planning: Planning): Promise<Query | undefined> {
  const analysis = planning.context.corpus.layout.analysisOf(target.fields[0]);
  const clauses: Array<Query | undefined> = [];
  let row: string[] = [];
  const endRow = async (): Promise<void> => {
    const typed = row.join(' ');
    if (typed) clauses.push(await planning.phrase(target, digitWordsOf(typed, analysis), { text: typed }));
    row = [];
  };
  for (const piece of piecesOf(text)) {
    if (piece.sign === 'none') row.push(piece.text.replace(/[*?=]/g, ' '));
    else if (piece.sign === 'wildcard') row.push(piece.text);
    else {
      await endRow();
      const words = wordsOf(piece.text, analysis);
      if (piece.sign === 'numbers') clauses.push(wholeNumberClause(target, piece.low, piece.high));
      else if (piece.sign === 'edits') {
        const term = wholeWords(words)
          .map((word) => word.term)
          .join('');
        clauses.push(termsClause(target, editedTerms(term, foldJoined(piece.fixed), piece.edits)));
      } else clauses.push(await planning.phrase(target, words, { forms: true, text: piece.text }));
    }
  }
  await endRow();
  const joining = { nearness: { reach: 1, ordered: true, absent: false }, label: target.label, count() {} };
  return clauses.reduce((left, right) => (left && right ? joinNear(left, right, joining) : (left ?? right)), undefined);
}

/** The text is cut into words as if each `=` were a digit. */
function digitWordsOf(text: string, analysis: FieldAnalysis): Word[] {
  return wildcardWordsOf(text.replaceAll('=', '1'), analysis).map((word) => {
    const spelling = text.slice(word.start, word.end);
    return word.term && spelling.includes('=') ? { ...word, term: withDigits(word.term, spelling) } : word;
  });
}

/** A term keeps the digits of its spelling, in their order. */
function withDigits(term: string, spelling: string): string {
  const ones = spelling.match(/[1=]/g) ?? [];
  let n = 0;
  return term.replace(/1/g, () => (ones[n++] === '=' ? ANY_DIGIT : '1'));
}

function editedTerms(word: string, fixed: string, edits: number): TermSet {
  const near = fuzzyTerms(word, edits);
  return { ...near, key: `${near.key} after ${fixed}`, range: { ...near.range, ...prefixRange(fixed) } };
}
