import { oncePer } from '../caches.ts';
import type { Corpus } from '../corpus.ts';

/** Of a digest's first digits, or -1 without one. */
function shortHash(digest: string): number {
  if (!digest) return -1;
  let hash = 0;
  for (let n = 0; n < 8; n++) hash = (Math.imul(hash, 0x01000193) + digest.charCodeAt(n)) & 0x3fffffff;
  return hash;
}

/** A corpus is made at every commit, so it should not hash strings. */
const shortHashes = oncePer((digests: readonly string[]) => digests.map(shortHash));

const COPY_GROUPS = 'copy groups';

/** Spares the corpus the work, with what `copyGroupsOf` once gave for the same segments. */
export const adoptCopyGroups = (corpus: Corpus, groups: Int32Array): void =>
  void corpus.once(COPY_GROUPS, () => Promise.resolve(groups));

/** By document, a number that copies share, or -1 if it has none. */
export const copyGroupsOf = (corpus: Corpus): Promise<Int32Array> =>
  corpus.once(COPY_GROUPS, async () => {
    const copyGroups = new Int32Array(corpus.size).fill(-1);
    const { copies } = corpus.layout;
    if (!copies) return copyGroups;
    const [digests, hashes] = await Promise.all([
      corpus.strings('digest of copies', (segment) => copies.digests(segment)),
      corpus.numbers('short hash', async (segment) => shortHashes(await copies.digests(segment))),
    ]);
    const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * corpus.size + 1))).fill(-1);
    for (let doc = 0; doc < corpus.size; doc++) {
      if (!corpus.isLive[doc] || hashes[doc] < 0) continue;
      for (let slot = hashes[doc]; ; slot++) {
        const first = table[(slot &= table.length - 1)];
        if (first < 0) table[slot] = doc;
        else if (hashes[first] === hashes[doc] && digests[first] === digests[doc])
          copyGroups[doc] = copyGroups[first] = first;
        else continue;
        break;
      }
    }
    return copyGroups;
  });
