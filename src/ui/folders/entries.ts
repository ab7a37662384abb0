// Walks a dropped folder through the older Entries API, which every browser has and which hides no names.
import ignore from 'ignore';
import { isInvisible } from '../../library/reports/invisible.ts';
import { messageOf } from '../../document/errors.ts';

async function list(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

/** A list with gaps would read as deletions, so one entry that fails stops it. */
export async function filesIn(
  folder: FileSystemDirectoryEntry,
  prefix = '',
): Promise<Array<{ path: string; file: File }>> {
  const refuse = (entry: FileSystemEntry) => (error: unknown) => {
    throw new Error(`${entry.fullPath.slice(1)} could not be listed, so nothing was changed: ${messageOf(error)}`);
  };
  const found = (await list(folder).catch(refuse(folder))).map(async (entry) => {
    const path = prefix + entry.name;
    if (entry.isDirectory) return filesIn(entry as FileSystemDirectoryEntry, `${path}/`);
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path, file: await file.catch(refuse(entry)) }];
  });
  return (await Promise.all(found)).flat();
}

/** The files and whole sub-folders that a handle of this folder omits, apart from those that are excluded anyway. */
export async function hiddenNames(root: FileSystemDirectoryEntry, excludes: string[]): Promise<string[]> {
  const excluded = ignore({ allowRelativePaths: true }).add(excludes);
  const hidden: string[] = [];
  const waiting = [{ folder: root, prefix: '' }];
  for (const { folder, prefix } of waiting) {
    // The scan has already reported a sub-folder that cannot be listed.
    for (const entry of await list(folder).catch(() => [])) {
      const path = prefix + entry.name;
      if (entry.isDirectory && excluded.ignores(`${path}/`)) continue;
      if (!isInvisible(path)) {
        if (entry.isDirectory) waiting.push({ folder: entry as FileSystemDirectoryEntry, prefix: `${path}/` });
      } else if (!excluded.ignores(path)) hidden.push(path);
    }
  }
  return hidden.sort();
}
