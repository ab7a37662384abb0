// Checksums and compression. Both are WASM: await `loadCodecs` once before any other call.
import * as zstd from '@bokuweb/zstd-wasm';
import { createXXHash32, type IHasher } from 'hash-wasm';
import type { BlockKey } from './store.ts';

export const CHECKSUM_BYTES = 4;

let hasher: IHasher;
let loading: Promise<unknown> | undefined;
let giveUp: ((error: Error) => void) | undefined;

export async function loadCodecs(): Promise<void> {
  await (loading ??= new Promise((resolve, reject) => {
    giveUp = reject;
    Promise.all([zstd.init(), createXXHash32().then((created) => (hasher = created))]).then(resolve, reject);
  }));
}

/** Ends a load that is still under way, for all who wait for it now or later. */
export const giveUpOnCodecs = (error: Error): void => giveUp?.(error);

// The key is part of the checksum, so a sound block in the wrong place fails too.
const checksum = (key: BlockKey, data: Uint8Array): Uint8Array =>
  hasher.init().update(key.join('/')).update(data).digest('binary');

/** block: | data | checksum | */
export function seal(key: BlockKey, data: Uint8Array): Uint8Array {
  const block = new Uint8Array(data.length + CHECKSUM_BYTES);
  block.set(data);
  block.set(checksum(key, data), data.length);
  return block;
}

/** The block's data, or undefined if it fails its checksum. */
export function unseal(key: BlockKey, block: unknown): Uint8Array | undefined {
  if (!(block instanceof Uint8Array) || block.length < CHECKSUM_BYTES) return undefined;
  const data = block.subarray(0, block.length - CHECKSUM_BYTES);
  return checksum(key, data).every((byte, n) => byte === block[data.length + n]) ? data : undefined;
}

export const compress = (bytes: Uint8Array): Uint8Array => zstd.compress(bytes, 1);
export const decompress = (bytes: Uint8Array): Uint8Array => zstd.decompress(bytes);

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const packText = (text: string): Uint8Array => compress(encoder.encode(text));
export const decodeText = (bytes: Uint8Array): string => decoder.decode(bytes);
export const unpackText = (bytes: Uint8Array): string => decodeText(decompress(bytes));
export const packJson = (value: unknown): Uint8Array => packText(JSON.stringify(value));
export const unpackJson = <T>(bytes: Uint8Array): T => JSON.parse(unpackText(bytes)) as T;
