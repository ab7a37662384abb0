import { type Changes, Committer, type DocAddress, type Manifest, pickMerge } from '../../index/index.ts';
import type { SegmentInfo } from '../../index/index.ts';
import { readManifest } from '../../index/codec/manifest.ts';
import { outermostPath } from '../../ingest/unpacking.ts';
import type { Store } from '../../store/index.ts';
import { type FolderRecord, type LibraryData, withFolder } from '../folders/folder-record.ts';
import type { Reader } from './reader.ts';
import type { Workforce } from '../host/workforce.ts';

export interface FolderChanges {
  folder: FolderRecord;
  add?: readonly SegmentInfo[];
  /** Files on disk whose documents go, with those of their members. What is added stays. */
  remove?: ReadonlySet<string>;
}

/** Makes the library's commits. Only for those who hold the writer's lock. */
export class Writer {
  readonly #store: Store;
  readonly #reader: Reader;
  readonly #workforce: Workforce;
  readonly #committer: Committer<LibraryData>;
  readonly #committed: () => void;

  constructor(store: Store, reader: Reader, workforce: Workforce, committed: () => void) {
    this.#store = store;
    this.#reader = reader;
    this.#workforce = workforce;
    this.#committer = new Committer(store);
    this.#committed = committed;
  }

  async commit(decide: Parameters<Committer<LibraryData>['commit']>[0]): Promise<Manifest<LibraryData>> {
    const manifest = await this.#committer.commit(decide);
    this.#committed();
    return manifest;
  }

  commitFolder({ folder, add, remove }: FolderChanges): Promise<Manifest<LibraryData>> {
    return this.commit(async ({ data }): Promise<Changes<LibraryData>> => ({
      add,
      // Looked up inside the commit, since a merge may have moved the documents.
      delete: remove?.size ? await this.#addressesOf(folder.name, remove) : [],
      data: { ...data, folders: withFolder(data?.folders ?? [], folder) },
    }));
  }

  /** Merges until `pick` has nothing more. True if there was anything. */
  async merge(signal: AbortSignal, pick = pickMerge): Promise<boolean> {
    for (let merged = false; ; merged = true) {
      const sources = pick((await readManifest(this.#store)).segments);
      if (sources.length === 0) return merged;
      await this.#committer.commitMerge(sources, await this.#workforce.merge(sources, signal));
      this.#committed();
    }
  }

  /** Removes the blocks that no commit names. No worker may be writing. */
  sweep(): Promise<void> {
    return this.#committer.sweep();
  }

  async #addressesOf(folder: string, files: ReadonlySet<string>): Promise<DocAddress[]> {
    const addresses: DocAddress[] = [];
    const findIn = (await this.#reader.latest()).segmentsOf(folder).map(async (segment) => {
      const [paths, depths] = await Promise.all([segment.strings('path'), segment.numbers('depth')]);
      for (let doc = 0; doc < paths.length; doc++) {
        if (files.has(outermostPath(paths[doc], depths[doc]))) addresses.push({ segment: segment.id, doc });
      }
    });
    await Promise.all(findIn);
    return addresses;
  }
}
