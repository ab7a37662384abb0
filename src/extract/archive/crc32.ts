// The checksum of zip, gzip and PST. It is WASM: await `loadCrc32` once before any other call.
import { createCRC32, type IHasher } from 'hash-wasm';

// One for all streams, since making one takes as long as checking 200 KB.
let hasher: IHasher;
let loading: Promise<IHasher> | undefined;

export async function loadCrc32(): Promise<void> {
  hasher = await (loading ??= createCRC32());
}

/** `previous` is the checksum of the bytes before these. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  // The hasher always starts afresh. A CRC is linear, so `previous` can be folded into the first four bytes instead.
  const head = Uint8Array.from(bytes.subarray(0, 4), (byte, at) => byte ^ (previous >>> (8 * at)));
  const unfolded = head.length < 4 ? previous >>> (8 * head.length) : 0;
  return (parseInt(hasher.init().update(head).update(bytes.subarray(4)).digest('hex'), 16) ^ unfolded) >>> 0;
}
