// Names that a list gives only in part: cut at the console's width, or with `?` for each letter outside ASCII.
import { groupBy } from '../../ingest/group-by.ts';
import type { PathProblem } from '../types/hashes.ts';
import type { DiskFile, FolderFiles } from './folder-files.ts';
import type { ListEntry } from './list-entry.ts';

const OUTSIDE_ASCII = /[\u0080-\uffff]/g;
const UNPAIRED =
  'The list gives names only in part. No listed hash and file of this name agree, and several could be meant.';

export const isPartial = ({ cut, masked }: ListEntry): boolean => Boolean(cut || masked);

const spelled = (path: string, masked?: boolean): string =>
  masked ? path.normalize().replace(OUTSIDE_ASCII, '?') : path.normalize();

/** How the list would have spelled a file's path. Windows keeps a decomposed accent, which is then a `?` of its own. */
function spellingsOf({ path }: DiskFile, { masked, cut, path: { length } }: ListEntry): string[] {
  const spellings = masked ? [spelled(path, true), path.replace(OUTSIDE_ASCII, '?')] : [spelled(path), path];
  return [...new Set(cut ? spellings.map((spelling) => spelling.slice(0, length)) : spellings)];
}

function indexOf(files: readonly DiskFile[], keysOf: (file: DiskFile) => string[]): Map<string, DiskFile[]> {
  const index = new Map<string, DiskFile[]>();
  for (const file of files) {
    for (const key of keysOf(file)) if (!index.get(key)?.push(file)) index.set(key, [file]);
  }
  return index;
}

const byHash = (files: readonly DiskFile[]): Map<string, DiskFile[]> =>
  indexOf(files, ({ hashes }) => Object.values(hashes));

/** Gives each whole path that an entry would have if it meant a file with its hash; none if no file has that. */
export function completer(folder: FolderFiles): (entry: ListEntry) => string[] | undefined {
  const withHash = byHash(folder.files);
  return (entry) =>
    withHash
      .get(entry.digests[0]?.hex)
      // Copies by the thousand, such as empty files, tell no more than a few do.
      ?.slice(0, 8)
      .flatMap((file) =>
        [0, ...[...entry.path.matchAll(/\//g)].map(({ index }) => index + 1)]
          .map((at) => ({ root: entry.path.slice(0, at), path: entry.path.slice(at) }))
          .filter(({ path }) => path !== '' && spellingsOf(file, { ...entry, path }).includes(path))
          .map(({ root }) => root + file.path),
      );
}

export interface NamedEntries {
  entries: ListEntry[];
  /** Entries, and files, that cannot be paired. */
  unpaired: PathProblem[];
}

/** Gives each partial name the file that fits it and has its hash; failing that, the only file left that fits. */
export function completeNames(listed: readonly ListEntry[], folder: FolderFiles): NamedEntries {
  const entries = listed.filter((entry) => !isPartial(entry));
  const taken = new Set(entries.map(({ path }) => folder.find(path)));
  const pair = (entry: ListEntry, file: DiskFile): void => {
    taken.add(file);
    entries.push({ path: file.path, digests: entry.digests });
  };
  const indexes = new Map<string, Map<string, DiskFile[]>>();
  const formOf = ({ masked, cut, path }: ListEntry): string => `${masked} ${cut && path.length}`;
  const freeFilesLike = (entry: ListEntry): DiskFile[] => {
    const index = indexes.get(formOf(entry)) ?? indexOf(folder.files, (file) => spellingsOf(file, entry));
    indexes.set(formOf(entry), index);
    return index.get(entry.path)?.filter((file) => !taken.has(file)) ?? [];
  };

  // The name that says most chooses first.
  const partial = listed.filter(isPartial).sort((a, b) => b.path.length - a.path.length);
  const leftOver = [...groupBy(partial, (entry) => `${formOf(entry)} ${entry.path}`).values()].map((alike) => {
    const withHash = byHash(freeFilesLike(alike[0]).reverse());
    return alike.filter((entry) => {
      const file = withHash.get(entry.digests[0]?.hex)?.pop();
      if (file) pair(entry, file);
      return !file;
    });
  });

  const unpaired: PathProblem[] = [];
  for (const alike of leftOver.filter(({ length }) => length > 0)) {
    const files = freeFilesLike(alike[0]);
    const named = alike.map((entry, n) => ({
      ...entry,
      path: entry.path + (entry.cut ? '…' : '') + (alike.length > 1 ? ` (${n + 1} of ${alike.length})` : ''),
    }));
    if (files.length === 0) for (const entry of named) entries.push(entry);
    else if (files.length === 1 && alike.length === 1) pair(alike[0], files[0]);
    else for (const { path } of [...named, ...files]) unpaired.push({ path, reason: UNPAIRED });
  }
  return { entries, unpaired };
}
