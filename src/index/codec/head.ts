// A segment's head: all that opening it needs. It is compressed JSON, and lists of offsets hold differences.
import type { Extent } from '../../store/file-writer.ts';

export interface DictionaryIndex {
  /** The first term of each block. */
  firstTerms: string[];
  /** Where each block begins in its file, and then where the last one ends. */
  termStarts: number[];
  postingsStarts: number[];
  positionsStarts: number[];
}

export interface FieldHead extends DictionaryIndex {
  name: string;
  docCount: number;
  totalLength: number;
  hasPositions: boolean;
  lengths?: Extent;
  boosts?: Extent;
}

export type ColumnKind = 'number' | 'string' | 'binary';

export interface Head {
  fields: FieldHead[];
  columns: Array<{ name: string; kind: ColumnKind; extent: Extent }>;
  /** The table of the groups of stored records. */
  records: Extent;
}

export const differences = (values: readonly number[]): number[] =>
  values.map((value, n) => value - (n ? values[n - 1] : 0));

export function runningSums(steps: readonly number[]): number[] {
  const sums = steps.slice();
  for (let n = 1; n < sums.length; n++) sums[n] += sums[n - 1];
  return sums;
}

/** A stored index, with offsets in place of their differences. */
export const absoluteIndex = (stored: DictionaryIndex): DictionaryIndex => ({
  firstTerms: stored.firstTerms,
  termStarts: runningSums(stored.termStarts),
  postingsStarts: runningSums(stored.postingsStarts),
  positionsStarts: runningSums(stored.positionsStarts),
});

/** The index of the last value that is at most `target`, or -1. */
export function floorIndex<T extends string | number>(values: ArrayLike<T>, target: T, count = values.length): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
