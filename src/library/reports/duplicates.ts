// Identical files, and folders that are whole copies of each other.
import { MEMBER_SEPARATOR, nameOf, outermostPath } from '../../document/file.ts';
import type { IndexedFile, LibraryView } from '../commits/view.ts';
import type { DuplicateFiles, DuplicateFolders, DuplicateReport } from '../types/hashes.ts';
import { groupBy } from '../../ingest/group-by.ts';

type Line = DuplicateReport['lines'][number];

const wasteOf = ({ size, paths }: { size: number; paths: string[] }): number => size * (paths.length - 1);
const byWaste = (a: DuplicateFiles | DuplicateFolders, b: DuplicateFiles | DuplicateFolders): number =>
  wasteOf(b) - wasteOf(a) || (a.paths[0] < b.paths[0] ? -1 : 1);
const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export function identicalFiles(records: readonly IndexedFile[]): DuplicateFiles[] {
  const hashed = records.filter(({ size, hashes }) => size > 0 && hashes.sha256);
  return [...groupBy(hashed, ({ hashes }) => hashes.sha256!)]
    .filter(([, files]) => files.length > 1)
    .map(([sha256, files]) => ({ sha256, size: files[0].size, paths: files.map(({ path }) => path).sort() }))
    .sort(byWaste);
}

/**
 * Goes from the outside in. The first path of a line stands for the others, so nothing inside those is listed
 * again, and no wasted byte is counted twice.
 */
export async function duplicateReport(view: LibraryView): Promise<DuplicateReport> {
  const records = await view.records();
  const lines: Line[] = [];
  const [folders, files] = [new Set<string>(), new Set<string>()];
  const members = new Set(records.filter(({ depth }) => depth > 0).map(({ path }) => path));
  const isInFolder = (path: string): boolean => path !== '' && (folders.has(path) || isInFolder(parentOf(path)));
  const isInFile = (path: string): boolean =>
    members.has(path) && (files.has(outermostPath(path, 1)) || isInFile(outermostPath(path, 1)));
  const isAccounted = (path: string): boolean => isInFolder(path) || isInFile(path);
  const add = (group: DuplicateFiles | DuplicateFolders): void => {
    const paths = group.paths.filter((path) => !isAccounted(path));
    if (paths.length < 2) return;
    const wasted = wasteOf({ size: group.size, paths });
    const isFiles = 'sha256' in group;
    lines.push(isFiles ? { ...group, kind: 'files', paths, wasted } : { ...group, kind: 'folders', paths, wasted });
    for (const path of paths.slice(1)) (isFiles ? files : folders).add(path);
  };

  identicalFolders(view, records).forEach(add);
  const nesting = nestingOf(records);
  identicalFiles(records)
    .map((group) => ({ group, levels: group.paths.reduce((most, path) => Math.max(most, nesting.get(path) ?? 0), 0) }))
    .sort((a, b) => b.levels - a.levels)
    .forEach(({ group }) => add(group));
  return { lines: lines.sort(byWaste), wasted: lines.reduce((sum, { wasted }) => sum + wasted, 0) };
}

/** How many levels of members each container holds. */
function nestingOf(records: readonly IndexedFile[]): Map<string, number> {
  const nesting = new Map<string, number>();
  for (const { path, depth } of records) {
    for (let levels = 1, end = path.length; levels <= depth; levels++) {
      end = path.lastIndexOf(MEMBER_SEPARATOR, end - 1);
      const container = path.slice(0, end);
      nesting.set(container, Math.max(levels, nesting.get(container) ?? 0));
    }
  }
  return nesting;
}

interface Folder {
  path: string;
  /** `content/name` for each file and sub-folder. */
  entries: string[];
  files: number;
  size: number;
}

/** Numbers each distinct listing, sub-folders first, as in a Merkle tree. A folder comes before those in it. */
function identicalFolders(view: LibraryView, records: readonly IndexedFile[]): DuplicateFolders[] {
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder => {
    let folder = folders.get(path);
    if (!folder) {
      if (path.includes('/')) folderAt(parentOf(path));
      folders.set(path, (folder = { path, entries: [], files: 0, size: 0 }));
    }
    return folder;
  };
  const enter = (path: string, content: string | number, files: number, size: number): void => {
    const parent = folderAt(parentOf(path));
    parent.entries.push(`${content}/${nameOf(path).normalize()}`);
    parent.files += files;
    parent.size += size;
  };

  // Content that is unknown stands under its own path, which equals nothing else.
  for (const { path, depth, size, hashes } of records) if (depth === 0) enter(path, hashes.sha256 ?? path, 1, size);
  for (const name of [...folders.keys()].filter((path) => !path.includes('/'))) {
    const { unlisted, hidden, beingWritten = [] } = view.folder(name);
    for (const path of [...unlisted.map((folder) => folder.path), ...hidden, ...beingWritten]) {
      enter(`${name}/${path}`, `${name}/${path}`, 0, 0);
    }
  }

  const listings = new Map<string, { id: number; copies: Folder[] }>();
  for (const folder of [...folders.values()].reverse()) {
    const key = folder.entries.sort().join('\0');
    const listing = listings.get(key) ?? { id: listings.size, copies: [] };
    listings.set(key, listing);
    listing.copies.push(folder);
    if (folder.path.includes('/')) enter(folder.path, listing.id, folder.files, folder.size);
  }
  return [...listings.values()]
    .reverse()
    .filter(({ copies }) => copies.length > 1 && copies[0].size > 0)
    .map(({ copies }) => {
      const paths = copies.map(({ path }) => path).sort();
      const uncompared = uncomparedIn(view, paths);
      return { files: copies[0].files, size: copies[0].size, paths, ...(uncompared && { uncompared }) };
    });
}

/** A scan does not note where it left something out, so any pattern may have met a file in these folders. */
function uncomparedIn(view: LibraryView, paths: readonly string[]): string {
  const picked = [...new Set(paths.map((path) => path.split('/', 1)[0]))].map((name) => view.folder(name));
  const patterns = new Set(picked.flatMap(({ excludes }) => excludes.filter((line) => /^[^#!]/.test(line))));
  const kinds = [
    patterns.size > 0 && `excluded files (${[...patterns].join(', ')})`,
    picked.some(({ snapshot }) => !snapshot) && 'names that the browser hides',
    picked.some(({ incomplete }) => incomplete) && 'files that the unfinished scan has not reached',
  ].filter(Boolean);
  return kinds.length > 0 ? `Not compared: ${kinds.join('; ')}.` : '';
}
