// The keys of Word, Excel and PowerPoint up to 2003, by [MS-OFFCRYPTO] 2.3.5 (CryptoAPI), 2.3.6 (RC4) and 2.3.7 (XOR).
import { concat } from '../bytes.ts';
import { slice, u16, u32 } from '../office/bytes.ts';
import { counterBytes, hashNamed, rc4, startsWith } from './ciphers.ts';
import { encodingsOf, utf16Of } from './password-bytes.ts';

/** Office 97 and those before it drop what is typed after this. */
const MOST_OLD_CHARACTERS = 15;
const XOR_PADDING = [0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80, 0x00, 0xbe, 0x0f, 0x00, 0xbf, 0x0f, 0x00];

export type BlockKeys = (block: number) => Uint8Array;

/**
 * The key of each block, if the password is right.
 *
 *     RC4:       | 1, 1 | salt | verifier | its hash |
 *     CryptoAPI: | 2 to 4, 2 | flags | length | flags, 0, cipher, hash, key bits, … | 16 | salt | verifier | 20 | its hash |
 */
export async function rc4Keys(header: Uint8Array, password: string): Promise<BlockKeys | undefined> {
  const isOld = u16(header, 2) === 1;
  const hash = await hashNamed(isOld ? 'MD5' : 'SHA1');
  const saltAt = isOld ? 4 : 16 + u32(header, 8);
  const hashAt = saltAt + (isOld ? 32 : 36);
  if (!hash || header.length < hashAt + 16) return undefined;
  const salt = slice(header, saltAt, 16);
  const keyBytes = isOld ? 16 : u32(header, 28) >>> 3 || 5;
  for (const typed of new Set([password, isOld ? password.slice(0, MOST_OLD_CHARACTERS) : password])) {
    const seed = isOld ? concat([hash(utf16Of(typed)).subarray(0, 5), salt]) : salt;
    const secret = isOld ? hash(...Array<Uint8Array>(16).fill(seed)).subarray(0, 5) : hash(seed, utf16Of(typed));
    const keyOf: BlockKeys = (block) => {
      const key = hash(secret, counterBytes(block)).subarray(0, keyBytes);
      return keyBytes === 5 ? concat([key, new Uint8Array(11)]) : key;
    };
    const verifier = rc4(keyOf(0), Uint8Array.of(...slice(header, saltAt + 16, 16), ...slice(header, hashAt, 20)));
    if (startsWith(verifier.subarray(16), hash(verifier.subarray(0, 16)))) return keyOf;
  }
  return undefined;
}

/** A copy in the clear, of a stream whose key changes with every block. */
export function decryptBlocks(stream: Uint8Array, keyOf: BlockKeys, blockBytes: number): Uint8Array {
  const clear = new Uint8Array(stream);
  for (let at = 0; at < clear.length; at += blockBytes) rc4(keyOf(at / blockBytes), slice(clear, at, blockBytes));
  return clear;
}

export const rotateByte = (byte: number, left: number): number => ((byte << left) | (byte >> (8 - left))) & 255;

function xorVerifier(password: Uint8Array): number {
  const step = (sum: number, byte: number): number => (((sum << 1) & 0x7fff) | (sum >> 14)) ^ byte;
  return [password.length, ...password].reduceRight(step, 0) ^ 0xce4b;
}

/** The specification's tables are the steps of a shift register with the polynomial of CRC-16-CCITT. */
function xorKey(password: Uint8Array): number {
  const shift = (register: number): number => ((register << 1) & 0xffff) ^ (register & 0x8000 ? 0x1021 : 0);
  let [key, term, start] = [0, 0x8000, 0xffff];
  for (const byte of password.toReversed()) {
    for (let bit = 0; bit < 8; bit++) {
      [term, start] = [shift(term), shift(start)];
      if (((byte & 0x7f) >> bit) & 1) key ^= term;
    }
  }
  return key ^ start;
}

/** The 16 bytes that a file is XORed with, if the password gives the two numbers that it holds. */
export function xorMask(
  { key, verifier }: { key: number; verifier: number },
  password: string,
  rotation: number,
): Uint8Array | undefined {
  const typed = password.slice(0, MOST_OLD_CHARACTERS);
  const lowBytes = Uint8Array.from(typed, (character) => character.charCodeAt(0) & 255 || character.charCodeAt(0) >> 8);
  const bytes = [lowBytes, ...encodingsOf(typed)]
    .map((encoding) => encoding.subarray(0, MOST_OLD_CHARACTERS))
    .find((encoding) => xorKey(encoding) === key && xorVerifier(encoding) === verifier);
  return (
    bytes &&
    Uint8Array.of(...bytes, ...XOR_PADDING)
      .subarray(0, 16)
      .map((byte, n) => rotateByte(byte ^ ((n & 1 ? key >> 8 : key) & 255), rotation))
  );
}
