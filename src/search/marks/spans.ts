import type { SpanReader } from '../match/matcher.ts';
import type { Range } from '../types.ts';

/** Matches in one text, in positions, by ascending start. `clauses[n]` is the index of the reader that found it. */
export interface Spans {
  readonly count: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly clauses: Int32Array;
}

// A span is sorted as one number: | start: 31 bits | length: 11 | clause: 11 |
const FIELD = 2 ** 11;

/** Each reader gives a sorted run. Up to so many are merged, which is quicker than a sort. */
const FEW_RUNS = 6;

/** Enough to choose passages and to score by. Sorting many more would hold up other searches. */
export const ENOUGH_SPANS = 500_000;

/** A reader that is undefined is passed over. With `most`, each gives no more than its share of so many. */
export function readSpans(readers: ReadonlyArray<SpanReader | undefined>, doc: number, most = Infinity): Spans {
  const share = most / readers.length;
  let packed = new Float64Array(256);
  let count = 0;
  const runStarts: number[] = [];
  readers.forEach((read, clause) => {
    const limit = count + share;
    read?.(doc, (start, end) => {
      if (count >= limit) return;
      if (count === packed.length) {
        const full = packed;
        (packed = new Float64Array(4 * count)).set(full);
      }
      packed[count] = (start * FIELD + Math.min(end - start, FIELD - 1)) * FIELD + clause;
      if (count > 0 && packed[count - 1] > packed[count]) runStarts.push(count);
      count++;
    });
  });
  if (runStarts.length >= FEW_RUNS) packed.subarray(0, count).sort();
  else runStarts.forEach((start, n) => mergeRun(packed, start, runStarts[n + 1] ?? count));
  return unpack(packed, count);
}

/** Merges the sorted values from `start` up to `end` into the sorted ones before them. */
function mergeRun(values: Float64Array, start: number, end: number): void {
  const run = values.slice(start, end);
  for (let before = start - 1, own = run.length - 1, to = end - 1; own >= 0; to--) {
    values[to] = before >= 0 && values[before] > run[own] ? values[before--] : run[own--];
  }
}

function unpack(packed: Float64Array, count: number): Spans {
  const [starts, ends, clauses] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  for (let n = 0; n < count; n++) {
    starts[n] = packed[n] / (FIELD * FIELD);
    const rest = packed[n] - starts[n] * FIELD * FIELD;
    ends[n] = starts[n] + (rest >>> 11);
    clauses[n] = rest & (FIELD - 1);
  }
  return { count, starts, ends, clauses };
}

/** Makes one span of those that overlap, such as a compound and its part. Changes `spans`. */
export function fuse({ count, starts, ends, clauses }: Spans): Spans {
  let kept = 0;
  for (let n = 0; n < count; n++) {
    if (kept > 0 && starts[n] < ends[kept - 1]) ends[kept - 1] = Math.max(ends[kept - 1], ends[n]);
    else {
      starts[kept] = starts[n];
      ends[kept] = ends[n];
      clauses[kept++] = clauses[n];
    }
  }
  return { count: kept, starts, ends, clauses };
}

/** The same for ranges. Changes them. */
export function fuseRanges(ranges: Range[]): Range[] {
  const fused: Range[] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = fused.at(-1);
    if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1]);
    else fused.push(range);
  }
  return fused;
}
