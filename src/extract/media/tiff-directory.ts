// header:    | II or MM | magic | offset of the first directory |
// directory: | count | tag, type, count, the value or, if that is over four bytes, its offset | … |
import { NO_BYTES, viewOf } from '../bytes.ts';
import type { Read } from './reading.ts';

const ENTRY_BYTES = 12;
/** By type. */
const WIDTHS = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const [SHORT, RATIONAL, SIGNED_RATIONAL] = [3, 5, 10];

/** Reads only the values that are asked for. A photo has a hundred others, and a maker's note. */
export class TiffDirectory {
  readonly little: boolean;
  readonly #read: Read;
  readonly #entries: DataView;
  readonly #places = new Map<number, number>();

  static async first(read: Read): Promise<TiffDirectory> {
    const header = viewOf(await read(0, 8));
    const order = header.getUint16(0);
    if (order !== 0x4949 && order !== 0x4d4d) throw new RangeError('It is no TIFF header.');
    return TiffDirectory.#at(read, header.getUint32(4, order === 0x4949), order === 0x4949);
  }

  static async #at(read: Read, offset: number, little: boolean): Promise<TiffDirectory> {
    const count = viewOf(await read(offset, 2)).getUint16(0, little);
    return new TiffDirectory(read, viewOf(await read(offset + 2, count * ENTRY_BYTES)), little);
  }

  private constructor(read: Read, entries: DataView, little: boolean) {
    [this.#read, this.#entries, this.little] = [read, entries, little];
    for (let at = 0; at + ENTRY_BYTES <= entries.byteLength; at += ENTRY_BYTES) {
      this.#places.set(entries.getUint16(at, little), at);
    }
  }

  has(tag: number): boolean {
    return this.#places.has(tag);
  }

  /** The directory that this tag points to. */
  async below(tag: number): Promise<TiffDirectory | undefined> {
    const [offset] = await this.numbers(tag);
    return offset ? TiffDirectory.#at(this.#read, offset, this.little) : undefined;
  }

  async bytes(tag: number): Promise<Uint8Array> {
    const [at, entries] = [this.#places.get(tag), this.#entries];
    if (at === undefined) return NO_BYTES;
    const length = (WIDTHS[entries.getUint16(at + 2, this.little)] ?? 0) * entries.getUint32(at + 4, this.little);
    if (length <= 4) return new Uint8Array(entries.buffer, entries.byteOffset + at + 8, length);
    return this.#read(entries.getUint32(at + 8, this.little), length);
  }

  /** The first three at most. */
  async numbers(tag: number): Promise<number[]> {
    const [at, little] = [this.#places.get(tag), this.little];
    if (at === undefined) return [];
    const [type, view] = [this.#entries.getUint16(at + 2, little), viewOf(await this.bytes(tag))];
    return Array.from({ length: Math.min(3, view.byteLength / (WIDTHS[type] || Infinity)) }, (_, n) => {
      if (type === SHORT) return view.getUint16(2 * n, little);
      if (type !== RATIONAL && type !== SIGNED_RATIONAL) return view.getUint32(4 * n, little);
      const part = (at: number): number => (type === RATIONAL ? view.getUint32(at, little) : view.getInt32(at, little));
      // Unused minutes and seconds are often 0/0.
      return part(8 * n) && part(8 * n) / part(8 * n + 4);
    });
  }
}
