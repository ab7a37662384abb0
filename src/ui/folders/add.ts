// The ways in which a folder gets into the library, and is brought up to date.
import type { FolderInfo, ScanOptions, ScanResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { chooseFiles } from '../kit/choose-files.ts';
import { isAbort, messageOf } from '../../document/errors.ts';
import { formatCount } from '../kit/format.ts';
import { folders, refreshLibrary } from '../state/library.ts';
import { attempt, toast } from '../state/messages.ts';
import { readSample, SAMPLE_NAME } from './sample.ts';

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

function keepStorage(): void {
  // The Storage view shows the answer, and can ask again.
  void navigator.storage?.persist?.().catch(() => false);
}

export async function addHandle(handle: FileSystemDirectoryHandle): Promise<boolean> {
  const before = folders.value ?? [];
  const watch = !before.some((known) => known.name === handle.name && known.connection !== 'snapshot' && !known.watch);
  keepStorage();
  if (!(await scan(handle.name, () => api.addFolder(handle, watch ? { watch } : {})))) return false;
  const added = (await api.folders()).filter(({ name }) => !before.some((known) => known.name === name));
  for (const { name, overlaps } of added.filter((folder) => folder.name.startsWith(handle.name))) {
    for (const overlap of overlaps) toast(`${name}: ${describeOverlap(overlap)}`, 'warning');
  }
  return true;
}

export function addSnapshot(
  name: string,
  files: Array<{ path: string; file: File }>,
  options?: ScanOptions,
): Promise<boolean> {
  keepStorage();
  return scan(name, () => api.addFiles(name, files, options));
}

/** Through `<input webkitdirectory>`, which every browser has. `options` are for the folder called `again`. */
async function chooseSnapshot(again?: string, options?: ScanOptions): Promise<void> {
  const chosen = await chooseFiles({ webkitdirectory: true, multiple: true });
  if (!chosen) return;
  if (chosen.length === 0) return toast('That folder holds no files. Choose another.', 'info');
  const name = chosen[0].webkitRelativePath.split('/', 1)[0];
  const files = chosen.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file }));
  await addSnapshot(name, files, name === again ? options : undefined);
}

/** Call it from a click. */
export const chooseFolder = (): Promise<void> =>
  attempt(async () => {
    if (!window.showDirectoryPicker) return chooseSnapshot();
    const handle = await window.showDirectoryPicker({ id: 'onceover', mode: 'read' }).catch((error: unknown) => {
      // A refused folder and a change of mind give the same error.
      const cause = isAbort(error) ? 'No folder was chosen.' : messageOf(error);
      toast(`${cause} ${BLOCKED_FOLDERS}`, 'info', { label: 'Read a folder once', run: () => attempt(chooseSnapshot) });
    });
    if (handle) await addHandle(handle);
  });

/** Scans a known folder again, by whatever way it can be reached. Call it from a click. */
export const refreshFolder = (folder: FolderInfo, options?: ScanOptions): Promise<void> =>
  attempt(async () => {
    const { name, connection } = folder;
    if (needsChoosingAgain(folder)) return chooseSnapshot(name, options);
    await scan(name, async () => {
      if (connection === 'snapshot') return readSample(options);
      if (connection === 'connected') return api.rescan(name, options);
      const reconnected = await api.reconnect(name);
      return options ? api.rescan(name, options) : reconnected;
    });
  });

export const addSample = (): Promise<boolean> => scan(SAMPLE_NAME, readSample);
