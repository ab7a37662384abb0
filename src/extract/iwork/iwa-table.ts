// A table keeps its rows in tiles, and its strings, formats and comments in lists that the cells point into.
//   cell: | version | kind | … | flags | a value for each flag that is set |
import { f64, u16, u32 } from '../office/bytes.ts';
import { booleanText } from '../office/sheet.ts';
import { CellFormats } from './cell-formats.ts';
import type { Objects } from './objects.ts';
import type { Message } from './protobuf.ts';
import { durationText, type Cell, type Table } from './tables.ts';

const MODEL = { store: 4, name: 8 };
const STORE = {
  tiles: 3,
  strings: 4,
  tileRows: 9,
  oldFormats: 11,
  menus: 16,
  richTexts: 17,
  comments: 19,
  formats: 22,
};
const ENTRY = { key: 1, string: 3, reference: 4, format: 6, richText: 9, comment: 10 };
const ROW = { index: 1, oldCells: 3, oldOffsets: 4, cells: 6, offsets: 7, wideOffsets: 8 };
const KIND = { number: 2, text: 3, date: 5, boolean: 6, duration: 7, richText: 9, currency: 10 };
/** The field of a format that names a pop-up menu. Before version 5, such a cell holds only its choice's number. */
const MENU = 39;
const NO_CELL = 0xffff;
const TILE_ROWS = 256;
const DECIMAL_BIAS = 6176;

type Value =
  'decimal' | 'double' | 'seconds' | 'string' | 'richText' | 'comment' | `${'number' | 'currency' | 'date'}Format`;
/** The values in their order. One without a name is of no use here. */
type Layout = ReadonlyArray<[flag: number, name?: Value]>;

const SIZES: Partial<Record<Value, number>> = { decimal: 16, double: 8, seconds: 8 };
// prettier-ignore
const LAYOUT: Layout = [
  [1, 'decimal'], [2, 'double'], [4, 'seconds'], [8, 'string'], [0x10, 'richText'], [0x20], [0x40], [0x80], [0x100],
  [0x200], [0x400], [0x800], [0x1000], [0x2000, 'numberFormat'], [0x4000, 'currencyFormat'], [0x8000, 'dateFormat'],
  [0x1_0000], [0x2_0000], [0x4_0000], [0x8_0000, 'comment'],
];
/** Before version 5, where one format serves every kind. */
// prettier-ignore
const OLD_LAYOUT: Layout = [
  [2], [0x80], [0x400], [0x800], [4, 'numberFormat'], [8], [0x100], [0x200, 'richText'], [0x1000, 'comment'], [0x2000],
  [0x10, 'string'], [0x20, 'double'], [0x40, 'seconds'],
];

/** Where each of a cell's values starts. */
function valuesOf(cell: Uint8Array): Partial<Record<Value, number>> {
  const [version] = cell;
  const flags = version > 1 ? u32(cell, version < 5 ? 4 : 8) : u16(cell, 4);
  const values: Partial<Record<Value, number>> = {};
  let at = version > 1 ? 12 : 8;
  for (const [flag, name] of version < 5 ? OLD_LAYOUT : LAYOUT) {
    if (!(flags & flag)) continue;
    if (name) values[name] = at;
    at += (name && SIZES[name]) ?? 4;
  }
  return values;
}

/** IEEE 754's decimal128: a sign, 14 bits of exponent and 113 of a binary integer. */
function decimalAt(bytes: Uint8Array, at: number): number {
  let digits = BigInt(bytes[at + 14] & 1);
  for (let n = 12; n >= 0; n -= 2) digits = (digits << 16n) | BigInt(u16(bytes, at + n));
  const top = u16(bytes, at + 14);
  return Number(`${top & 0x8000 ? '-' : ''}${digits}e${((top & 0x7fff) >> 1) - DECIMAL_BIAS}`);
}

/** A comment with its replies. */
export function commentText(objects: Objects, comment: Message | undefined): string {
  if (!comment) return '';
  const replies = new Set(objects.all(comment, 4));
  return [comment.string(1), ...[...replies].map(({ message }) => message.string(1))].join('\n');
}

/** Gives what `valueOf` makes of an entry, once for each. */
function listOf<T>(objects: Objects, store: Message, field: number, valueOf: (entry: Message) => T): Map<number, T> {
  const list = objects.needed(store, field).at(0)?.message;
  const segments = [...new Set(objects.needed(list, 4))].map(({ message }) => message);
  const entries = [list, ...segments].flatMap((part) => part?.messages(3) ?? []);
  return new Map(entries.map((entry) => [entry.number(ENTRY.key) ?? 0, valueOf(entry)]));
}

function cellReader(objects: Objects, store: Message): (cell: Uint8Array) => Pick<Cell, 'text' | 'comment'> {
  const strings = listOf(objects, store, STORE.strings, (entry) => entry.string(ENTRY.string));
  const storages = listOf(objects, store, STORE.richTexts, (entry) =>
    objects.one(objects.one(entry, ENTRY.richText)?.message, 1),
  );
  const comments = listOf(objects, store, STORE.comments, (entry) => objects.one(entry, ENTRY.comment));
  const [oldFormats, newFormats] = [STORE.oldFormats, STORE.formats].map((field) =>
    listOf(objects, store, field, (entry) => entry.message(ENTRY.format)),
  );
  const menus = listOf(objects, store, STORE.menus, (entry) =>
    objects.one(entry, ENTRY.reference)?.message.messages(2),
  );
  const formats = new CellFormats();
  const numberText = (value: number, format?: Message): string => {
    const choice = menus.get(format?.number(MENU) ?? -1)?.[value];
    if (!choice) return formats.number(value, format);
    const number = choice.message(4).number(1);
    return number === undefined ? choice.message(5).string(1) : formats.number(number, undefined);
  };

  return (cell) => {
    const values = valuesOf(cell);
    const key = (name: Value): number => (values[name] === undefined ? -1 : u32(cell, values[name]));
    const format = (name: Value): Message | undefined =>
      cell[0] < 5 ? oldFormats.get(key('numberFormat')) : newFormats.get(key(name));
    const { decimal, double, seconds } = values;
    const number = decimal ? decimalAt(cell, decimal) : double && f64(cell, double);
    const kind = cell[cell[0] < 4 ? 2 : 1];
    let text = '';
    if (kind === KIND.text) text = strings.get(key('string')) ?? '';
    else if (kind === KIND.richText) text = storages.get(key('richText'))?.message.strings(3).join('') ?? '';
    else if (kind === KIND.date && seconds) text = formats.date(f64(cell, seconds), format('dateFormat'));
    else if (number === undefined) text = '';
    else if (kind === KIND.number) text = numberText(number, format('numberFormat'));
    else if (kind === KIND.currency) text = formats.number(number, format('currencyFormat'));
    else if (kind === KIND.boolean) text = booleanText(number);
    else if (kind === KIND.duration) text = durationText(number);
    return {
      text: text.replaceAll('\ufffc', '').replace(/[\u2028\u2029]/g, '\n'),
      comment: commentText(objects, comments.get(key('comment'))?.message),
    };
  };
}

function* cellsOf(objects: Objects, store: Message, claim: (tile: Message) => boolean): Generator<Cell> {
  const read = cellReader(objects, store);
  const nodes = store.message(STORE.tileRows).messages(1);
  const firstRows = new Map(nodes.map((node) => [node.number(2), node.number(1)]));
  const tiles = store.message(STORE.tiles);
  const placed = tiles.messages(1).map((entry) => {
    const id = entry.number(1) ?? 0;
    return { first: firstRows.get(id) ?? id * (tiles.number(2) ?? TILE_ROWS), tile: objects.needed(entry, 2).at(0) };
  });
  for (const { first, tile } of placed.sort((a, b) => a.first - b.first)) {
    if (!tile || !claim(tile.message)) continue;
    for (const info of tile.message.messages(5)) {
      const row = first + (info.number(ROW.index) ?? 0) + 1;
      const isNew = info.has(ROW.cells);
      const cells = info.bytes(isNew ? ROW.cells : ROW.oldCells);
      const offsets = info.bytes(isNew ? ROW.offsets : ROW.oldOffsets);
      const unit = isNew && info.number(ROW.wideOffsets) ? 4 : 1;
      for (let column = 1; column * 2 <= offsets.length; column++) {
        const offset = u16(offsets, column * 2 - 2);
        if (offset !== NO_CELL && offset * unit < cells.length)
          yield { row, column, ...read(cells.subarray(offset * unit)) };
      }
    }
  }
}

/** `claim` is true only the first time that it is asked about an object. */
export const tableOf = (objects: Objects, model: Message, claim: (tile: Message) => boolean): Table => ({
  name: model.string(MODEL.name),
  cells: cellsOf(objects, model.message(MODEL.store), claim),
});
