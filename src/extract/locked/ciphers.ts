// What the locks of several formats are built from.
import { concat } from '../bytes.ts';

export const AES_BLOCK = 16;

export const counterBytes = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);

export const startsWith = (bytes: Uint8Array, start: Uint8Array): boolean =>
  start.every((byte, n) => byte === bytes[n]);

/** Empty for text that is no base 64. */
export function fromBase64(text = ''): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  } catch {
    return new Uint8Array(0);
  }
}

export type Hash = (...pieces: Uint8Array[]) => Uint8Array;

export async function hashNamed(name = ''): Promise<Hash | undefined> {
  const { createMD5, createSHA1, createSHA256, createSHA384, createSHA512 } = await import('hash-wasm');
  const creators = {
    MD5: createMD5,
    SHA1: createSHA1,
    SHA256: createSHA256,
    SHA384: createSHA384,
    SHA512: createSHA512,
  };
  const hasher = await new Map(Object.entries(creators)).get(name.replace('-', ''))?.();
  if (!hasher) return undefined;
  return (...pieces) => {
    hasher.init();
    for (const piece of pieces) hasher.update(piece);
    return hasher.digest('binary');
  };
}

export type Decrypt = (bytes: Uint8Array, iv?: Uint8Array) => Promise<Uint8Array>;

/** Without `iv` the mode is ECB. Web Crypto has only CBC with padding, so a block of padding is made up for it. */
export async function aes(raw: Uint8Array): Promise<Decrypt> {
  const key = await crypto.subtle.importKey('raw', Uint8Array.from(raw), 'AES-CBC', false, ['encrypt', 'decrypt']);
  const cbc = (iv: Uint8Array): AesCbcParams => ({ name: 'AES-CBC', iv: Uint8Array.from(iv.subarray(0, AES_BLOCK)) });
  return async (all, iv) => {
    const bytes = all.subarray(0, all.length & -AES_BLOCK);
    if (bytes.length === 0) return bytes;
    const padding = await crypto.subtle.encrypt(cbc(bytes.subarray(-AES_BLOCK)), key, new Uint8Array(0));
    const padded = concat([bytes, new Uint8Array(padding)]) as Uint8Array<ArrayBuffer>;
    const clear = new Uint8Array(await crypto.subtle.decrypt(cbc(iv ?? new Uint8Array(AES_BLOCK)), key, padded));
    if (!iv) for (let at = AES_BLOCK; at < clear.length; at++) clear[at] ^= bytes[at - AES_BLOCK];
    return clear;
  };
}

/** In place. Web Crypto does not have it. */
export function rc4(key: Uint8Array, bytes: Uint8Array): Uint8Array {
  const state = new Uint8Array(256).map((_, n) => n);
  let j = 0;
  const mix = (i: number, extra: number): void => {
    const held = state[i];
    j = (j + held + extra) & 255;
    state[i] = state[j];
    state[j] = held;
  };
  for (let i = 0; i < 256; i++) mix(i, key[i % key.length]);
  j = 0;
  for (let at = 0; at < bytes.length; at++) {
    mix((at + 1) & 255, 0);
    bytes[at] ^= state[(state[(at + 1) & 255] + state[j]) & 255];
  }
  return bytes;
}
