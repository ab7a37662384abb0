// A conversion has the library twice, plain and encrypted. The manifest says which counts, and the other is stray.
import { envelopeOf } from '../../store/encryption/envelope.ts';
import { HANDLE_NOTES, isEncrypted } from '../../store/encryption/namespace.ts';
import type { LibraryStore } from '../../store/index.ts';

async function findStrays(stored: LibraryStore): Promise<{ files: string[]; notes: string[] }> {
  const [record, files, notes] = await Promise.all([stored.readManifest(), stored.files(), stored.noteKeys('')]);
  const encrypted = envelopeOf(record) !== undefined;
  const isStray = (name: string): boolean => isEncrypted(name) !== encrypted && !name.startsWith(HANDLE_NOTES);
  return { files: files.filter(isStray), notes: notes.filter(isStray) };
}

export async function hasStrays(stored: LibraryStore): Promise<boolean> {
  const { files, notes } = await findStrays(stored);
  return files.length + notes.length > 0;
}

/** It needs neither the key nor any room. The caller holds the writer's lock. */
export async function removeStrays(stored: LibraryStore): Promise<void> {
  const { files, notes } = await findStrays(stored);
  if (notes.length) await stored.commitNotes({ remove: notes });
  if (files.length === 0) return;
  await stored.removeFiles(files);
  await stored.reclaim?.(files).catch(() => {});
}
