// An attachment is any member below a message, and a family is the outermost message with all below it. All of this
// follows from paths, so nothing is written for it.
import { MEMBER_SEPARATOR } from '../../document/file.ts';
import { isMessage } from '../../document/mail.ts';
import type { Corpus } from '../../search/corpus.ts';
import { type Docs, docsWhere } from '../../search/match/docs.ts';

const NONE = -1;

/** By document, the one that it is a member of. */
async function containersOf(corpus: Corpus): Promise<Int32Array> {
  const [paths, depths] = await Promise.all([corpus.keys(), corpus.numbers('depth')]);
  const containers = new Int32Array(corpus.size).fill(NONE);
  // Members come just before their container, unless a segment ends between them.
  const lastAtDepth: number[] = [];
  const strays = new Map<string, number[]>();
  for (let doc = corpus.size; doc-- > 0;) {
    if (!corpus.isLive[doc]) continue;
    const depth = depths[doc];
    lastAtDepth[depth] = doc;
    if (!(depth > 0)) continue;
    const path = paths[doc].slice(0, paths[doc].lastIndexOf(MEMBER_SEPARATOR));
    if (paths[lastAtDepth[depth - 1]] === path) containers[doc] = lastAtDepth[depth - 1];
    else if (!strays.get(path)?.push(doc)) strays.set(path, [doc]);
  }
  if (strays.size === 0) return containers;
  const lengths = new Set([...strays.keys()].map(({ length }) => length));
  for (const doc of corpus.live) {
    if (lengths.has(paths[doc].length)) for (const member of strays.get(paths[doc]) ?? []) containers[member] = doc;
  }
  return containers;
}

/** By document, the nearest message that it is attached to, or -1. */
export const parentsOf = (corpus: Corpus): Promise<Int32Array> =>
  corpus.once('parents', async () => {
    const formats = await corpus.strings('format');
    if (!formats.some(isMessage)) return new Int32Array(corpus.size).fill(NONE);
    const containers = await containersOf(corpus);
    return containers.map((container) => {
      while (container !== NONE && !isMessage(formats[container])) container = containers[container];
      return container;
    });
  });

/** The outermost message that a file is attached to, or the file itself. */
export function headOf(doc: number, parents: Int32Array): number {
  while (parents[doc] >= 0) doc = parents[doc];
  return doc;
}

function flagsOf(docs: Docs, size: number): Uint8Array {
  const flags = new Uint8Array(size);
  for (const doc of docs) flags[doc] = 1;
  return flags;
}

/** The messages that any of `docs` is attached to, at any depth. */
export async function messagesAbove(docs: Docs, corpus: Corpus): Promise<Docs> {
  const parents = await parentsOf(corpus);
  const found = new Uint8Array(corpus.size);
  for (const doc of docs) for (let above = parents[doc]; above !== NONE; above = parents[above]) found[above] = 1;
  return docsWhere(found);
}

/** All that is attached to any of `docs`, at any depth. */
export async function attachmentsBelow(docs: Docs, corpus: Corpus): Promise<Docs> {
  const parents = await parentsOf(corpus);
  const given = flagsOf(docs, corpus.size);
  return corpus.live.filter((doc) => {
    for (let above = parents[doc]; above !== NONE; above = parents[above]) if (given[above]) return true;
    return false;
  });
}

/** `docs`, and all else in their families. */
export async function withFamilies(docs: Docs, corpus: Corpus): Promise<Docs> {
  const parents = await parentsOf(corpus);
  const heads = flagsOf(
    docs.map((doc) => headOf(doc, parents)),
    corpus.size,
  );
  return corpus.live.filter((doc) => heads[headOf(doc, parents)]);
}
