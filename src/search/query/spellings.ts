// The other ways in which a text may write the numbers of a query. Each is one more path through the query's words:
//
//      ─paid─┬───────21521740───────┬─today─
//            ├──────21.521.740──────┤
//            └─21─┬─521─┬────740────┘
import { GROUPED_INTEGER } from '../../analysis/words/grouped-number.ts';
import { hasWildcard } from '../terms/wildcard.ts';
import { analyzer, wholeWords, wordsOf, type Word } from './words.ts';

/** From one node to another. The stretch that is respelled runs from 0 to 1, and other nodes lie between. */
type Edge = [from: number, to: number, term: string];

const ALONE = String.raw`(?<![\p{L}\d]|\d[.,])`;
export const NUMBER = new RegExp(
  String.raw`${ALONE}(?<integer>${GROUPED_INTEGER}|[1-9]\d{3,17})(?:[.,](?<fraction>\d{1,6}))?(?![\p{L}\d]|[.,]\d)`,
  'gu',
);
const GAP = String.raw`(?:\)? ?\(?|[-./\u00a0\u2010-\u2013\u202f])`;
/** As in a phone, card or account number. Only its first two groups may be a single digit. */
export const DIGIT_GROUPS = String.raw`(?:\d(?!\d)${GAP}|\d{2,3}(?!\d)${GAP}\d(?!\d)${GAP})?\d{2,}(?!\d)(?:${GAP}\d{2,}(?!\d))*`;
export const ACCOUNT = String.raw`[a-z]{2}\d\d(?:[a-z\d]{11,30}|(?: (?=[a-z]{4} (?:[a-z]{4} )?[a-z]{0,3}\d|[a-z]{0,3}\d)[a-z\d]{4}){2,7}(?: (?=[a-z]{0,2}\d)[a-z\d]{1,3})?)(?![\p{L}\d])`;
const LONG_NUMBER = new RegExp(String.raw`(?<!\d[.,]?)${DIGIT_GROUPS}(?![.,]?\d)`, 'gu');
const IBAN = new RegExp(ALONE + ACCOUNT, 'giu');
const DATE = /^(?:\d{4}([-./])\d\d?\1\d\d?|\d\d?([-./])\d\d?\2\d{4})(?!\d)/;
const DOTTED_PHONE = /^(?:1\.)?\d{3}\.\d{3}\.\d{4}$|^0\d(?:\.\d\d){4}$/;
/** 3.141, but hardly 12.500. */
export const DECIMAL = /^\d{1,3}\.\d(?!00)\d\d$/;
/** `401k` and `501c3`, or `401(k)` and `501(c)(3)`. After a number, `a`, `i` and `s` are mostly something else. */
const SUBSECTION = new RegExp(
  String.raw`${ALONE}([1-9]\d\d)(?:([b-hj-rt-z])(\d)?(?![\p{L}\d])|\(([a-z])(?:\)\((\d))?(?=\)|$))`,
  'giu',
);
const YEAR = /^(?:19|20)\d\d$/;
/** `21,52*`, or what has been typed so far. */
const BEGUN_NUMBER = /^[1-9]\d{0,2}(?:,[\d*?]+)+(?:\.[\d*?]+)?$/;

/** Phone numbers have 7 digits or more, and cards up to 19. */
export const isLong = (digits: string): boolean => digits.length >= 7 && digits.length <= 19;

/** Terms in a row. `lane` keeps the nodes of different paths apart. */
function path(terms: string[], lane: number): Edge[] {
  const node = (n: number): number => (n === 0 ? 0 : n === terms.length ? 1 : (n + lane / 100) / 100);
  return terms.map((term, n) => [node(n), node(n + 1), term]);
}

function numberPaths({ integer, fraction }: Record<string, string | undefined>): string[][] {
  const groups = integer!.split(/\D/);
  const digits = groups.join('');
  const dotted = YEAR.test(integer!) && !fraction ? digits : digits.replace(/\B(?=(?:\d{3})+$)/g, '.');
  // A table keeps 4812.6 of what a letter gives as 4,812.60.
  const bare = fraction?.replace(/0+$/, '') ?? '';
  const fractions = new Set(fraction && fraction.length <= 2 ? [fraction, bare, bare.padEnd(2, '0')] : [fraction]);
  return [...fractions].flatMap((one) =>
    one
      ? [[`${digits}.${one}`], [digits, one], [dotted, one], [...groups, one]]
      : [[digits], [dotted], groups, ...(fraction ? [[`${digits}.0`]] : [])],
  );
}

/** Every way to cut the digits into groups, but for those that end as a sum does: 1250000 is not 12500.00. */
function groupings(digits: string): Edge[] {
  const { length } = digits;
  const edges: Edge[] = [];
  const node = (at: number): number => at / length;
  const reached = new Set([0]);
  for (let from = 0; from < length; from++) {
    for (let to = from + (from < 4 ? 1 : 2); to <= length && reached.has(from); to++) {
      const left = length - to;
      const size = to - from;
      const endsInPair = left === 2 && (size === 2 || (size === 3 && (length >= 10 || digits[0] === '0')));
      // A single digit is a country's code, or follows one.
      const isStray = size === 1 && from > 0 && (length < 10 || (from === 1 && digits[0] !== '0'));
      if (left === 1 || (left === 2 && !endsInPair) || isStray) continue;
      // Cards and accounts come in fours or so, and more cuts would only cost time.
      if (length > 13 && left > 0 && (size > 8 || (size < 3 && from > 0))) continue;
      edges.push([node(from), node(to), digits.slice(from, to)]);
      reached.add(to);
    }
  }
  return edges;
}

function* respellings(text: string, cutsFreely: () => boolean): Generator<[found: RegExpExecArray, edges: Edge[]]> {
  const accounts = [...text.matchAll(IBAN)].filter(([written]) => written.replace(/\D/g, '').length >= 8);
  for (const found of accounts) {
    const compact = found[0].replaceAll(' ', '').toLowerCase();
    yield [found, [...path([compact], 0), ...path(compact.match(/.{1,4}/g)!, 1)]];
  }
  for (const found of text.matchAll(NUMBER)) {
    const { integer, fraction } = found.groups!;
    const distinct = new Map(numberPaths(found.groups!).map((terms) => [terms.join(' '), terms]));
    // 1.250 may be a decimal, but 1.250.3 is only a version.
    if (!fraction || !/[.,]/.test(integer) || !integer.includes(found[0][integer.length])) {
      yield [found, [...distinct.values()].flatMap(path)];
    }
  }
  for (const found of text.matchAll(SUBSECTION)) {
    const parts = found.slice(1).flatMap((part) => part?.toLowerCase() ?? []);
    yield [found, [...path(parts, 0), ...path([parts.join('')], 1)]];
  }
  for (const found of text.matchAll(LONG_NUMBER)) {
    const [written] = found;
    const digits = written.replace(/\D/g, '');
    const inAccount = accounts.some(
      ({ index, 0: account }) => index <= found.index && found.index < index + account.length,
    );
    const isOther = DATE.test(written) || (/^\d+(?:\.\d+)+$/.test(written) && !DOTTED_PHONE.test(written));
    if (!isLong(digits) || inAccount || isOther) continue;
    yield [found, /^[1-9]\d{0,5}000$/.test(digits) || !cutsFreely() ? path([digits], 0) : groupings(digits)];
    // At home, a North American number is written without its 1.
    const [, ...national] = /^1([2-9]\d\d)([2-9]\d\d)(?!0000)(\d{4})$/.exec(digits) ?? [];
    if (national.length > 0) yield [found, [...path(national, 0), ...path([national.join('')], 1)]];
  }
}

export interface SpellingOptions {
  /** The last word is still being typed. */
  unfinished?: boolean;
  /** Some files were indexed before an emoji took a position. */
  hasOldSegments?: boolean;
  /** Asked for each long number, since looking for all its groupings takes some forty terms. */
  cutsFreely?: () => boolean;
}

/** `words` are those of `text`, by the standard analyzer. The result is in their order, with its nodes numbered anew. */
export function withSpellings(words: Word[], text: string, options: SpellingOptions = {}): Word[] {
  const { unfinished, hasOldSegments, cutsFreely = () => true } = options;
  const added: Word[] = [];
  let lanes = 0;
  function add(start: number, end: number, edges: Edge[], isSpelling = true): void {
    const first = words.find((word) => word.start === start && word.term);
    const last = words.findLast((word) => word.end === end && word.term);
    if (!first || !last) return;
    const shift = ++lanes * 1e-9;
    const node = (at: number): number => (at === 0 ? first.from : at === 1 ? last.to : first.from + at + shift);
    for (const [from, to, term] of edges) {
      const mayBeDecimal = from === 0 && to === 1 && DECIMAL.test(term);
      added.push({ term, from: node(from), to: node(to), start, end, isCharacter: false, isSpelling, mayBeDecimal });
    }
  }

  if (/\d/.test(text)) {
    for (const [found, edges] of respellings(text, cutsFreely)) add(found.index, found.index + found[0].length, edges);
    if ((unfinished || hasWildcard(text)) && BEGUN_NUMBER.test(text))
      add(0, text.length, path([text.replaceAll(',', '')], 0), false);
    // One of the groups of a number, which may have been a list after all.
    for (const { term, start, end } of wholeWords(words)) {
      const inNumber =
        /\d[.,]$/.test(text.slice(Math.max(start - 2, 0), start)) || /^[.,]\d/.test(text.slice(end, end + 2));
      if (/^[1-9]\d{0,2}$/.test(term) && !inNumber) add(start, end, path([`${term},`], 0));
    }
  }
  if (hasOldSegments && words.some(({ isCharacter }) => isCharacter) && !hasWildcard(text)) {
    const terms = wholeWords(wordsOf(text, { analyzer, field: '', version: 1 })).map(({ term }) => term);
    const fits = terms.length > 0 && terms.length < Math.min(wholeWords(words).length, 100);
    if (fits) add(words[0].start, words[words.length - 1].end, path(terms, 0));
  }
  return added.length === 0 ? words : renumbered([...words, ...added]);
}

function renumbered(words: Word[]): Word[] {
  const distinct = new Map<string, Word>();
  for (const word of words) {
    const key = `${word.from} ${word.to} ${word.term}`;
    if (!distinct.has(key)) distinct.set(key, word);
  }
  const nodes = [...new Set(words.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const numbers = new Map(nodes.map((node, n) => [node, n]));
  return [...distinct.values()]
    .map((word) => ({ ...word, from: numbers.get(word.from)!, to: numbers.get(word.to)! }))
    .sort((a, b) => a.from - b.from || b.to - a.to);
}
