import { newId, type Store } from '../../store/store.ts';
import { fileIdsOf, type Manifest, readManifest, type SegmentInfo, writeManifest } from '../codec/manifest.ts';
import { docMapsOf } from './merge.ts';

export interface DocAddress {
  segment: string;
  doc: number;
}

export interface Changes<Data> {
  add?: readonly SegmentInfo[];
  delete?: readonly DocAddress[];
  /** Whole segments to let go, before any are added. */
  drop?: (segment: SegmentInfo) => boolean;
  data?: Data;
}

type Removable = (files: string[]) => string[] | Promise<string[]>;

/** Moves a store from one commit to the next. Only one may be at work on a store at a time. */
export class Committer<Data = unknown> {
  readonly #store: Store;
  readonly #removable: Removable;
  #queue: Promise<unknown> = Promise.resolve();

  /** `removable` picks, from the files that no commit names, those that no reader needs. The rest wait for a sweep. */
  constructor(store: Store, removable: Removable = (files) => files) {
    this.#store = store;
    this.#removable = removable;
  }

  /** `decide` sees the last commit, and no other comes between it and this one. */
  commit(decide: (last: Manifest<Data>) => Changes<Data> | Promise<Changes<Data>>): Promise<Manifest<Data>> {
    const commit = this.#queue.then(async () => {
      const last = await readManifest<Data>(this.#store);
      const next = apply(last, await decide(last));
      await writeManifest(this.#store, next);
      const kept = fileIdsOf(next.segments);
      const unused = [...fileIdsOf(last.segments)].filter((file) => !kept.has(file));
      // The commit stands either way, and the next sweep removes what is left.
      await this.#remove(unused).catch(() => {});
      return next;
    });
    this.#queue = commit.catch(() => {});
    return commit;
  }

  /**
   * Puts `merged` in the place of `sources`, with the deletions that were committed while it was written.
   * `sourcesKept`: their files are still there, even of one that a commit has let go.
   */
  commitMerge(
    sources: readonly SegmentInfo[],
    merged: SegmentInfo,
    { sourcesKept = false } = {},
  ): Promise<Manifest<Data>> {
    return this.commit(({ segments }) => {
      const now = sources.map(({ id }) => segments.find((segment) => segment.id === id));
      // A source that is gone has taken its text files with it, so the merged segment is of no use.
      if (now.includes(undefined) && !sourcesKept) return {};
      const docMaps = docMapsOf(sources);
      const deleted = now.flatMap((source, n) => source?.deleted.map((doc) => docMaps[n][doc]) ?? [...docMaps[n]]);
      return {
        drop: (segment) => now.includes(segment),
        add: [{ ...merged, deleted: deleted.filter((doc) => doc >= 0) }],
      };
    });
  }

  /** Removes the files that no commit names. Nothing may be writing segments meanwhile, unless `removable` spares them. */
  async sweep(): Promise<void> {
    await this.#queue;
    const used = fileIdsOf((await readManifest(this.#store)).segments);
    await this.#remove((await this.#store.files()).filter((file) => !used.has(file)));
  }

  async #remove(unused: string[]): Promise<void> {
    const files = unused.length ? await this.#removable(unused) : [];
    if (files.length) await this.#store.removeFiles(files);
  }
}

function apply<Data>(last: Manifest<Data>, changes: Changes<Data>): Manifest<Data> {
  const deletions = new Map<string, number[]>();
  for (const { segment, doc } of changes.delete ?? []) {
    if (!deletions.has(segment)) deletions.set(segment, []);
    deletions.get(segment)?.push(doc);
  }
  const withDeletions = (segment: SegmentInfo): SegmentInfo => {
    const more = deletions.get(segment.id);
    return more ? { ...segment, deleted: [...new Set([...segment.deleted, ...more])].sort((a, b) => a - b) } : segment;
  };
  const segments = [...last.segments.filter((segment) => !changes.drop?.(segment)), ...(changes.add ?? [])]
    .map(withDeletions)
    .filter(({ deleted, docCount }) => deleted.length < docCount);
  return { generation: last.generation + 1, id: newId(), segments, data: changes.data ?? last.data };
}
