import { STYLE } from '../structured-text.ts';
import { latin1, slice, u16, u32, untilNul, utf16 } from './bytes.ts';
import { propertiesIn } from './doc-properties.ts';
import { codePageOfFont } from './windows-text.ts';

// Where a Word file keeps its characters ([MS-DOC] 2.4.1). The header (FIB) points at tables, which Word 97 keeps
// in a stream of their own. The piece table lists stretches of the main stream in reading order; a fast save only
// appends text and edits that list. Formatting, which includes "deleted", is filed by offset in 512-byte pages.

const WORD_97_VERSION = 106;
const WORD_97_MAGIC = 0xa5ec;
const PAGE = 512;

/** Places in the header's list of tables, which are the same from Word 6 on. */
export const TABLE = {
  styles: 1,
  characterPages: 12,
  paragraphPages: 13,
  fonts: 15,
  pieces: 33,
  drawings: 50,
  listDefinitions: 73,
  lists: 74,
};

export class WordFile {
  readonly main: Uint8Array;
  readonly tables: Uint8Array;
  /** Word 6 or Word 95. */
  readonly old: boolean;

  constructor(main: Uint8Array, tables: Uint8Array) {
    this.main = main;
    this.tables = tables;
    this.old = isOld(main);
  }

  table(index: number): Uint8Array {
    const at = (this.old ? 0x58 : 0x9a) + index * 8;
    return slice(this.tables, u32(this.main, at), u32(this.main, at + 4));
  }

  /** For a table of Word 97 that goes on past its stated length. */
  tableOnward(index: number): Uint8Array {
    return this.tables.subarray(u32(this.main, 0x9a + index * 8));
  }
}

export const isOld = (main: Uint8Array): boolean => u16(main, 0) !== WORD_97_MAGIC && u16(main, 2) < WORD_97_VERSION;

export const FLAG = { fastSaved: 0x4, encrypted: 0x100, secondTables: 0x200, wide: 0x1000 };
export const hasFlag = (main: Uint8Array, flag: number): boolean => (u16(main, 10) & flag) !== 0;

export interface Formatting {
  deleted?: boolean;
  font?: number;
  /** Each character stands for this one. */
  symbol?: [font: number, code: number];
  /** A sum of `STYLE`. */
  style?: number;
}

/** A range of the main stream. */
export interface Stretch extends Formatting {
  start: number;
  end: number;
}

export interface Piece extends Stretch {
  wide: boolean;
}

const PROPERTY = { deleted: 0x0800, font: 0x4a4f, symbol: 0x6a09, shift: 0x2a48, underline: 0x2a3e };
const OLD_PROPERTY = { deleted: 65, font: 93, symbol: 74, shift: -1, underline: -1 };
// prettier-ignore
const TOGGLES = new Map([[0x0835, STYLE.strong], [0x0836, STYLE.emphasis], [0x0837, STYLE.struck]]);

function formattingOf(properties: Uint8Array, old: boolean): Formatting {
  const formatting: Formatting = {};
  const { deleted, font, symbol, shift, underline } = old ? OLD_PROPERTY : PROPERTY;
  let style = 0;
  for (const [code, operand] of propertiesIn(properties, old)) {
    if (code === deleted) formatting.deleted = (operand[0] & 1) === 1;
    else if (code === font) formatting.font = u16(operand, 0);
    else if (code === symbol) formatting.symbol = [u16(operand, 0), old ? operand[2] : u16(operand, 2)];
    else if (code === shift) style |= [0, STYLE.raised, STYLE.lowered][operand[0]] ?? 0;
    else if (code === underline) style |= operand[0] ? STYLE.underline : 0;
    else if (operand[0] & 1) style |= TOGGLES.get(code) ?? 0;
  }
  return style ? { ...formatting, style } : formatting;
}

/** | 1, length, properties | … | 2, length, character positions, descriptors of 8 bytes |. Empty when there is none. */
export function readPieces(file: WordFile): Piece[] {
  const table = file.table(TABLE.pieces);
  const changes: Formatting[] = [];
  let at = 0;
  for (; table[at] === 1; at += 3 + u16(table, at + 1)) {
    changes.push(formattingOf(slice(table, at + 3, u16(table, at + 1)), file.old));
  }
  if (table[at] !== 2) return [];
  const list = slice(table, at + 5, u32(table, at + 1));
  const count = Math.max(0, Math.floor((list.length - 4) / 12));
  return Array.from({ length: count }, (_, n): Piece => {
    const descriptor = (count + 1) * 4 + n * 8;
    const offset = u32(list, descriptor + 2);
    const packed = !file.old && (offset & 0x4000_0000) !== 0;
    const wide = file.old ? hasFlag(file.main, FLAG.wide) : !packed;
    const start = packed ? (offset & 0x3fff_ffff) >>> 1 : offset;
    const length = Math.max(0, u32(list, n * 4 + 4) - u32(list, n * 4));
    // A fast save files a piece's formatting here: the number of a list above, or one property in short.
    const change = u16(list, descriptor + 6);
    const formatting =
      change & 1 ? changes[change >> 1] : formattingOf(Uint8Array.of((change >> 1) & 127, change >> 8), true);
    return { ...formatting, start, end: start + length * (wide ? 2 : 1), wide };
  });
}

/** The text as one piece: true of an old file that was saved in full, and a good guess when the table is lost. */
export function wholeText(main: Uint8Array): Piece {
  const [start, end] = [u32(main, 0x18), u32(main, 0x1c)];
  const wide = isOld(main) ? hasFlag(main, FLAG.wide) : end - start >= 2 * u32(main, 0x4c);
  return { start, end, wide };
}

/** The pages that a table lists: | offsets of runs | where each has its properties | … | properties | count of runs | */
export function* formattingPages(file: WordFile, index: number): Generator<{ page: Uint8Array; runs: number }> {
  const table = file.table(index);
  const numberSize = file.old ? 2 : 4;
  const count = Math.floor((table.length - 4) / (4 + numberSize));
  const pages = new Set<number>();
  let last = 0;
  for (let n = 0; n < count; n++) pages.add((last = (file.old ? u16 : u32)(table, (count + 1) * 4 + n * numberSize)));
  // Word 6 may list only the first pages, and leave the rest to follow them.
  if (file.old) for (let n = Math.max(count, 1); n < u16(file.main, 0x18e); n++) pages.add(++last);
  for (const number of pages) {
    const page = slice(file.main, number * PAGE, PAGE);
    yield { page, runs: page[PAGE - 1] ?? 0 };
  }
}

/** The ranges that have any formatting. Sorted, and none overlaps another. */
export function readFormatting(file: WordFile): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { page, runs } of formattingPages(file, TABLE.characterPages)) {
    for (let n = 0; n < runs; n++) {
      const at = page[(runs + 1) * 4 + n] * 2;
      const formatting = at ? formattingOf(slice(page, at + 1, page[at]), file.old) : {};
      const [start, end] = [u32(page, n * 4), u32(page, n * 4 + 4)];
      const inOrder = start < end && start >= (stretches.at(-1)?.end ?? 0);
      if (inOrder && Object.keys(formatting).length) stretches.push({ ...formatting, start, end });
    }
  }
  return stretches;
}

/** An index into `ranges`, which are sorted. */
export function firstEndingAfter(ranges: ReadonlyArray<{ end: number }>, offset: number): number {
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Cuts a piece where its formatting changes. */
export function* runsOf(piece: Piece, stretches: readonly Stretch[]): Generator<Piece> {
  let next = firstEndingAfter(stretches, piece.start);
  for (let start = piece.start; start < piece.end;) {
    const stretch = stretches.at(next);
    const inside = stretch !== undefined && stretch.start <= start;
    const end = Math.min(piece.end, inside ? stretch.end : (stretch?.start ?? Infinity));
    yield { ...(inside && stretch), ...piece, start, end };
    if (inside) next++;
    start = end;
  }
}

/** | size, or count | length, family, weight, charset, …, name | … Only in an old file has a font its code page. */
export function readFonts(file: WordFile): Array<{ name: string; codePage?: number }> {
  const table = file.table(TABLE.fonts).subarray(0, 65_536);
  const fonts = [];
  for (let at = file.old ? 2 : 4; at < table.length; at += table[at] + 1) {
    const font = table.subarray(at, at + table[at] + 1);
    const name = untilNul(file.old ? latin1(font.subarray(6)) : utf16(font.subarray(40)));
    fonts.push({ name, codePage: file.old ? codePageOfFont(font[4], name) : undefined });
  }
  return fonts;
}
