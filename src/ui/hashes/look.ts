// Before a report speaks of a folder, the folder itself is looked at.
import { signal } from '@preact/signals';
import { isAbort, messageOf } from '../../document/errors.ts';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { refreshFolder } from '../folders/add.ts';
import { renewHiddenNames } from '../folders/hidden.ts';
import { activities, folders, until } from '../state/library.ts';
import { rescanFolder } from './rescan.ts';

export interface LookOptions {
  /** Read even the files whose size and time are unchanged. */
  verify?: boolean;
  /** Open the picker for a folder that was handed over once. */
  choose?: boolean;
}

/** A folder that could not be looked at, so that only its last scan is known. */
export interface Unseen {
  name: string;
  why: string;
  scannedAt?: number;
  /** It was handed over once, and only choosing it again shows it. */
  isSnapshot: boolean;
}

export const unseenOf = ({ name, scannedAt, connection }: FolderInfo, why: string): Unseen => ({
  name,
  why,
  scannedAt,
  isSnapshot: connection === 'snapshot',
});

export const foldersCalled = async (names: readonly string[]): Promise<FolderInfo[]> =>
  (await api.folders()).filter(({ name }) => names.includes(name));

/** Reconnects and rescans. Gives the reason if that could not be done. The browser asks only soon after a click. */
export async function lookAt(folder: FolderInfo, { verify, choose }: LookOptions = {}): Promise<Unseen | undefined> {
  const { name, connection } = folder;
  const began = Date.now();
  const isScanned = (all: FolderInfo[] = []): boolean =>
    all.some((one) => one.name === name && (one.scannedAt ?? 0) >= began && !one.incomplete);
  if (connection === 'snapshot') {
    // Its files still give the sizes and times that they had then, so a rescan would find nothing.
    if (choose) await refreshFolder(folder, { verify });
    if (choose && isScanned(await api.folders())) return undefined;
    return unseenOf(folder, 'It was handed over once, and must be chosen again.');
  }
  const ended = signal(false);
  // Text recognition, which may take hours after the scan, changes no hash.
  const isRecognising = (): boolean =>
    isScanned(folders.value) && activities.value.some((one) => one.folder === name && one.phase === 'recognising');
  try {
    const scanning = rescanFolder(folder, { verify }).then(() => renewHiddenNames(name));
    await Promise.race([scanning, until(() => ended.value || isRecognising())]);
    return undefined;
  } catch (error) {
    const isUnasked = error instanceof Error && error.name === 'SecurityError';
    const why = isAbort(error) ? 'Its scan was cancelled.' : isUnasked ? 'It is not connected.' : messageOf(error);
    return unseenOf(folder, why);
  } finally {
    ended.value = true;
  }
}
