// Which files are one hit.
import type { SegmentReader } from '../index/types.ts';
import { oncePer } from '../search/caches.ts';
import type { Layout } from '../search/corpus.ts';

/** Empty files are not copies of each other. */
const digestsOf = oncePer((hashes: readonly string[]) =>
  oncePer((sizes: Float64Array) => hashes.map((hash, doc) => (sizes[doc] === 0 ? '' : hash))),
);

export const copies: Layout['copies'] = {
  async digests(segment: SegmentReader) {
    const [hashes, sizes] = await Promise.all([segment.strings('sha256'), segment.numbers('size')]);
    return digestsOf(hashes)(sizes);
  },
  // One on disk is shown before a member.
  rank: (corpus) => corpus.numbers('depth'),
};
