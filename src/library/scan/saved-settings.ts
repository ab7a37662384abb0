import type { LibraryStore } from '../../store/index.ts';
import { newId } from '../../store/store.ts';
import type { Reader } from '../commits/reader.ts';
import type { Writer } from '../commits/writer.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import { forgetUnusedPages } from './unused-pages.ts';

const NOTES = 'settings/';

interface Saved {
  folder: string;
  settings: Partial<FolderRecord>;
}

interface Needs {
  store: LibraryStore;
  reader: Reader;
  writer: Writer;
  writerLock: WriterLock;
  announceChange(): void;
}

/**
 * A folder's settings are part of a commit, and the writer's turn may be hours away. So they are stored as notes at
 * once, and whoever has the next turn commits them.
 */
export class SavedSettings {
  readonly #needs: Needs;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** Durable when it resolves. Rejects for an unknown folder. */
  save(name: string, settings: Partial<FolderRecord>): Promise<void> {
    const { store, reader, announceChange } = this.#needs;
    const saving = this.#saving.then(async () => {
      const { id } = await reader.read(async (view) => view.folder(name));
      const place = Number((await store.noteKeys(NOTES)).at(-1)?.split('/')[1] ?? 0) + 1;
      const key = `${NOTES}${String(place).padStart(6, '0')}/${newId()}`;
      await store.commitNotes({ write: [[key, { folder: id, settings } satisfies Saved]] });
      announceChange();
    });
    this.#saving = saving.catch(() => {});
    return saving;
  }

  async any(): Promise<boolean> {
    return (await this.#needs.store.noteKeys(NOTES)).length > 0;
  }

  /** The folders as they will be. */
  async over(folders: readonly FolderRecord[]): Promise<FolderRecord[]> {
    const notes = await this.#needs.store.notes<Saved>(NOTES);
    return folders.map((folder) => withSaved(folder, notes));
  }

  /** Gives how many files the new patterns took out, by the folder's id. The caller holds the writer's lock. */
  async commit(): Promise<Map<string, number>> {
    const { store, reader, writer } = this.#needs;
    await this.#saving;
    const notes = await store.notes<Saved>(NOTES);
    const removed = new Map<string, number>();
    if (notes.length === 0) return removed;
    for (const before of (await reader.latest()).folders) {
      const folder = withSaved(before, notes);
      if (JSON.stringify(folder) === JSON.stringify(before)) continue;
      const remove = await this.#excludedFiles(before, folder);
      await writer.commitFolder({ folder: { ...folder, excluded: folder.excluded + remove.size }, remove });
      removed.set(folder.id, remove.size);
      if (remove.size) await this.expunge(folder.name, new AbortController().signal);
    }
    await store.removeNotes(notes.map(([key]) => key));
    return removed;
  }

  /** What the user has just excluded should not linger in storage until some later merge. */
  async expunge(folder: string, signal: AbortSignal): Promise<void> {
    const { store, reader, writer, writerLock } = this.#needs;
    // A merge that began before the files were removed would bring their text back.
    writerLock.interrupt();
    await writer.merge(signal, {
      pick: (segments) => segments.filter(({ group, deleted }) => group === folder && deleted.length > 0).slice(0, 1),
    });
    await forgetUnusedPages(store, reader);
  }

  async #excludedFiles(before: FolderRecord, { name, excludes }: FolderRecord): Promise<Set<string>> {
    if (excludes.join('\n') === before.excludes.join('\n')) return new Set();
    const { excludesOf } = await import('../folders/excludes.ts');
    const { withoutOwnName } = await import('../folders/own-name.ts');
    const files = (await (await this.#needs.reader.latest()).records(name)).filter(({ depth }) => depth === 0);
    const paths = files.map(({ path }) => path);
    // The index stands in for the disk, which may be out of reach. The next scan asks the disk.
    const subFolders = new Set(paths.flatMap((path) => path.split('/', 3).slice(1, -1)));
    const isExcluded = excludesOf(withoutOwnName({ name, excludes }, subFolders));
    return new Set(paths.filter((path) => isExcluded(path.slice(name.length + 1))));
  }
}

function withSaved(before: FolderRecord, notes: Array<[string, Saved]>): FolderRecord {
  const folder = { ...before };
  for (const [, saved] of notes) if (saved.folder === folder.id) Object.assign(folder, saved.settings);
  const letsIn = (pattern: string): boolean => pattern.startsWith('!') && !before.excludes.includes(pattern);
  folder.incomplete ||=
    folder.excludes.some(letsIn) || before.excludes.some((pattern) => !folder.excludes.includes(pattern));
  return folder;
}
