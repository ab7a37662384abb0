// A page gives a glyph's width only where it differs from the font's, and only widths tell where a word ends.
import { be16, be32 } from '../big-endian.ts';
import { latin1, slice } from '../office/bytes.ts';

const OBFUSCATED_BYTES = 32;

/** A TrueType or OpenType font. What it lacks is undefined. */
export class Font {
  readonly #tables = new Map<string, Uint8Array>();
  readonly #glyphs = new Map<number, number>();
  readonly #characters = new Map<number, number>();

  /** The start of an `.odttf` is scrambled with the GUID that is its name. */
  constructor(name: string, stored: Uint8Array) {
    const bytes = new Uint8Array(stored);
    const guid = /([\da-f]{32})\.odttf$/i.exec(name.replaceAll('-', ''))?.[1];
    for (let n = 0; guid && n < OBFUSCATED_BYTES; n++)
      bytes[n] ^= parseInt(guid.slice(30 - 2 * (n % 16)).slice(0, 2), 16);
    for (let n = 0; n < Math.min(be16(bytes, 4), 64); n++) {
      const at = 12 + 16 * n;
      this.#tables.set(latin1(slice(bytes, at, 4)), slice(bytes, be32(bytes, at + 8), be32(bytes, at + 12)));
    }
    this.#readCharacterMap();
  }

  glyphOf(character: number): number | undefined {
    return this.#glyphs.get(character);
  }

  characterOf(glyph: number): string | undefined {
    const code = this.#characters.get(glyph);
    return code === undefined ? undefined : String.fromCharCode(code);
  }

  /** In ems. */
  widthOf(glyph: number): number | undefined {
    const [head, hhea, hmtx] = ['head', 'hhea', 'hmtx'].map((name) => this.#tables.get(name));
    if (!head || !hhea || !hmtx) return undefined;
    const width = be16(hmtx, 4 * Math.min(glyph, be16(hhea, 34) - 1)) / be16(head, 18);
    return Number.isFinite(width) ? width : undefined;
  }

  /** Format 4: lists of the segments' ends, starts, deltas and offsets. */
  #readCharacterMap(): void {
    const cmap = this.#tables.get('cmap');
    if (!cmap) return;
    const map = Array.from({ length: Math.min(be16(cmap, 2), 16) }, (_, n) =>
      cmap.subarray(be32(cmap, 8 + 8 * n)),
    ).findLast((table) => be16(table, 0) === 4);
    if (!map) return;
    const list = be16(map, 6);
    for (let at = 0, next = 0; at < list; at += 2) {
      const [start, delta, offset] = [1, 2, 3].map((n) => be16(map, 16 + n * list + at));
      for (next = Math.max(next, start); next <= be16(map, 14 + at); next++) {
        const listed = offset ? be16(map, 16 + 3 * list + at + offset + 2 * (next - start)) : next;
        const glyph = listed && (listed + delta) & 0xffff;
        if (!glyph) continue;
        this.#glyphs.set(next, glyph);
        if (!this.#characters.has(glyph)) this.#characters.set(glyph, next);
      }
    }
  }
}
