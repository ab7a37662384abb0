// Turns paths as a list spells them into paths relative to the folder. The folder's own files are the evidence.
import { nameOf } from '../../document/file.ts';
import type { FolderFiles } from './folder-files.ts';
import type { ListEntry } from './list-entry.ts';
import { completer, isPartial } from './partial-names.ts';

export interface PlacedEntries {
  inside: ListEntry[];
  /** The paths that lie elsewhere. */
  outside: string[];
  /** What was cut from the start of the paths. */
  roots: string[];
}

interface Repair {
  apply(path: string): string;
  /** The entry needs it, whatever the folder holds. */
  isCertain?(entry: ListEntry): boolean;
}

/** No name there ends with a space, or holds a `?`. */
const FROM_WINDOWS = /^\s*([a-z]:|\.|\\)\\/i;

/** Each undoes a habit of some tool. But a name may really be spelled that way, so the list must show the habit. */
const REPAIRS: readonly Repair[] = [
  {
    apply: (path) => path.trim(),
    isCertain: ({ path, cut }) => /^\s+(data|\.)\//.test(path) || (!cut && FROM_WINDOWS.test(path)),
  },
  { apply: (path) => path.replace(/^"(.*)"$/s, '$1') },
  // A spreadsheet's guard against formulas.
  { apply: (path) => path.replace(/^'(?=[=+\-@])/, '') },
  {
    apply: (path) => path.replace(/^\\\\\?\\/, '').replaceAll('\\', '/'),
    isCertain: ({ path, escaped }) => /^([a-z]:|\.)\\/i.test(path) || (!escaped && !path.includes('/')),
  },
  // BagIt escapes only these three, but some of its writers escape as in a URL.
  { apply: (path) => path.replace(/%(0A|0D|25)/gi, decodeURIComponent), isCertain: ({ path }) => /^data\//.test(path) },
  { apply: (path) => path.replace(/(%[\da-f]{2})+/gi, decodePercents) },
];

function decodePercents(run: string): string {
  return new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16)));
}

const isAbsolute = (path: string): boolean => /^(\/|[a-z]:\/|\.\.\/)/i.test(path);
const tidy = (path: string): string => path.replace(/\/(\.?\/)+/g, '/').replace(/^\.\//, '');

export function placeEntries(listed: readonly ListEntry[], folder: FolderFiles): PlacedEntries {
  const tidied = REPAIRS.reduce((all, repair) => repaired(all, repair, folder), listed).map((entry) => ({
    ...entry,
    path: tidy(entry.path),
  }));
  const entries = withMasks(
    tidied,
    folder,
    listed.some(({ path }) => FROM_WINDOWS.test(path)),
  );
  const placed: PlacedEntries = { inside: [], outside: [], roots: [] };
  for (const absolute of [false, true]) {
    const group = entries.filter(({ path }) => isAbsolute(path) === absolute);
    if (group.length === 0) continue;
    const evidence = wholePaths(group, folder);
    const root = evidence.length === 0 ? undefined : (absolute ? absoluteRoot : relativeRoot)(evidence, folder);
    if (root) placed.roots.push(root);
    for (const entry of group) {
      if (root !== undefined && entry.path.startsWith(root))
        placed.inside.push({ ...entry, path: entry.path.slice(root.length) });
      // It was cut before it reached the folder, so it may be any file.
      else if (entry.cut && (root?.startsWith(entry.path) ?? true)) placed.inside.push({ ...entry, path: '' });
      else placed.outside.push(entry.path);
    }
  }
  return placed;
}

/** Elsewhere than on Windows a name may really hold a `?`, so there the hash of some file must bear it out. */
function withMasks(entries: readonly ListEntry[], folder: FolderFiles, isFromWindows: boolean): readonly ListEntry[] {
  const marked = entries.map((entry) =>
    entry.path.includes('?') && !folder.find(entry.path) ? { ...entry, masked: true } : entry,
  );
  const masked = marked.filter((entry) => entry.masked);
  if (isFromWindows || masked.length === 0) return marked;
  const complete = completer(folder);
  return masked.some((entry) => complete(entry)?.some((path) => !path.includes('?'))) ? marked : entries;
}

/** The entries to tell the root by. Partial names count as their hashes complete them, unless that seems luck. */
function wholePaths(entries: readonly ListEntry[], folder: FolderFiles): readonly ListEntry[] {
  if (!entries.some(isPartial)) return entries;
  const complete = completer(folder);
  const known = entries.filter(isPartial).flatMap((entry) => [complete(entry)].filter((paths) => paths !== undefined));
  const isBorneOut = 2 * known.filter(({ length }) => length > 0).length > known.length;
  const completed = isBorneOut ? known.flat().map((path) => ({ path, digests: [] })) : [];
  return [...entries.filter(({ cut }) => !cut), ...completed];
}

function repaired(entries: readonly ListEntry[], repair: Repair, folder: FolderFiles): readonly ListEntry[] {
  const fit = (path: string): number => (folder.find(tidy(path)) ? 2 : folder.hasName(nameOf(path)) ? 1 : 0);
  const trials = entries.map((entry) => {
    const path = repair.apply(entry.path);
    return { entry, path, gain: path === entry.path ? 0 : fit(path) - fit(entry.path) };
  });
  const isHabit = trials.some(({ gain }) => gain > 0);
  return trials.map(({ entry, path, gain }) =>
    gain >= 0 && (isHabit || repair.isCertain?.(entry)) ? { ...entry, path } : entry,
  );
}

/** Every start that leaves the path of a known file when it is cut. The best supported come first, then the shortest. */
function rootsByVotes(entries: readonly ListEntry[], folder: FolderFiles): Array<[root: string, votes: number]> {
  const votes = new Map<string, number>();
  for (const { path } of entries) {
    let cut = 0;
    do {
      if (folder.find(path.slice(cut))) votes.set(path.slice(0, cut), (votes.get(path.slice(0, cut)) ?? 0) + 1);
      cut = path.indexOf('/', cut) + 1;
    } while (cut > 0);
  }
  return [...votes].sort(([a, votesA], [b, votesB]) => votesB - votesA || a.length - b.length);
}

/** The name on disk lacks the number that tells two picked folders of one name apart. */
function isFolderItself(root: string, folder: FolderFiles): boolean {
  const name = nameOf(root.slice(0, -1)).normalize();
  return [folder.name, folder.name.replace(/ \(\d+\)$/, '')].some((own) => own.normalize() === name);
}

/** Cutting a relative path could hide a move, so it takes a reason. */
function relativeRoot(entries: readonly ListEntry[], folder: FolderFiles): string {
  const isPlausible = ([root, votes]: [string, number]): boolean => {
    if (root === '' || isFolderItself(root, folder)) return true;
    const isWholeList = entries.every(({ path }) => path.startsWith(root));
    return isWholeList && (root === 'data/' || votes > 1) && !folder.files.some(({ path }) => path.startsWith(root));
  };
  return rootsByVotes(entries, folder).find(isPlausible)?.[0] ?? '';
}

function absoluteRoot(entries: readonly ListEntry[], folder: FolderFiles): string {
  const votes = rootsByVotes(entries, folder);
  const voted = votes.filter(([, count]) => count >= votes[0][1] / 2).map(([root]) => root);
  const shared = sharedFolders(entries);
  return (
    voted.find((root) => isFolderItself(root, folder)) ??
    shared.findLast((root) => isFolderItself(root, folder)) ??
    // Under another name, it is a folder that holds the whole list.
    voted.find((root) => shared.includes(root)) ??
    voted[0] ??
    shared.at(-1) ??
    ''
  );
}

/** The folders that hold every entry, outermost first. */
function sharedFolders(entries: readonly ListEntry[]): string[] {
  const first = entries[0].path;
  return [...first.matchAll(/\//g)]
    .map(({ index }) => first.slice(0, index + 1))
    .filter((root) => entries.every(({ path }) => path.startsWith(root)));
}
