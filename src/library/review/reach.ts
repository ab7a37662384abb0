import { withFamilies } from '../../fields/mail/families.ts';
import type { Corpus } from '../../search/corpus.ts';
import { docsWhere, type Docs } from '../../search/match/docs.ts';
import { copyGroupsOf } from '../../search/rank/copies.ts';
import type { Reach } from '../types/review.ts';

/** With both, it takes the copies of the files, and then the families of all those. */
export async function reached(given: readonly number[], corpus: Corpus, { family, copies }: Reach = {}): Promise<Docs> {
  const flags = new Uint8Array(corpus.size);
  for (const doc of given) flags[doc] = 1;
  if (copies) {
    const groups = await copyGroupsOf(corpus);
    const wanted = new Set(given.map((doc) => groups[doc]));
    for (const doc of corpus.live) if (groups[doc] >= 0 && wanted.has(groups[doc])) flags[doc] = 1;
  }
  const docs = docsWhere(flags);
  return family ? withFamilies(docs, corpus) : docs;
}
