// Walks a dropped folder through the older Entries API, which every browser has and which hides no names.
import { excludesOf } from '../../library/folders/excludes.ts';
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
export async function hiddenNames(root: FileSystemDirectoryEntry, patterns: string[]): Promise<string[]> {
  const excludes = excludesOf(patterns);
  const hidden: string[] = [];
  const waiting = [{ folder: root, prefix: '' }];
  for (const { folder, prefix } of waiting) {
    // The scan has already reported a sub-folder that cannot be listed.
    for (const entry of await list(folder).catch((error: unknown) => (prefix ? [] : Promise.reject(error as Error)))) {
      const path = prefix + entry.name;
      if (excludes(path, entry.isDirectory)) continue;
      if (isInvisible(path)) hidden.push(path);
      else if (entry.isDirectory) waiting.push({ folder: entry as FileSystemDirectoryEntry, prefix: `${path}/` });
    }
  }
  return hidden.sort();
}

/** Lists only the sub-folders that hold them. */
export async function areStillHidden(
  root: FileSystemDirectoryEntry,
  hidden: string[],
  patterns: string[],
): Promise<boolean> {
  const excludes = excludesOf(patterns);
  const left = new Set(hidden);
  for (const parent of new Set(hidden.map((path) => path.slice(0, path.lastIndexOf('/') + 1)))) {
    const folder = new Promise<FileSystemEntry>((resolve, reject) =>
      parent ? root.getDirectory(parent, {}, resolve, reject) : resolve(root),
    );
    for (const { name, isDirectory } of await folder
      .then((found) => list(found as FileSystemDirectoryEntry))
      .catch(() => [])) {
      if (left.has(parent + name) && !excludes(parent + name, isDirectory)) left.delete(parent + name);
    }
  }
  return left.size === 0;
}
