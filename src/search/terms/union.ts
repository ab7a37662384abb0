import type { TermRange } from '../../index/types.ts';
import { EVERY_LANGUAGE, languagesOf, testAnywhere, type Fit, type TermSet } from './term-set.ts';

/** A term that is in several of the sets fits as in the first, in the languages of all. */
export function unionOf(given: readonly TermSet[]): TermSet {
  const sets = [...new Map(given.map((set) => [set.key, set])).values()];
  if (sets.length === 1) return sets[0];
  const all = merged(sets.map(({ range }) => range));
  return {
    key: `union ${JSON.stringify(sets.map(({ key }) => key))}`,
    range: { from: all[0].from, to: all[all.length - 1].to },
    rangesIn: (languages) => merged(sets.flatMap((set) => rangesOf(set, languages))),
    test() {
      const tests = sets.map(testAnywhere);
      return (term) => {
        // No set may tell the cursor to pass over terms that another wants.
        const spelling = { units: term.units, length: term.length, shared: 0, text: () => term.text() };
        let fit: Fit | undefined;
        for (const test of tests) fit = either(fit, test(spelling));
        return fit;
      };
    },
  };
}

/** Ascending and apart. */
export const rangesOf = (set: TermSet, languages: number): TermRange[] =>
  set.rangesIn?.(languages) ?? [set.rangeIn?.(languages) ?? set.range];

/** The set's terms as other forms of what was asked for, which count only in these languages. */
export function asForms(set: TermSet, languages = EVERY_LANGUAGE): TermSet {
  return {
    ...set,
    key: `as forms ${languages} ${set.key}`,
    only: undefined,
    test() {
      const test = set.test();
      return (term) => {
        const fit = test(term);
        return fit && { ...fit, exact: false, languages: fit.languages & languages };
      };
    },
  };
}

function either(a: Fit | undefined, b: Fit | undefined): Fit | undefined {
  if (!a || !b || (a.languages === EVERY_LANGUAGE && !a.confirm)) return a ?? b;
  const confirm = (wanted: number): number => languagesOf(a, wanted) | languagesOf(b, wanted);
  return { ...a, languages: a.languages | b.languages, confirm };
}

function merged(ranges: TermRange[]): TermRange[] {
  const kept: TermRange[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => ((a.from ?? '') < (b.from ?? '') ? -1 : 1))) {
    const last = kept.at(-1);
    if (!last || (last.to !== undefined && last.to < (from ?? ''))) kept.push({ from, to });
    else if (last.to !== undefined && (to === undefined || to > last.to)) last.to = to;
  }
  return kept;
}
