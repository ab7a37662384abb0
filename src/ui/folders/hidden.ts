// Only a drop shows the names that a folder's handle hides. Its entry is kept, so that they can be looked for again.
import { effect } from '@preact/signals';
import { api } from '../api.ts';
import { folders } from '../state/library.ts';

interface Drop {
  handle: FileSystemDirectoryHandle;
  entry: FileSystemDirectoryEntry;
}

/** By the folder's name, until the page is closed: the browser cannot store an entry. */
const dropped = new Map<string, Drop>();
let looking = false;

/** Lists the dropped folder again, and notes the hidden names that it has now. */
export async function renewHiddenNames(name: string): Promise<void> {
  const drop = dropped.get(name);
  const folder = drop && (await api.folders()).find((known) => known.name === name);
  if (!drop || folder?.connection !== 'connected') return;
  // The card may have been pointed at another place since.
  const identified = await api.identify(drop.handle).catch(() => undefined);
  if (identified?.known !== name) return void dropped.delete(name);
  const hidden = await (await import('./entries.ts')).hiddenNames(drop.entry, folder.excludes);
  if (hidden.join('/') !== folder.hidden.join('/')) await api.rescan(name, { hidden });
}

export function followHiddenNames(name: string, drop: Drop): Promise<void> {
  dropped.set(name, drop);
  return renewHiddenNames(name);
}

/** A rename shows as a new file, and so as a change of the library. */
async function dropRenamed(): Promise<void> {
  for (const { name, hidden, excludes } of folders.peek() ?? []) {
    const entry = dropped.get(name)?.entry;
    if (!entry || hidden.length === 0) continue;
    if (!(await (await import('./entries.ts')).areStillHidden(entry, hidden, excludes))) await renewHiddenNames(name);
  }
}

async function look(): Promise<void> {
  if (looking) return;
  looking = true;
  for (let seen; seen !== folders.peek();) {
    seen = folders.peek();
    // A folder that cannot be reached keeps its names, and its card says why.
    await dropRenamed().catch(() => {});
  }
  looking = false;
}

effect(() => {
  const known = folders.value ?? [];
  for (const name of dropped.keys()) if (!known.some((folder) => folder.name === name)) dropped.delete(name);
  if (dropped.size > 0) void look();
});
