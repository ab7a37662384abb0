import { hasAt } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { Bitmaps } from '../ocr/bitmaps.ts';
import type { ExtractContext, Part } from '../types.ts';
import { u32 } from './bytes.ts';
import { metafileText } from './metafile.ts';
import { recordAt } from './office-art.ts';
import { inflate } from './zlib.ts';

/** A larger metafile wraps a bitmap. */
export const MAX_METAFILE_BYTES = 16 << 20;

// [MS-ODRAW] 2.2.24: | record header | one or two ids of 16 bytes | size, 28 bytes, 0 if compressed, 1 byte | picture |
const RECORD_STARTS = ['\x40\x3d\x1a\xf0', '\x50\x3d\x1a\xf0', '\x60\x21\x1b\xf0', '\x70\x21\x1b\xf0'];

/** The text in the metafiles of a Word, Excel or PowerPoint 97 file. */
export class PictureTexts {
  /** Each picture is small, but together they could unpack without end. */
  #budget: number = LIMITS.bufferedBytes;

  /** Empty unless a metafile's record starts at `at`. */
  at(bytes: Uint8Array, at: number): string {
    if (!RECORD_STARTS.some((start) => hasAt(bytes, at, start))) return '';
    const { instance, body } = recordAt(bytes, at);
    const header = body.subarray(instance & 1 ? 32 : 16);
    const size = u32(header, 0);
    if (size > MAX_METAFILE_BYTES || size > this.#budget) return '';
    this.#budget -= Math.max(size, body.length);
    try {
      return metafileText(header[32] ? header.subarray(34) : inflate(header.subarray(34), size));
    } catch {
      // Office shows a broken picture as a red cross, and the document is none the worse.
      return '';
    }
  }

  /** For a stream that has pictures among other data. Each text comes once. */
  within(bytes: Uint8Array): Set<string> {
    const texts = new Set<string>();
    for (let at = bytes.indexOf(0xf0, 3); at >= 0; at = bytes.indexOf(0xf0, at + 1)) {
      if (bytes[at - 1] >> 1 === 0x1a >> 1) texts.add(this.at(bytes, at - 3));
    }
    return texts;
  }
}

// [MS-ODRAW] 2.2.27 to 2.2.30: | record header | one or two ids of 16 bytes | 1 byte | JPEG, PNG or TIFF |
const BITMAP_TYPES = [0x1d, 0x1e, 0x29, 0x2a];

/** Counts or recognises the bitmaps in these streams of a Word, Excel or PowerPoint 97 file. */
export function bitmapsWithin(streams: Uint8Array[], context: ExtractContext): AsyncGenerator<Part> {
  const bitmaps = new Bitmaps(context);
  const ids = new Set<string>();
  for (const bytes of streams) {
    for (let at = bytes.indexOf(0xf0, 3); at >= 0; at = bytes.indexOf(0xf0, at + 1)) {
      if (!BITMAP_TYPES.includes(bytes[at - 1]) || (bytes[at - 3] & 15) !== 0) continue;
      const { instance, body } = recordAt(bytes, at - 3);
      const [id, picture] = [body.subarray(0, 16).join(), body.subarray(instance & 1 ? 33 : 17)];
      if (!['\xff\xd8\xff', '\x89PNG', 'II*\0', 'MM\0*'].some((start) => hasAt(picture, 0, start))) continue;
      // Some programs leave every id at zero.
      if (!ids.has(`${id} ${body.length}`)) bitmaps.add(picture);
      ids.add(`${id} ${body.length}`);
    }
  }
  return bitmaps.parts();
}
