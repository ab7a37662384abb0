import type { LibraryStore } from '../../store/index.ts';
import type { FolderInfo } from '../types/folders.ts';
import type { FolderRecord } from './folder-record.ts';

const NOTE = 'overlaps';

/** By the folders' ids. */
interface Comparisons {
  /** These have all been compared with each other. */
  compared: string[];
  pairs: Array<[outer: string, inner: string]>;
}

type HandleOf = (folder: FolderRecord) => Promise<FileSystemDirectoryHandle | undefined>;

/** Each comparison is a round trip to the browser's process, so a pair of folders is compared once, and that is stored. */
export async function overlapsOf(
  store: LibraryStore,
  folders: readonly FolderRecord[],
  handleOf: HandleOf,
): Promise<Array<FolderInfo['overlaps']>> {
  if (folders.length < 2) return folders.map(() => []);
  const names = new Map(folders.map(({ id, name }) => [id, name]));
  const stored = (await store.note<Comparisons>(NOTE)) ?? { compared: [], pairs: [] };
  const compared = new Set(stored.compared);
  const pairs = stored.pairs.filter((pair) => pair.every((id) => names.has(id) && compared.has(id)));
  if (folders.some(({ id }) => !compared.has(id))) {
    const handles = await Promise.all(folders.map(handleOf));
    const liesIn = async (outer: number, inner: number): Promise<Comparisons['pairs']> => {
      const ids: [string, string] = [folders[outer].id, folders[inner].id];
      if (!handles[inner] || ids.every((id) => compared.has(id))) return [];
      return (await handles[outer]?.resolve(handles[inner]).catch(() => null))?.length ? [ids] : [];
    };
    pairs.push(
      ...(await Promise.all(folders.flatMap((_, outer) => folders.map((_, inner) => liesIn(outer, inner))))).flat(),
    );
    // On a full disk they are compared again.
    await store.writeNote(NOTE, { compared: [...names.keys()], pairs } satisfies Comparisons).catch(() => {});
  }
  return folders.map(({ id }) =>
    pairs
      .filter((pair) => pair.includes(id))
      .map(([outer, inner]) => ({
        folder: names.get(outer === id ? inner : outer) as string,
        lies: outer === id ? 'inside' : 'around',
      })),
  );
}

/** The folder has another place. */
export async function forgetOverlaps(store: LibraryStore, { id }: FolderRecord): Promise<void> {
  const stored = await store.note<Comparisons>(NOTE);
  if (stored?.compared.includes(id))
    await store.writeNote(NOTE, { ...stored, compared: stored.compared.filter((other) => other !== id) });
}
