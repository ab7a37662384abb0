import { DamagedIndexError } from '../../store/errors.ts';
import type { Store } from '../../store/store.ts';
import { fileIdsOf, type Manifest, readManifest, type SegmentInfo } from '../codec/manifest.ts';
import { type Caches, createCaches, Segment, SegmentContents } from './segment-reader.ts';
import type { IndexReader } from '../types.ts';

export interface ReaderOptions {
  /** Default 192 MiB. */
  cacheBytes?: number;
}

/** The last commit in a store, open for reading. */
export class Snapshot<Data = unknown> implements IndexReader {
  readonly manifest: Manifest<Data>;
  readonly generation: number;
  readonly segments: readonly Segment[];
  readonly #store: Store;
  readonly #caches: Caches;
  readonly #cacheBytes: number;

  static async open<Data>(store: Store, { cacheBytes = 192 << 20 }: ReaderOptions = {}): Promise<Snapshot<Data>> {
    const caches = createCaches(store, cacheBytes);
    return new Snapshot<Data>(store, caches, cacheBytes, { generation: 0, id: '', segments: [] }, []).reopen();
  }

  private constructor(store: Store, caches: Caches, cacheBytes: number, manifest: Manifest<Data>, segments: Segment[]) {
    this.#store = store;
    this.#caches = caches;
    this.#cacheBytes = cacheBytes;
    this.manifest = manifest;
    this.generation = manifest.generation;
    this.segments = segments;
  }

  /** The store's last commit: this very object if there has been none since. Unchanged segments are shared. */
  async reopen(): Promise<Snapshot<Data>> {
    for (let manifest = await readManifest<Data>(this.#store); ;) {
      try {
        return await this.#at(manifest);
      } catch (error) {
        // A writer may have swept a segment between the two reads.
        const latest = await readManifest<Data>(this.#store);
        if (!(error instanceof DamagedIndexError) || latest.id === manifest.id) throw error;
        manifest = latest;
      }
    }
  }

  /** Fills the cache with what queries read most, as far as it fits, for as long as `wanted` says so. */
  async preload(wanted: () => boolean, pause?: () => unknown): Promise<void> {
    let room = this.#cacheBytes * 0.68;
    for (const kind of ['terms', 'postings', 'positions'] as const) {
      for (const { info } of this.segments) {
        if ((room -= info[kind].length) < 0 || !wanted()) return;
        await this.#caches.blocks.preload(info[kind], pause);
      }
    }
  }

  async #at(manifest: Manifest<Data>): Promise<Snapshot<Data>> {
    const known = new Map(this.segments.map((segment) => [segment.id, segment]));
    const open = async (info: SegmentInfo): Promise<Segment> => {
      const segment = known.get(info.id);
      if (segment?.info.deleted.join() === info.deleted.join()) return segment;
      return new Segment(segment?.contents ?? (await SegmentContents.open(this.#caches, info)), info);
    };
    if (manifest.id === this.manifest.id) return this;
    const segments = await Promise.all(manifest.segments.map(open));
    const files = fileIdsOf(manifest.segments);
    const { blocks, textBlocks, textChunks, recordGroups } = this.#caches;
    for (const reader of [blocks, textBlocks]) reader.retain(files);
    for (const cache of [textChunks, recordGroups]) cache.retain((key) => files.has(key.split('/')[0]));
    return new Snapshot(this.#store, this.#caches, this.#cacheBytes, manifest, segments);
  }
}

export const openIndex = <Data>(store: Store, options?: ReaderOptions): Promise<Snapshot<Data>> =>
  Snapshot.open(store, options);
