// The two ways in which a book's records of text are packed.
import { be16, be32 } from '../big-endian.ts';
import { hasAt, viewOf } from '../bytes.ts';
import { ExtractError } from '../types.ts';

/** A record unpacks to 4,096 bytes, and never to many more. */
const MOST_BYTES = 1 << 16;
const MOST_PHRASE_BYTES = 64 << 20;
const DEEPEST_PHRASE = 32;

export const corrupt = (): ExtractError =>
  new ExtractError('damaged', 'Its packed text is corrupt or cut short. Look for another copy.');

/** 1 to 8: so many bytes as they are. 0x80 to 0xBF: with the next byte, a copy. From 0xC0: a space and a letter. */
export function unpackPalmDoc(packed: Uint8Array): Uint8Array {
  const out = new Uint8Array(5 * packed.length);
  let size = 0;
  for (let at = 0; at < packed.length;) {
    const code = packed[at++];
    if (code >= 0xc0) {
      out[size++] = 0x20;
      out[size++] = code ^ 0x80;
    } else if (code >= 0x80) {
      const pair = be16(packed, at++ - 1);
      const distance = (pair & 0x3fff) >> 3;
      if (!distance || distance > size || at > packed.length) throw corrupt();
      for (let left = (pair & 7) + 3; left; left--, size++) out[size] = out[size - distance];
    } else if (code >= 1 && code <= 8) {
      for (const byte of packed.subarray(at, (at += code))) out[size++] = byte;
    } else out[size++] = code;
  }
  return out.subarray(0, size);
}

interface Phrase {
  bytes: Uint8Array;
  packed: boolean;
}

/** Huffman codes (the HUFF record) that stand for phrases (the CDIC records), which may be packed in turn. */
export class HuffmanPhrases {
  readonly #huff: Uint8Array;
  readonly #phrases: Phrase[] = [];
  #phraseBytes = 0;

  constructor([huff, ...dictionaries]: Uint8Array[]) {
    if (!huff || !hasAt(huff, 0, 'HUFF')) throw corrupt();
    this.#huff = huff;
    for (const cdic of dictionaries) {
      if (!hasAt(cdic, 0, 'CDIC') || cdic.length < 16) throw corrupt();
      const view = viewOf(cdic);
      const count = Math.min(
        2 ** view.getUint32(12),
        view.getUint32(8) - this.#phrases.length,
        (cdic.length - 16) >> 1,
      );
      for (let n = 0; n < count; n++) {
        const at = 16 + be16(cdic, 16 + 2 * n);
        const length = be16(cdic, at);
        this.#phrases.push({ bytes: cdic.subarray(at + 2, at + 2 + (length & 0x7fff)), packed: length < 0x8000 });
      }
    }
  }

  unpack(packed: Uint8Array, depth = 0): Uint8Array {
    const huff = this.#huff;
    const [byFirstByte, byLength] = [be32(huff, 8), be32(huff, 12)];
    const pieces: Uint8Array[] = [];
    let size = 0;
    for (let bit = 0; ;) {
      const window = ((be32(packed, bit >> 3) << (bit & 7)) | (packed[(bit >> 3) + 4] >> (8 - (bit & 7)))) >>> 0;
      // | largest code, 24 bits | whether the length is final | … | length, 5 bits |
      const entry = be32(huff, byFirstByte + 4 * (window >>> 24));
      let [length, largest] = [entry & 31, entry >>> 8];
      if (!length) throw corrupt();
      if (!(entry & 0x80)) {
        // The smallest and the largest code of each length.
        while (length < 32 && window >>> (32 - length) < be32(huff, byLength + 8 * length - 8)) length++;
        largest = be32(huff, byLength + 8 * length - 4);
      }
      if ((bit += length) > 8 * packed.length) break;
      const phrase = this.#phrase(largest - (window >>> (32 - length)), depth);
      if ((size += phrase.length) > MOST_BYTES) throw corrupt();
      pieces.push(phrase);
    }
    const out = new Uint8Array(size);
    pieces.reduce((at, piece) => (out.set(piece, at), at + piece.length), 0);
    return out;
  }

  #phrase(index: number, depth: number): Uint8Array {
    const phrase = this.#phrases[index] as Phrase | undefined;
    if (!phrase || depth > DEEPEST_PHRASE || this.#phraseBytes > MOST_PHRASE_BYTES) throw corrupt();
    if (phrase.packed) {
      phrase.bytes = this.unpack(phrase.bytes, depth + 1);
      phrase.packed = false;
      this.#phraseBytes += phrase.bytes.length;
    }
    return phrase.bytes;
  }
}
