// Over its quota a browser refuses every write, also the commit that would free space, but it still deletes. So two
// notes are written for each folder while there is room, and deleting one of them says that the folder is removed:
//
//   listed/<id>  listed/<id>/kept    the folder is in the library
//   listed/<id>                      it is withdrawn: no reader sees it, and the next commit leaves it out
import type { LibraryStore } from '../../store/index.ts';
import type { FolderRecord } from '../folders/folder-record.ts';

const NOTES = 'listed/';
const KEPT = '/kept';

const keysOf = (id: string): [listed: string, kept: string] => [NOTES + id, NOTES + id + KEPT];

export async function withdrawnIds(store: LibraryStore): Promise<string[]> {
  const keys = new Set(await store.noteKeys(NOTES));
  return [...keys].filter((key) => !key.endsWith(KEPT) && !keys.has(key + KEPT)).map((key) => key.slice(NOTES.length));
}

/** False if there has never been room for its notes. */
export async function withdraw(store: LibraryStore, { id }: FolderRecord): Promise<boolean> {
  const [listed, kept] = keysOf(id);
  if ((await store.note(listed)) === undefined) return false;
  await store.commitNotes({ remove: [kept] });
  return true;
}

/** Makes the notes those of the folders that have just been committed. */
export async function listFolders(store: LibraryStore, folders: readonly FolderRecord[]): Promise<void> {
  const stored = new Set(await store.noteKeys(NOTES));
  const wanted = new Set(folders.flatMap(({ id }) => keysOf(id)));
  const remove = [...stored].filter((key) => !wanted.has(key));
  const write = [...wanted].filter((key) => !stored.has(key)).map((key) => [key, true] as const);
  if (remove.length || write.length) await store.commitNotes({ remove, write });
}
