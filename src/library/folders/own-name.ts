// Paths are shown from the folder's own name on, and patterns start below it. So people write `docs/private/` for
// `private` in `docs`. Only a sub-folder of the same name gives such a line another meaning.
import { Turns } from '../../ingest/turns.ts';
import { asTyped } from './excludes.ts';
import type { FolderRecord } from './folder-record.ts';
import type { FolderSource } from './source.ts';

type Patterned = Pick<FolderRecord, 'name' | 'excludes'>;

const plain = (name: string): string => name.normalize().toLowerCase();

/** The patterns, with the folder's own name cut from their start. `subFolders` are those at its top. */
export function withoutOwnName({ name, excludes }: Patterned, subFolders: Iterable<string>): string[] {
  const own = new Set([name, name.replace(/ \(\d+\)$/, '')].map(plain));
  for (const subFolder of subFolders) own.delete(plain(subFolder));
  return excludes.map((line) => {
    const [, sign, first, rest] = /^(!?)\/?([^/#][^/]*)\/(.*)$/.exec(asTyped(line)) ?? [];
    // A common line such as `build/*` must not empty a folder that happens to have that name.
    return first && own.has(plain(first)) && /[^*/\s]/.test(rest) ? `${sign}/${rest}` : line;
  });
}

/** The same by the disk, whose top is listed only if a pattern begins so. */
export async function patternsFor(folder: Patterned, source: FolderSource): Promise<string[]> {
  if (withoutOwnName(folder, []).every((line, n) => line === folder.excludes[n])) return folder.excludes;
  const subFolders: string[] = [];
  let listed = true;
  await source.walk({
    turns: new Turns(),
    wants(path, isFolder) {
      if (isFolder) subFolders.push(path);
      return false;
    },
    found: () => undefined,
    unlisted: (path) => void (listed &&= path !== ''),
    spent() {},
  });
  return listed ? withoutOwnName(folder, subFolders) : folder.excludes;
}
