// The index has a number's parts too, so the words of one number also stand in others. These name those others.
import { DECIMAL_POINT } from '../forms/languages.ts';
import { EXACT, oneTerm, prefixRange, type Spelling, type TermSet } from '../terms/term-set.ts';
import { asForms, unionOf } from '../terms/union.ts';
import type { PhraseQuery } from './query.ts';
import { DECIMAL, NUMBER } from './spellings.ts';
import type { Word } from './words.ts';

const WITH_FRACTION = /^(\d+)\.(\d+)[a-z]*$/;

/** `5,000.00` is not in `5,000.75`, nor `3,141` in an English `3.141`, unless the query has that `typed` too. */
export function numbersUnlike(text: string, typed: Word[], unfinished: boolean): TermSet | undefined {
  const own = typed.map(({ term }) => term).filter((term) => /^\d+\./.test(term));
  const sets = [...text.matchAll(NUMBER)].flatMap(({ 0: written, index, groups: { integer, fraction } = {} }) => {
    const digits = integer.replace(/\D/g, '');
    const dotted = integer.replace(/[,'’]/, '.');
    if (!fraction && dotted !== integer && DECIMAL.test(dotted) && !own.includes(dotted))
      return asForms(oneTerm(dotted), DECIMAL_POINT);
    if (!/^00?$/.test(fraction ?? '')) return [];
    const begun = unfinished && index + written.length === text.length ? `${digits}.${fraction}` : undefined;
    return withCents(digits, own, begun);
  });
  return sets.length > 0 ? unionOf(sets) : undefined;
}

function withCents(digits: string, own: string[], begun: string | undefined): TermSet {
  return {
    key: `cents ${digits} ${own.join()} ${begun}`,
    range: prefixRange(`${digits}.`),
    test: () => (spelling) => {
      const term = spelling.text();
      const isOther = /^\d+\.0*[1-9]\d*$/.test(term) && !own.includes(term) && !(begun && term.startsWith(begun));
      return isOther ? EXACT : undefined;
    },
  };
}

function leadingDigits({ units, length }: Spelling): number {
  let count = 0;
  while (count < length && units[count] >= 0x30 && units[count] <= 0x39) count++;
  return count;
}

export function wholeNumberClause(
  target: Pick<PhraseQuery, 'label' | 'fields' | 'bare'>,
  low: bigint,
  high: bigint,
): PhraseQuery {
  const words = [numberTerms(low, high), decimalsAround(low, high)];
  return { kind: 'phrase', ...target, words, steps: [{ from: 0, to: 1, word: 0 }], slop: 0, unless: 1, boost: 1 };
}

function numberTerms(low: bigint, high: bigint): TermSet {
  return {
    key: `numbers ${low} ${high}`,
    range: { from: '0', to: ':' },
    test: () => (term) => {
      const digits = leadingDigits(term);
      const isWhole = digits === term.length || (term.length - digits <= 3 && /^\d+\.00?$/.test(term.text()));
      if (!isWhole) return undefined;
      const value = BigInt(term.text().slice(0, digits));
      return value >= low && value <= high ? EXACT : undefined;
    },
  };
}

/** The decimals with a part in a range of whole numbers. `14.00` is whole. */
function decimalsAround(low: bigint, high: bigint): TermSet {
  const inRange = (digits: string): boolean => BigInt(digits) >= low && BigInt(digits) <= high;
  return {
    key: `decimals ${low} ${high}`,
    range: { from: '0', to: ':' },
    test: () => (term) => {
      const point = leadingDigits(term);
      if (point === term.length || term.units[point] !== 0x2e) return undefined;
      const [, integer, fraction] = WITH_FRACTION.exec(term.text()) ?? [];
      if (!integer) return undefined;
      return (inRange(integer) ? !/^00?$/.test(fraction) : inRange(fraction)) ? EXACT : undefined;
    },
  };
}
