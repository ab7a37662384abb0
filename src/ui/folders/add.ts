// The ways in which a folder gets into the library, and is brought up to date.
import type { FolderInfo, FolderSettings, ScanOptions, ScanResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { chooseFiles } from '../kit/choose-files.ts';
import { codeOf, isAbort, messageOf } from '../../document/errors.ts';
import { formatCount } from '../kit/format.ts';
import { folders, refreshLibrary } from '../state/library.ts';
import { attempt, toast } from '../state/messages.ts';
import { offersPassphrase } from '../state/passphrase.ts';
import { readSample, SAMPLE_NAME } from './sample.ts';
import { whichFolder } from './which-folder.ts';

declare global {
  interface Window {
    showDirectoryPicker?: (options: { id: string; mode: 'read' }) => Promise<FileSystemDirectoryHandle>;
  }
}

const BLOCKED_FOLDERS =
  'The browser does not let Home, Desktop, Documents or Downloads themselves be picked. Choose a folder inside them, or read one once, without watching it.';

export const canPickFolders = (): boolean => window.showDirectoryPicker !== undefined;

export const isDisconnected = ({ connection }: FolderInfo): boolean =>
  connection === 'needs-permission' || connection === 'missing';

export const needsChoosingAgain = ({ connection, name }: FolderInfo): boolean =>
  connection === 'snapshot' && name !== SAMPLE_NAME;

export const describeOverlap = ({ folder, lies }: FolderInfo['overlaps'][number]): string =>
  `The folder “${folder}” lies ${lies} this one, so the files that they share are found under both names. Remove the inner folder to see them once.`;

function describeScan(name: string, { added, changed, removed }: ScanResult): string {
  const changes = Object.entries({ added, changed, removed }).filter(([, count]) => count > 0);
  return `${name} is up to date: ${changes.map(([what, count]) => `${formatCount(count)} ${what}`).join(', ') || 'nothing new'}.`;
}

/** Runs a scan, and tells how it ended. Resolves to whether it ran to its end. */
export async function scan(name: string, work: () => Promise<ScanResult>): Promise<boolean> {
  try {
    toast(describeScan(name, await work()));
    return true;
  } catch (error) {
    if (isAbort(error)) toast(`The scan of ${name} was cancelled. What was read so far can be searched.`, 'info');
    else toast(messageOf(error), 'danger');
    return false;
  } finally {
    refreshLibrary();
  }
}

function prepareStorage(): void {
  if ((folders.value ?? []).every(({ name }) => name === SAMPLE_NAME)) offersPassphrase.value = true;
  // The Storage view shows the answer, and can ask again.
  void navigator.storage?.persist?.().catch(() => false);
}

/** `meant`: the card that it was chosen for. */
export async function addHandle(
  handle: FileSystemDirectoryHandle,
  meant?: string,
  options?: ScanOptions,
): Promise<boolean> {
  prepareStorage();
  const as = await whichFolder(handle, meant);
  if (as === undefined) return false;
  const before = folders.value ?? [];
  const known = before.find(({ name }) => name === as);
  const watch = !known || known.readOnce || known.watch;
  const given = { watch, ...(as === meant && options), as };
  if (!(await scan(as ?? handle.name, () => api.addFolder(handle, given)))) return false;
  const added = (await api.folders()).filter(({ name }) => !before.some((other) => other.name === name));
  for (const { name, overlaps } of added.filter((folder) => folder.name.startsWith(handle.name))) {
    for (const overlap of overlaps) toast(`${name}: ${describeOverlap(overlap)}`, 'warning');
  }
  return true;
}

export async function addList(
  name: string,
  files: Array<{ path: string; file: File }>,
  meant?: string,
  options?: ScanOptions,
): Promise<boolean> {
  prepareStorage();
  const as = await whichFolder({ name, files }, meant);
  return as !== undefined && scan(as ?? name, () => api.addFiles(name, files, { ...(as === meant && options), as }));
}

/** Through `<input webkitdirectory>`, which every browser has. */
async function chooseList(meant?: string, options?: ScanOptions): Promise<void> {
  const chosen = await chooseFiles({ webkitdirectory: true, multiple: true });
  if (!chosen) return;
  if (chosen.length === 0) return toast('That folder holds no files. Choose another.', 'info');
  const name = chosen[0].webkitRelativePath.split('/', 1)[0];
  const files = chosen.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file }));
  await addList(name, files, meant, options);
}

async function choose(meant?: string, options?: ScanOptions): Promise<void> {
  if (!window.showDirectoryPicker) return chooseList(meant, options);
  const handle = await window.showDirectoryPicker({ id: 'onceover', mode: 'read' }).catch((error: unknown) => {
    // A refused folder and a change of mind give the same error.
    const cause = isAbort(error) ? 'No folder was chosen.' : messageOf(error);
    const run = (): Promise<void> => attempt(() => chooseList(meant, options));
    toast(`${cause} ${BLOCKED_FOLDERS}`, 'info', { label: 'Read a folder once', run });
  });
  if (handle) await addHandle(handle, meant, options);
}

/** Call it from a click. */
export const chooseFolder = (): Promise<void> => attempt(() => choose());

/** Points a card at the folder's new place. Call it from a click. */
export const locateFolder = ({ name }: FolderInfo): Promise<void> => attempt(() => choose(name));

/** Scans a known folder again, by whatever way it can be reached. Call it from a click. */
export const refreshFolder = (folder: FolderInfo, options?: ScanOptions): Promise<void> =>
  attempt(async () => {
    const { name, connection, readOnce, watch } = folder;
    if (needsChoosingAgain(folder)) return readOnce && !watch ? chooseList(name, options) : choose(name, options);
    await scan(name, async () => {
      if (connection === 'snapshot') return readSample(options);
      if (connection === 'connected') return api.rescan(name, options);
      const reconnected = await api.reconnect(name);
      return options ? api.rescan(name, options) : reconnected;
    });
  });

/** They are stored whether or not the folder can be reached, or the user goes on to choose it. Call it from a click. */
export function saveSettings(folder: FolderInfo, settings: FolderSettings): Promise<void> {
  const { name, connection } = folder;
  if (connection === 'connected') return refreshFolder(folder, settings);
  const storing = attempt(() =>
    api.rescan(name, settings).catch((error: unknown) => {
      if (codeOf(error) !== 'folder-gone') throw error;
      toast(`The settings of ${name} are saved. What needs its files waits until it is connected.`);
    }),
  );
  return connection === 'missing' ? storing : refreshFolder(folder);
}

export const addSample = (): Promise<boolean> => scan(SAMPLE_NAME, readSample);
