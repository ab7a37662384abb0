// Messages are of one thread if they share an id, as their own or among their references: so a missing message still
// joins its answers. A message's column holds 64-bit hashes, which are joined without making a string:
// | Outlook's conversation | its own id | references … |      A zero stands for none.
import type { Mail } from '../../document/mail.ts';
import type { SegmentReader } from '../../index/types.ts';
import { oncePer } from '../../search/caches.ts';
import type { Corpus } from '../../search/corpus.ts';
import { copyGroupsOf } from '../../search/rank/copies.ts';
import { compareText } from '../../search/rank/order.ts';
import { COLUMN, type FileField } from '../facts.ts';
import { whenOf } from './when.ts';

const LINKS = 'threadLinks';
const HASH_BYTES = 8;
/** The first and the last references are enough to join what a longer list would. */
const MOST_REFERENCES = 200;

function linksOf({ conversation, id, references = [] }: Mail): Uint8Array | undefined {
  const kept =
    references.length > MOST_REFERENCES ? references.toSpliced(1, references.length - MOST_REFERENCES) : references;
  const keys = [conversation, id, ...kept];
  if (!keys.some(Boolean)) return undefined;
  const links = new DataView(new ArrayBuffer(HASH_BYTES * keys.length));
  for (const [n, key] of keys.entries()) {
    if (!key) continue;
    let [high, low] = [0x811c9dc5, 0x9e3779b9];
    for (let at = 0; at < key.length; at++) {
      high = Math.imul(high ^ (high >>> 15) ^ key.charCodeAt(at), 0x85ebca6b);
      low = Math.imul(low ^ (low >>> 13) ^ key.charCodeAt(at), 0xc2b2ae35);
    }
    links.setInt32(HASH_BYTES * n, high ^ (high >>> 16));
    links.setInt32(HASH_BYTES * n + 4, low | 1);
  }
  return new Uint8Array(links.buffer);
}

export const threadLinks: FileField = {
  name: LINKS,
  flags: { ...COLUMN, binary: true },
  value: ({ metadata }) => metadata.mail && linksOf(metadata.mail),
};

/** Three numbers for each link: the halves of its hash, and its document. */
interface Links {
  ids: Int32Array;
  /** Of the messages without references, and of those with them. */
  opening: Int32Array;
  following: Int32Array;
}

const unpack = oncePer((column: readonly Uint8Array[]): Links => {
  const [ids, opening, following]: number[][] = [[], [], []];
  const half = (bytes: Uint8Array, at: number): number =>
    (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  for (let doc = 0; doc < column.length; doc++) {
    const bytes = column[doc];
    for (let at = 0; at < bytes.length; at += HASH_BYTES) {
      const list = at > 0 ? ids : bytes.length > 2 * HASH_BYTES ? following : opening;
      if (bytes[at + 7]) list.push(half(bytes, at), half(bytes, at + 4), doc);
    }
  }
  return { ids: Int32Array.from(ids), opening: Int32Array.from(opening), following: Int32Array.from(following) };
});

const linksIn = async (segment: SegmentReader): Promise<Links> => unpack(await segment.binaries(LINKS));

/** By document, a number that all of its thread share. */
export const threadsOf = (corpus: Corpus): Promise<Int32Array> =>
  corpus.once('threads', async () => {
    const [copyGroups, links] = await Promise.all([
      copyGroupsOf(corpus),
      Promise.all(corpus.sections.map(({ segment }) => linksIn(segment))),
    ]);
    const leaders = copyGroups.map((first, doc) => (first < 0 ? doc : first));
    const leaderOf = (doc: number): number => {
      while (leaders[doc] !== doc) doc = leaders[doc] = leaders[leaders[doc]];
      return doc;
    };
    const count = links.reduce((sum, { ids, opening }) => sum + (ids.length + opening.length) / 3, 0);
    const slots = 2 ** Math.ceil(Math.log2(1.5 * count + 2));
    const table = new Int32Array(3 * slots);
    // The conversation counts only where some message has nothing better, so `following` adds no key of its own.
    for (const kind of ['ids', 'opening', 'following'] as const) {
      for (const [n, { base }] of corpus.sections.entries()) {
        const list = links[n][kind];
        for (let at = 0; at < list.length; at += 3) {
          const doc = base + list[at + 2];
          if (!corpus.isLive[doc]) continue;
          let slot = 3 * (list[at] & (slots - 1));
          while (table[slot + 1] && (table[slot] !== list[at] || table[slot + 1] !== list[at + 1])) {
            slot = (slot + 3) % table.length;
          }
          if (table[slot + 1]) leaders[leaderOf(doc)] = leaderOf(table[slot + 2]);
          else if (kind !== 'following')
            [table[slot], table[slot + 1], table[slot + 2]] = [list[at], list[at + 1], doc];
        }
      }
    }
    return leaders.map((_, doc) => leaderOf(doc));
  });

/** Oldest first. Of a message's copies it gives `doc`, or else the least nested. */
export async function threadOf(doc: number, corpus: Corpus): Promise<number[]> {
  const [threads, copyGroups, whens, depths, paths] = await Promise.all([
    threadsOf(corpus),
    copyGroupsOf(corpus),
    whenOf(corpus),
    corpus.numbers('depth'),
    corpus.keys(),
  ]);
  const members: number[] = [];
  for (let one = -1; (one = threads.indexOf(threads[doc], one + 1)) >= 0;) if (one !== doc) members.push(one);
  members.sort((a, b) => depths[a] - depths[b] || compareText(paths[a], paths[b]));
  const seen = new Set<number>();
  return [doc, ...members]
    .filter((one) => copyGroups[one] < 0 || (!seen.has(copyGroups[one]) && seen.add(copyGroups[one])))
    .sort((a, b) => whens[a] - whens[b] || paths[a].localeCompare(paths[b], 'en', { numeric: true }));
}
