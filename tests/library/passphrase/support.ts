import { createHash } from 'node:crypto';
import type { LibraryStore } from '../../../src/store/index.ts';

export const PHRASE = 'four quiet herons';

/** In the place of Argon2, whose purpose is to be slow. */
export const quickStretch = {
  stretch: async (passphrase: string, salt: Uint8Array) =>
    createHash('sha256').update(salt).update(passphrase).digest(),
};

/** The files and notes that are stored plain, but for the folders' handles. */
export async function plainIn(stored: LibraryStore): Promise<string[]> {
  const names = [...(await stored.files()), ...(await stored.noteKeys(''))];
  return names.filter((name) => !/^(?:[\da-f]{16}_|handle\/)/.test(name));
}
