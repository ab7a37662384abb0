import { bytesOf, type SegmentInfo } from '../codec/manifest.ts';
import { versionsKey } from '../codec/versions.ts';

/** So many segments of about one size are merged, which rewrites each document once for each tenfold growth. */
const MERGE_FACTOR = 10;
/** All smaller segments count as one size. */
const FLOOR_BYTES = 1 << 20;
/** Larger ones are rewritten only to drop deleted documents. */
const CEILING_BYTES = 100 << 20;
/** A segment is rewritten when its deleted documents take more than either of these. */
const MOST_DELETED = { share: 0.25, bytes: 4 << 20 };

const sizeOf = ({ terms, postings, positions, docs }: SegmentInfo): number =>
  terms.length + postings.length + positions.length + docs.length;

/**
 * The next segments to merge, or none when the index is in good shape. `deletedShares` tells, by a segment's id, how
 * much of it the deleted documents take. Without it, all documents count as equally large.
 */
export function pickMerge(
  segments: readonly SegmentInfo[],
  deletedShares?: ReadonlyMap<string, number>,
): SegmentInfo[] {
  const kinds = new Map<string, SegmentInfo[]>();
  for (const segment of segments.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const kind = `${segment.analyzer} ${versionsKey(segment.versions)} ${segment.group}`;
    if (sizeOf(segment) < CEILING_BYTES) kinds.set(kind, [...(kinds.get(kind) ?? []), segment]);
  }
  for (const peers of kinds.values()) {
    for (let first = 0; first + MERGE_FACTOR <= peers.length; first++) {
      const alike = peers.slice(first, first + MERGE_FACTOR);
      if (sizeOf(alike[MERGE_FACTOR - 1]) <= Math.max(FLOOR_BYTES, sizeOf(alike[0]) * MERGE_FACTOR)) return alike;
    }
  }
  const wasteful = segments.find((segment) => {
    const share = deletedShares?.get(segment.id) ?? 0;
    const bytes = bytesOf([segment]);
    return (
      Math.max(share, segment.deleted.length / segment.docCount) > MOST_DELETED.share ||
      share * bytes > MOST_DELETED.bytes
    );
  });
  return wasteful ? [wasteful] : [];
}
