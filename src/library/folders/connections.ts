import { HANDLE_NOTES as NOTES } from '../../store/encryption/namespace.ts';
import type { LibraryStore } from '../../store/index.ts';
import type { FolderInfo } from '../types/onceover.ts';
import type { FolderRecord } from './folder-record.ts';
import { HandleSource } from './handle-source.ts';
import type { ListSource } from './list-source.ts';
import { forgetOverlaps, overlapsOf } from './overlaps.ts';
import { FolderGoneError, type FolderSource } from './source.ts';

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

  overlapsOf(folders: readonly FolderRecord[]): Promise<Array<FolderInfo['overlaps']>> {
    return overlapsOf(this.#store, folders, (folder) => this.handleOf(folder));
  }

  /** From now on, this is the way to the folder. */
  async keep(folder: FolderRecord, source: HandleSource | ListSource): Promise<void> {
    const { id } = folder;
    if (source instanceof HandleSource) {
      this.#lists.delete(id);
      await this.#store.writeNote(NOTES + id, source.handle);
    } else {
      this.#lists.set(id, source);
      await this.#store.removeNotes([NOTES + id]);
    }
    await forgetOverlaps(this.#store, folder);
  }

  async keepOnly(folders: readonly FolderRecord[]): Promise<void> {
    const ids = new Set(folders.map(({ id }) => id));
    for (const id of this.#lists.keys()) if (!ids.has(id)) this.#lists.delete(id);
    const keys = await this.#store.noteKeys(NOTES);
    await this.#store.removeNotes(keys.filter((key) => !ids.has(key.slice(NOTES.length))));
  }
}
