// Which files are one hit.
import type { SegmentReader } from '../index/types.ts';
import { oncePer } from '../search/caches.ts';
import type { Layout } from '../search/corpus.ts';

/** Raise it when the digests change, since a library notes which documents they made copies. */
export const COPIES_VERSION = 1;

/** Empty files are not copies of each other. A message is known by what it says, and not by its bytes. */
const digestsOf = oncePer((hashes: readonly string[]) =>
  oncePer((sizes: Float64Array) =>
    oncePer((messages: readonly string[]) =>
      hashes.map((hash, doc) => messages[doc] || (sizes[doc] === 0 ? '' : hash)),
    ),
  ),
);

export const copies: NonNullable<Layout['copies']> = {
  async digests(segment: SegmentReader) {
    const [hashes, sizes, messages] = await Promise.all([
      segment.strings('sha256'),
      segment.numbers('size'),
      segment.strings('messageDigest'),
    ]);
    return digestsOf(hashes)(sizes)(messages);
  },
  // One on disk is shown before a member.
  rank: (corpus) => corpus.numbers('depth'),
};
