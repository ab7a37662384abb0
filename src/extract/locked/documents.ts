// A locked document of an office suite is made into the file that it would be without its lock, and read as that.
import { openZip } from '../archive/zip-reader.ts';
import { hasAt } from '../bytes.ts';
import { isCompoundFile, openCompoundFile, type Storage } from '../office/compound-file.ts';
import { writeCompoundFile } from '../office/compound-writer.ts';
import { treeOf } from '../office/embedded.ts';
import { ExtractError, type Source } from '../types.ts';
import { wordLock } from './doc-lock.ts';
import type { Lock } from './lock.ts';
import { openDocumentLock } from './odf-lock.ts';
import { packageLock } from './package-lock.ts';
import type { Passwords } from './passwords.ts';
import { slidesLock } from './ppt-lock.ts';
import { workbookLock } from './xls-lock.ts';

async function excelLock(root: Storage): Promise<Lock | undefined> {
  const name = root.spelling(root.names.includes('workbook') ? 'workbook' : 'book');
  const stream = await root.stream(name);
  const lock = stream && workbookLock(stream);
  if (!lock) return undefined;
  return async (password) => {
    const clear = await lock(password);
    return clear && writeCompoundFile((await treeOf(root)).set(name, clear));
  };
}

async function lockOf(source: Source, format: string, progress: () => void): Promise<Lock | undefined> {
  if (!isCompoundFile(source.head)) {
    if (format === 'xls') return workbookLock(await source.bytes());
    const isZipped = /^od[tsp]$/.test(format) && hasAt(source.head, 0, 'PK');
    return isZipped ? openDocumentLock(await openZip(await source.random()), progress) : undefined;
  }
  const root = await openCompoundFile(await source.random());
  if (format === 'doc') return wordLock(root);
  if (format === 'xls') return excelLock(root);
  if (format === 'ppt') return slidesLock(root);
  return root.names.includes('encryptedpackage') ? packageLock(root) : undefined;
}

/** Its bytes in the clear. Nothing if it is not locked, or no password fits: its own reader then says which. */
export async function unlockDocument(
  source: Source,
  format: string,
  passwords: Passwords,
  progress: () => void = () => {},
): Promise<Uint8Array | undefined> {
  const lock = await lockOf(source, format, progress).catch((error: unknown) => {
    // Its reader may yet salvage something.
    if (error instanceof ExtractError && error.status === 'damaged') return undefined;
    throw error;
  });
  return lock && passwords.find(lock);
}
