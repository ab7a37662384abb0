import { CodedError } from '../../document/errors.ts';
import { type Changes, Committer, type DocAddress, type Manifest, pickMerge } from '../../index/index.ts';
import type { SegmentInfo } from '../../index/index.ts';
import { bytesOf, fileIdsOf, readManifest } from '../../index/codec/manifest.ts';
import { deletedShares } from '../../index/read/deleted-share.ts';
import { mergedTextId } from '../../index/write/merge.ts';
import { outermostPath } from '../../document/file.ts';
import { copyGroupsOf } from '../../search/rank/copies.ts';
import { type LibraryStore, StorageError } from '../../store/index.ts';
import { newId } from '../../store/store.ts';
import { type FolderRecord, type LibraryData, withFolder } from '../folders/folder-record.ts';
import type { Holds } from './holds.ts';
import { isOutdated } from './need.ts';
import { copyGroupsIn, readCopiesNote, writeCopiesNote } from './noted-copies.ts';
import type { Reader } from './reader.ts';
import { listFolders, withdraw, withdrawnIds } from './withdrawals.ts';
import type { Aside } from '../host/writer-lock.ts';
import type { Workforce } from '../host/workforce.ts';

export interface FolderChanges {
  folder: FolderRecord;
  add?: readonly SegmentInfo[];
  /** Files on disk whose documents go, with those of their members. What is added stays. */
  remove?: ReadonlySet<string>;
  /** Members that stay all the same, with their own members. */
  keep?: ReadonlySet<string>;
}

interface MergeOptions {
  pick?: (segments: readonly SegmentInfo[]) => SegmentInfo[];
  /** Lets others commit and sweep while a segment is written. */
  aside?: Aside;
}

const WORTH_RECLAIMING = 2 << 20;

interface Needs {
  store: LibraryStore;
  reader: Reader;
  holds: Holds;
  workforce: Workforce;
  announceChange(): void;
}

/** Makes the library's commits. Only for those who hold the writer's lock, which a merge may set aside for a while. */
export class Writer {
  readonly #needs: Needs;
  readonly #committer: Committer<LibraryData>;

  constructor(needs: Needs) {
    this.#needs = needs;
    this.#committer = new Committer(needs.store, (files) => needs.holds.unheld(files));
  }

  async commit(decide: Parameters<Committer<LibraryData>['commit']>[0]): Promise<Manifest<LibraryData>> {
    const manifest = await this.#committer.commit(decide);
    this.#needs.announceChange();
    // The commit stands either way, and the next one tries again.
    await listFolders(this.#needs.store, manifest.data?.folders ?? []).catch(() => {});
    return manifest;
  }

  commitFolder({ folder, add, remove, keep }: FolderChanges): Promise<Manifest<LibraryData>> {
    return this.commit(async ({ data }): Promise<Changes<LibraryData>> => ({
      add,
      // Looked up inside the commit, since a merge may have moved the documents.
      delete: remove?.size ? await this.#addressesOf(folder.name, remove, keep) : [],
      data: { ...data, folders: withFolder(data?.folders ?? [], folder) },
    }));
  }

  /** Gives the folders that are left. It needs no room, and frees the folder's blocks even under a search. */
  async removeFolder(name: string, mayErase: () => Promise<boolean>): Promise<FolderRecord[]> {
    const { store, announceChange } = this.#needs;
    const { segments, data } = await readManifest<LibraryData>(store);
    const folder = data?.folders.find((one) => one.name === name);
    if (!data || !folder) throw new CodedError('unknown-folder', `The library has no folder called “${name}”.`);
    const folders = data.folders.filter((one) => one !== folder);
    let full = false;
    try {
      await this.commit(() => ({ drop: ({ group }) => group === name, data: { ...data, folders } }));
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      // The last folder goes with the whole database, if that has nothing else to lose.
      if (!(await withdraw(store, folder)) && (folders.length || !(await mayErase())))
        throw error.code === 'storage-full' ? noRoom(name) : error;
      full = true;
      announceChange();
    }
    await new Committer(store).sweep();
    const reclaimed = this.reclaim(
      segments.filter(({ group }) => group === name),
      full ? 0 : undefined,
    );
    if (full) await reclaimed;
    return folders;
  }

  /** Puts these in the place of all that the library has. Their blocks must be stored. */
  async replaceAll(segments: readonly SegmentInfo[], data: LibraryData): Promise<void> {
    const { store } = this.#needs;
    // They may bring a withdrawn folder back, which its note would hide.
    if ((await withdrawnIds(store)).length)
      await listFolders(store, (await this.commit(() => ({}))).data?.folders ?? []);
    await this.commit(() => ({ drop: () => true, add: segments, data }));
  }

  /** Merges until `pick` has nothing more, or else until the policy is content. True if there was anything. */
  async merge(signal: AbortSignal, { pick, aside }: MergeOptions = {}): Promise<boolean> {
    const { store, announceChange } = this.#needs;
    for (let merged = false; ; merged = true) {
      const { segments } = await readManifest(store);
      const sources = pick ? pick(segments) : await this.#routineMerge(segments);
      if (sources.length === 0) return merged;
      const result = await (aside ? this.#mergeAside(sources, signal, aside) : this.#mergeInTurn(sources, signal));
      announceChange();
      if (aside) await this.sweep();
      if (bytesOf(sources) - bytesOf([result]) >= WORTH_RECLAIMING && sources.length === 1) void this.reclaim(sources);
    }
  }

  /** Asks the store for the room of segments that are gone, if they took enough. It needs no lock, and never rejects. */
  async reclaim(segments: readonly SegmentInfo[], leastBytes = WORTH_RECLAIMING): Promise<void> {
    if (bytesOf(segments) > leastBytes) await this.#needs.store.reclaim?.([...fileIdsOf(segments)]).catch(() => {});
  }

  /** For the next opening, which does without it if this fails. So it never rejects. */
  async noteCopies(): Promise<void> {
    const { store, reader } = this.#needs;
    try {
      const [view, note] = await Promise.all([reader.latest(), readCopiesNote(store)]);
      const { manifest } = view.index;
      if (manifest.segments.length === 0 || copyGroupsIn(note, manifest)) return;
      await writeCopiesNote(store, manifest, await copyGroupsOf(view.searcher.corpus));
    } catch {
      // A search meets damage again, and the next write a full disk.
    }
  }

  /** Removes the blocks that no commit names. No worker may be writing, but for a merge aside. */
  sweep(): Promise<void> {
    return this.#committer.sweep();
  }

  async #mergeInTurn(sources: SegmentInfo[], signal: AbortSignal): Promise<SegmentInfo> {
    const merged = await this.#needs.workforce.merge(sources, newId(), signal);
    await this.#committer.commitMerge(sources, merged);
    return merged;
  }

  #mergeAside(sources: SegmentInfo[], signal: AbortSignal, aside: Aside): Promise<SegmentInfo> {
    const { store, holds, workforce } = this.#needs;
    const id = newId();
    return holds.keeping([id, mergedTextId(id), ...fileIdsOf(sources)], async () => {
      const merged = await aside(() => workforce.merge(sources, id, signal)).catch(async (error: unknown) => {
        // Whoever has interrupted it may need the room, and a sweep would need the lock.
        await store.removeFiles((await store.files()).filter((file) => file.startsWith(id)));
        throw error;
      });
      await this.#committer.commitMerge(sources, merged, { sourcesKept: true });
      return merged;
    });
  }

  async #routineMerge(segments: readonly SegmentInfo[]): Promise<SegmentInfo[]> {
    // The others are about to be written anew.
    const current = segments.filter((segment) => !isOutdated(segment));
    const sources = pickMerge(current);
    if (sources.length || current.every(({ deleted }) => deleted.length === 0)) return sources;
    const { index } = await this.#needs.reader.latest();
    return pickMerge(current, await deletedShares(index.segments.filter((segment) => !isOutdated(segment))));
  }

  async #addressesOf(folder: string, files: ReadonlySet<string>, keep?: ReadonlySet<string>): Promise<DocAddress[]> {
    const stays = (path: string, depth: number): boolean =>
      depth > 0 && keep !== undefined && (keep.has(path) || stays(outermostPath(path, 1), depth - 1));
    const addresses: DocAddress[] = [];
    const findIn = (await this.#needs.reader.latest()).segmentsOf(folder).map(async (segment) => {
      const [paths, depths] = await Promise.all([segment.strings('path'), segment.numbers('depth')]);
      for (let doc = 0; doc < paths.length; doc++) {
        if (!files.has(outermostPath(paths[doc], depths[doc])) || stays(paths[doc], depths[doc])) continue;
        addresses.push({ segment: segment.id, doc });
      }
    });
    await Promise.all(findIn);
    return addresses;
  }
}

const noRoom = (name: string): Error =>
  new CodedError(
    'storage-full',
    `The browser's storage is too full even to note that “${name}” is removed. Free a little disk space, or erase the library.`,
  );
