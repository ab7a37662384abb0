import { Gunzip } from 'fflate';
import { concat, indexOfBytes, viewOf, type Chunks } from '../bytes.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { extractCompressed, unpackWithinLimits, type Unpacker } from './compressed.ts';
import { crc32, loadCrc32 } from './crc32.ts';
import { pump, type Pushed } from './inflate.ts';

/** Enough of the latest input to hold a member's trailer and the next one's header. */
const RECENT_BYTES = 4096;

/**
 * fflate reads any number of gzip members, but checks none, and fails on the padding that tapes and some servers add.
 * A member is whole when its checksum and size turn up in the input; what follows the last whole one is ignored.
 */
class CheckedGunzip implements Pushed {
  readonly #gunzip: Gunzip;
  #recent: Uint8Array = new Uint8Array(0);
  #crc = 0;
  #size = 0;
  #padded = false;

  constructor(emit: (output: Uint8Array) => void) {
    this.#gunzip = new Gunzip((output) => {
      this.#crc = crc32(output, this.#crc);
      this.#size += output.length;
      emit(output);
    });
    this.#gunzip.onmember = () => {
      this.#checkMember();
      this.#crc = this.#size = 0;
    };
  }

  push(chunk: Uint8Array, final: boolean): void {
    if (this.#padded) return;
    this.#recent = concat([this.#recent.subarray(-RECENT_BYTES), chunk]);
    try {
      if (!final) return this.#gunzip.push(chunk);
    } catch {
      this.#padded = true;
    }
    this.#checkMember();
  }

  #checkMember(): void {
    const trailer = new Uint8Array(8);
    viewOf(trailer).setUint32(0, this.#crc, true);
    viewOf(trailer).setUint32(4, this.#size % 2 ** 32, true);
    if (indexOfBytes(this.#recent, String.fromCharCode(...trailer)) < 0) throw new Error('The checksum is wrong.');
  }
}

const unpack: Unpacker = async function* (packed) {
  await loadCrc32();
  yield* pump(packed, (emit) => new CheckedGunzip(emit));
};

export const gunzip = (packed: Chunks): AsyncIterable<Uint8Array> => unpackWithinLimits(packed, unpack);

export function extractGzip(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const seconds = source.head.length >= 8 ? viewOf(source.head).getUint32(4, true) : 0;
  return extractCompressed(source, context, unpack, 1000 * seconds || undefined);
}
