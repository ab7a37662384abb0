import type { LibraryStore } from '../../store/index.ts';
import type { FolderInfo } from '../types/onceover.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { type FolderRecord, isNamesake, newFolder, usableName } from './folder-record.ts';
import { HandleSource } from './handle-source.ts';
import type { ListSource } from './list-source.ts';
import { FolderGoneError, type FolderSource } from './source.ts';

const NOTES = 'handle/';
const SAMPLE_FILES = 20;

/** The ways to the folders on disk: handles, which are stored, and lists of files, which last as long as the tab. */
export class Connections {
  readonly #store: LibraryStore;
  readonly #lists = new Map<string, ListSource>();

  constructor(store: LibraryStore) {
    this.#store = store;
  }

  handleOf({ id }: FolderRecord): Promise<FileSystemDirectoryHandle | undefined> {
    return this.#store.note(NOTES + id);
  }

  async allHandles(): Promise<FileSystemDirectoryHandle[]> {
    const keys = await this.#store.noteKeys(NOTES);
    const handles = await Promise.all(keys.map((key) => this.#store.note<FileSystemDirectoryHandle>(key)));
    return handles.filter((handle) => handle !== undefined);
  }

  async sourceOf(folder: FolderRecord): Promise<FolderSource> {
    const handle = await this.handleOf(folder);
    const source = handle ? new HandleSource(handle) : this.#lists.get(folder.id);
    if (!source) throw new FolderGoneError(folder.name, 'snapshot');
    return source;
  }

  async stateOf(folder: FolderRecord): Promise<FolderInfo['connection']> {
    const handle = await this.handleOf(folder);
    if (!handle) return 'snapshot';
    return new HandleSource(handle).reach().then(
      () => 'connected',
      (error: FolderGoneError) => error.connection,
    );
  }

  async overlapsOf(folders: readonly FolderRecord[]): Promise<Array<FolderInfo['overlaps']>> {
    const handles = folders.length > 1 ? await Promise.all(folders.map((folder) => this.handleOf(folder))) : [];
    const overlaps = folders.map((): FolderInfo['overlaps'] => []);
    const compare = async (outer: number, inner: number): Promise<void> => {
      if (!handles[inner] || !(await handles[outer]?.resolve(handles[inner]).catch(() => null))?.length) return;
      overlaps[outer].push({ folder: folders[inner].name, lies: 'inside' });
      overlaps[inner].push({ folder: folders[outer].name, lies: 'around' });
    };
    await Promise.all(handles.flatMap((_, outer) => handles.map((_, inner) => compare(outer, inner))));
    return overlaps;
  }

  /** The record of the folder that the handle stands for, which is new if the library does not know it. */
  async identifyHandle(view: CommitView, source: HandleSource): Promise<FolderRecord> {
    const name = usableName(source.handle.name);
    for (const folder of view.folders) {
      if (await (await this.handleOf(folder))?.isSameEntry(source.handle)) return folder;
    }
    // A restored backup has no handles, and a drive can come back at another place.
    for (const folder of view.folders.filter((one) => isNamesake(one, name))) {
      const state = await this.stateOf(folder);
      if (state !== 'snapshot' && state !== 'missing') continue;
      if (await holdsKnownFiles(source, view, folder, state === 'missing')) return folder;
    }
    return newFolder(name, view.folders);
  }

  /** A list says nothing of where it comes from: it stands for a namesake that has all its paths, or half of whose it has. */
  async identifyList(view: CommitView, name: string, source: ListSource): Promise<FolderRecord> {
    let best: { folder: FolderRecord; shared: number } | undefined;
    for (const folder of view.folders.filter((one) => isNamesake(one, name))) {
      if (await this.handleOf(folder)) continue;
      const files = (await view.records(folder.name)).filter(({ depth }) => depth === 0);
      const shared = files.filter(({ path }) => source.has(path.slice(folder.name.length + 1))).length;
      const isSame = shared >= files.length / 2 || (shared > 0 && shared === source.size);
      if (isSame && shared > (best?.shared ?? -1)) best = { folder, shared };
    }
    return best?.folder ?? newFolder(name, view.folders);
  }

  async keep({ id }: FolderRecord, source: HandleSource | ListSource): Promise<void> {
    if (source instanceof HandleSource) await this.#store.writeNote(NOTES + id, source.handle);
    else this.#lists.set(id, source);
  }

  async keepOnly(folders: readonly FolderRecord[]): Promise<void> {
    const ids = new Set(folders.map(({ id }) => id));
    for (const id of this.#lists.keys()) if (!ids.has(id)) this.#lists.delete(id);
    const keys = await this.#store.noteKeys(NOTES);
    await this.#store.removeNotes(keys.filter((key) => !ids.has(key.slice(NOTES.length))));
  }
}

/** Whether most of a sample of the folder's indexed files are there. A copy to another machine may lose the times. */
async function holdsKnownFiles(
  source: FolderSource,
  view: CommitView,
  { name }: FolderRecord,
  withTimes: boolean,
): Promise<boolean> {
  const files = (await view.records(name)).filter(({ depth }) => depth === 0);
  const step = Math.ceil(files.length / SAMPLE_FILES);
  const there = await Promise.all(
    files
      .filter((_, n) => n % step === 0)
      .map(async ({ path, size, modified }) => {
        const file = await source.file(path.slice(name.length + 1)).catch(() => undefined);
        return file?.size === size && (!withTimes || file.lastModified === modified);
      }),
  );
  return there.filter(Boolean).length >= there.length / 2;
}
