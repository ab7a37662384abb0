import { api } from '../api.ts';
import { folders } from '../state/library.ts';
import { attempt, toast, withToast } from '../state/messages.ts';
import { addHandle, addList } from './add.ts';

declare global {
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
}

type Dropped = { entry: FileSystemEntry | null; handle: Promise<FileSystemHandle | null> | undefined };

/** A drop shows names that the folder's handle does not. Looking for them waits until the scan has ended. */
async function noteHiddenNames(handle: FileSystemDirectoryHandle, entry: FileSystemDirectoryEntry): Promise<void> {
  const [{ followHiddenNames }, { known }] = await Promise.all([import('./hidden.ts'), api.identify(handle)]);
  if (known) await followHiddenNames(known, { handle, entry });
}

async function addOne({ entry, handle: promised }: Dropped): Promise<void> {
  const handle = await promised;
  const folder = entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : undefined;
  if (handle?.kind === 'directory') {
    const directory = handle as FileSystemDirectoryHandle;
    if ((await addHandle(directory)) && folder) await noteHiddenNames(directory, folder);
  } else if (folder) {
    const { filesIn } = await import('./entries.ts');
    await addList(folder.name, await withToast(`Listing ${folder.name}…`, () => filesIn(folder)));
  } else {
    const lookUp = folders.value?.length
      ? ' To learn whether you already have a file, use “Do I have this?” under Duplicates.'
      : '';
    toast(`Onceover takes whole folders: drop the folder that holds the file.${lookUp}`, 'info');
  }
}

/** Call it during the drop event: its items are gone afterwards. */
export function addDropped({ items }: DataTransfer): void {
  for (const item of [...items].filter(({ kind }) => kind === 'file')) {
    // No handle is given for a folder that the browser guards, but its entries are.
    const dropped = { entry: item.webkitGetAsEntry(), handle: item.getAsFileSystemHandle?.().catch(() => null) };
    void attempt(() => addOne(dropped));
  }
}
