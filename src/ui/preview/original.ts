// A file's own bytes, from its folder.
import { extensionOf, nameOf } from '../../document/file.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { readSample, SAMPLE_NAME } from '../folders/sample.ts';
import { pickedFolderOf } from '../kit/paths.ts';
import { saveFile } from '../kit/save.ts';
import { askingForPassword } from '../passwords/asking.ts';
import { toast } from '../state/messages.ts';
import { inertType } from './inert-type.ts';

export async function originalOf(path: string): Promise<File> {
  try {
    return await api.original(path);
  } catch (error) {
    if (pickedFolderOf(path) !== SAMPLE_NAME) throw error;
    // The sample's files are forgotten with the page, like any that were handed over once, but can be fetched again.
    await readSample();
    return api.original(path);
  }
}

export const saveOriginal = (path: string): Promise<void> =>
  askingForPassword(path, async () => saveFile(nameOf(path), await originalOf(path)));

/** With what a viewer needs to open it, if it is locked. */
export async function shownOriginal({
  path,
  format,
  unlocked,
}: FileDetails): Promise<{ file: File; password?: string }> {
  const file = await originalOf(path);
  return unlocked ? (await import('../passwords/unlocked-original.ts')).unlockedOriginal(file, format) : { file };
}

/** In a new tab if the browser can show it without running it; otherwise as a download, for its own program. */
export async function openOriginal({ path, type, metadata }: FileDetails): Promise<void> {
  const mediaType = inertType(type, extensionOf(path), metadata.properties?.Encoding);
  if (!mediaType) return saveOriginal(path);
  await askingForPassword(path, () => openInTab(path, mediaType));
}

async function openInTab(path: string, mediaType: string): Promise<void> {
  // The URL lives as long as the page, since the other tab may reload it or seek in it.
  const url = URL.createObjectURL(new Blob([await originalOf(path)], { type: mediaType }));
  const run = (): void => void open(url, '_blank', 'noopener');
  // After a permission prompt or a long unpacking, the click is too old to open a tab.
  if (navigator.userActivation.isActive) run();
  else toast(`${nameOf(path)} is ready.`, 'info', { label: 'Open it', run });
}
