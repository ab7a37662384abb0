// Ways to the few parts of a large file that hold its metadata.
import { ByteReader } from '../archive/byte-reader.ts';
import type { Source } from '../types.ts';

/** Fewer bytes only at the end of the file. They are valid until the next call. */
export type Read = (offset: number, length: number) => Promise<Uint8Array>;

/** No block of metadata is larger, so a length past this is damage. */
export const MOST_BLOCK_BYTES = 16 << 20;

function refuseIfLong(length: number, most = MOST_BLOCK_BYTES): void {
  if (!(length >= 0 && length <= most)) throw new RangeError(`A block of metadata claims ${length} bytes.`);
}

export const readHeld =
  (bytes: Uint8Array): Read =>
  (offset, length) =>
    Promise.resolve(bytes.subarray(offset, offset + length));

/** Holds nothing that it has passed, but for the head, so offsets beyond that must ascend. */
export function readForward(source: Source, most?: number): Read {
  let reader: ByteReader | undefined;
  return async (offset, length) => {
    refuseIfLong(length, most);
    if (offset + length <= source.head.length) return source.head.subarray(offset, offset + length);
    reader ??= new ByteReader(source.chunks());
    if (offset < reader.position) throw new RangeError('Its parts overlap.');
    await reader.skipTo(offset);
    return reader.peek(length);
  };
}

/** For formats whose offsets point anywhere. Most files have all that is asked for in their head. */
export function readAnywhere(source: Source): Read {
  return async (offset, length) => {
    refuseIfLong(length);
    if (offset + length <= source.head.length) return source.head.subarray(offset, offset + length);
    return (await source.random()).read(offset, length);
  };
}

/** What lies from `start` on, as a file of its own. */
export const readFrom =
  (read: Read, start: number): Read =>
  (offset, length) =>
    read(start + offset, length);

export const nameAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

/** Unsigned and big-endian, of any width. */
export function numberAt(bytes: Uint8Array, at: number, width: number): number {
  if (at + width > bytes.length) throw new RangeError('It ends within a number.');
  let value = 0;
  for (let n = 0; n < width; n++) value = value * 256 + bytes[at + n];
  return value;
}
