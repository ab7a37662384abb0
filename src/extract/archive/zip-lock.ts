import { createSHA256 } from 'hash-wasm';
import { encodingsOf } from '../locked/password-bytes.ts';
import type { Passwords } from '../locked/passwords.ts';
import { needsPassword, unknownCipher } from '../locked/problems.ts';
import { ExtractError, type Member, type RandomAccess } from '../types.ts';
import { checkUnpacked } from './compressed.ts';
import { lockedData } from './zip-js.ts';
import { chunksOf, DEFLATE64, unpacked, type ZipEntry } from './zip-reader.ts';

/** PKWARE's own, which only its programs write. */
const STRONG_ENCRYPTION = 0x40;
const CIPHER_OVERHEAD = { old: 12, aes: [20, 24, 28] };

/** Zip programs copy a member's encrypted data as it is when they change another. */
async function sealOf(data: RandomAccess, progress: () => void): Promise<string> {
  const hasher = await createSHA256();
  for await (const chunk of chunksOf(data)) {
    hasher.update(chunk);
    progress();
  }
  return hasher.digest();
}

/**
 * One wrong password in 256 passes the old cipher's check, and one in 65,536 that of AES. So a password fits only
 * when the whole member has come out right, and a locked member is never called damaged.
 */
export async function lockedMember(
  entry: ZipEntry,
  data: RandomAccess,
  passwords: Passwords,
  progress: () => void,
): Promise<Pick<Member, 'content' | 'seal'>> {
  if (entry.flags & STRONG_ENCRYPTION) return { content: unknownCipher() };
  const seal = await sealOf(data, progress);
  const locked = await lockedData(entry, data);
  const packedSize = data.size - (entry.aes ? CIPHER_OVERHEAD.aes[entry.aes.strength - 1] : CIPHER_OVERHEAD.old);
  const content = (password: Uint8Array): AsyncIterable<Uint8Array> =>
    entry.method === DEFLATE64
      ? unpacked({ ...entry, method: 0 }, locked.unpack(password))
      : unpacked({ ...entry, packedSize }, locked.decrypt(password));

  async function fits(password: Uint8Array): Promise<boolean> {
    if (!(await locked.mayFit(password))) return false;
    let size = 0;
    const chunks = (entry.aes ? locked.decrypt(password) : content(password))[Symbol.asyncIterator]();
    for (;;) {
      const next = await chunks.next().catch((error: unknown) => {
        const isOfTheData =
          error instanceof ExtractError ? error.status === 'damaged' : !(error instanceof DOMException);
        if (!isOfTheData) throw error;
      });
      if (!next || next.done) return next !== undefined;
      checkUnpacked((size += next.value.length), data.size);
      progress();
    }
  }

  const password = await passwords.find(async (typed) => {
    for (const encoding of encodingsOf(typed)) if (await fits(encoding)) return encoding;
    return undefined;
  });
  return { seal, content: password ? content(password) : needsPassword() };
}
