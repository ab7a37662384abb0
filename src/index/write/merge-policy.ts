import type { SegmentInfo } from '../codec/manifest.ts';
import { versionsKey } from '../codec/versions.ts';

/** So many segments of about one size are merged, which rewrites each document once for each tenfold growth. */
const MERGE_FACTOR = 10;
/** All smaller segments count as one size. */
const FLOOR_BYTES = 1 << 20;
/** Larger ones are rewritten only to drop deleted documents. */
const CEILING_BYTES = 100 << 20;
const MOST_DELETED = 0.25;

const sizeOf = ({ terms, postings, positions, docs }: SegmentInfo): number =>
  terms.length + postings.length + positions.length + docs.length;

/** The next segments to merge, or none when the index is in good shape. */
export function pickMerge(segments: readonly SegmentInfo[]): SegmentInfo[] {
  const kinds = new Map<string, SegmentInfo[]>();
  for (const segment of segments.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const kind = `${segment.analyzer} ${versionsKey(segment.versions)} ${segment.group}`;
    if (sizeOf(segment) < CEILING_BYTES) kinds.set(kind, [...(kinds.get(kind) ?? []), segment]);
  }
  for (const peers of kinds.values()) {
    for (let first = 0; first + MERGE_FACTOR <= peers.length; first++) {
      const run = peers.slice(first, first + MERGE_FACTOR);
      if (sizeOf(run[MERGE_FACTOR - 1]) <= Math.max(FLOOR_BYTES, sizeOf(run[0]) * MERGE_FACTOR)) return run;
    }
  }
  const wasteful = segments.find(({ deleted, docCount }) => deleted.length > docCount * MOST_DELETED);
  return wasteful ? [wasteful] : [];
}
