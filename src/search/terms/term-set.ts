// A term set says which terms of a dictionary a clause stands for.
import type { TermCursor, TermRange } from '../../index/types.ts';

/** How a term belongs to a set. */
export interface Fit {
  /** What one occurrence counts for. A power of two, so that sums are exact in any order. */
  readonly weight: number;
  /** It is what was asked for, not another form or spelling of it. */
  readonly exact: boolean;
  /** It counts only in documents with one of these bits among their language rules. */
  readonly languages: number;
  /** If present, `languages` is only a guess, and this gives those among `wanted` that hold. It is slow. */
  readonly confirm?: (wanted: number) => number;
}

export const EVERY_LANGUAGE = -1;
export const EXACT: Fit = { weight: 1, exact: true, languages: EVERY_LANGUAGE };

/** Those of `wanted` in which the term counts. */
export function languagesOf({ languages, confirm }: Fit, wanted: number): number {
  return confirm && languages & wanted ? confirm(languages & wanted) : languages & wanted;
}

export type Spelling = Pick<TermCursor, 'units' | 'length' | 'shared' | 'text'> & Partial<Pick<TermCursor, 'passOver'>>;
export type TermTest = (term: Spelling) => Fit | undefined;

export interface TermSet {
  /** Sets with one key have the same terms. */
  readonly key: string;
  /** The only term, which spares a scan. */
  readonly only?: string;
  /** No term lies outside it. */
  readonly range: TermRange;
  /** A narrower one, for the terms that count in documents with these language bits. */
  rangeIn?(languages: number): TermRange;
  /** For a set whose terms lie far apart, several, in place of that one. */
  rangesIn?(languages: number): TermRange[];
  /** For the terms in the range. A test may remember the last term, so each scan takes its own. */
  test(): TermTest;
}

export function spellingOf(term: string): Spelling {
  const units = new Uint16Array(term.length);
  for (let n = 0; n < term.length; n++) units[n] = term.charCodeAt(n);
  return { units, length: term.length, shared: 0, text: () => term };
}

/** A test for terms that come in any order, and from outside the set's range too. */
export function testAnywhere(set: TermSet): TermTest {
  const { from, to } = set.range;
  const test = set.test();
  return (term) =>
    (from !== undefined && isBefore(term, from)) || (to !== undefined && !isBefore(term, to)) ? undefined : test(term);
}

function isBefore({ units, length }: Spelling, bound: string): boolean {
  for (let n = 0; n < length && n < bound.length; n++) {
    if (units[n] !== bound.charCodeAt(n)) return units[n] < bound.charCodeAt(n);
  }
  return length < bound.length;
}

export function hasAt(units: Uint16Array, at: number, text: string): boolean {
  for (let n = 0; n < text.length; n++) if (units[at + n] !== text.charCodeAt(n)) return false;
  return true;
}

export const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
export const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

// U+FFFF is no character, so no term holds it.
export const prefixRange = (prefix: string): TermSet['range'] =>
  prefix ? { from: prefix, to: `${prefix}\uffff` } : {};

/** The first string after `term`. */
export const successor = (term: string): string => `${term}\0`;

export const termsIn = (range: TermSet['range']): TermSet => ({
  key: `range ${JSON.stringify([range.from, range.to])}`,
  range,
  test: () => () => EXACT,
});

export const oneTerm = (term: string): TermSet => ({ ...termsIn({ from: term, to: successor(term) }), only: term });

const COMPLETION: Fit = { weight: 1 / 2, exact: false, languages: EVERY_LANGUAGE };

/** Whatever a word that is still being typed begins, without that word. */
export const completionsOf = (word: string): TermSet => ({
  key: `typing ${word}`,
  range: prefixRange(word),
  test: () => (term) => (term.length > word.length ? COMPLETION : undefined),
});
