import { concat, NO_BYTES } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { f64, i32, slice, u16, u32, utf16 } from './bytes.ts';
import { NumberFormats } from './number-formats.ts';
import { linkTarget, OoxmlPackage, targetsOf, type Relationships } from './ooxml-package.ts';
import { cutShort } from './problems.ts';
import { SharedStrings } from './shared-strings.ts';
import { booleanText, errorText, headerText, rkNumber, Sheet } from './sheet.ts';
import { openZipDocument } from './zip-document.ts';

// [MS-XLSB]: the parts of an xlsx, with records for XML: | type | length | body |, both numbers at 7 bits a byte.

const RECORD = {
  row: 0,
  sharedString: 19,
  format: 44,
  style: 47,
  workbookSettings: 153,
  sheet: 156,
  headers: 479,
  link: 494,
  beginCellStyles: 617,
  endCellStyles: 618,
  beginComment: 635,
  commentText: 637,
};
const CELL = { short: 2, error: 3, boolean: 4, number: 5, text: 6, shared: 7, richText: 62 };
/** A formula's record starts like that of its result. */
const FORMULAS = new Map([
  [8, CELL.text],
  [9, CELL.number],
  [10, CELL.boolean],
  [11, CELL.error],
]);
/** Records 12 to 18 are cells 1 to 7 without their column. */
const COLUMNLESS = 11;
const LAST_CELL = COLUMNLESS + CELL.shared;

const isColumnless = (type: number): boolean => type > COLUMNLESS && type <= LAST_CELL;

type Visitor = (type: number, body: Uint8Array) => void;

async function* readRecords(chunks: AsyncIterable<Uint8Array>, visit: Visitor): AsyncGenerator<void> {
  let bytes = NO_BYTES;
  let at = 0;
  const number = (): number => {
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (!(bytes[at++] & 128)) break;
    }
    return value;
  };
  for await (const chunk of chunks) {
    bytes = concat([bytes, chunk]);
    let start = 0;
    for (at = 0; at < bytes.length; start = at) {
      const [type, length] = [number(), number()];
      if (length > LIMITS.bufferedBytes / 16) throw cutShort();
      if (at + length > bytes.length) break;
      visit(type, slice(bytes, at, length));
      at += length;
      if (start >> 14 !== at >> 14) yield;
    }
    bytes = Uint8Array.from(bytes.subarray(start));
    yield;
  }
  if (bytes.length) throw cutShort();
}

/** Strings that follow each other: | count | UTF-16 |, where a count of -1 is no string. */
function stringsAt(body: Uint8Array, start: number, count = 1): string[] {
  let at = start;
  return Array.from({ length: count }, () => {
    const bytes = slice(body, at + 4, Math.max(0, i32(body, at)) * 2);
    at += 4 + bytes.length;
    return utf16(bytes);
  });
}

export async function* extractXlsb(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const document = await openZipDocument(source, context);
  const parts = new OoxmlPackage(document);
  const read = (part: string, visit: Visitor): AsyncGenerator<Part> =>
    document.stream(part, (chunks) => readRecords(chunks, visit));
  async function* readRelated(related: Relationships, type: string, visit: Visitor): AsyncGenerator<Part> {
    for (const part of targetsOf(related, type)) if (parts.has(part)) yield* read(part, visit);
  }

  const main = yield* parts.begin(/^xl\/workbook\.bin$/);
  const relationships = await parts.relationships(main);
  const formats = new NumberFormats();
  const strings = new SharedStrings();
  const sheets: string[][] = [];
  yield* read(main, (type, body) => {
    if (type === RECORD.workbookSettings) formats.in1904 = (body[0] & 1) === 1;
    if (type === RECORD.sheet) sheets.push(stringsAt(body, 8, 2));
  });
  let inCellStyles = false;
  yield* readRelated(relationships, 'styles', (type, body) => {
    if (type === RECORD.beginCellStyles || type === RECORD.endCellStyles)
      inCellStyles = type === RECORD.beginCellStyles;
    if (type === RECORD.format) formats.codes.set(u16(body, 0), stringsAt(body, 2)[0]);
    if (type === RECORD.style && inCellStyles) formats.styles.push(u16(body, 2));
  });
  yield* readRelated(relationships, 'sharedStrings', (type, body) => {
    if (type === RECORD.sharedString) strings.add(stringsAt(body, 1)[0]);
  });

  for (const [id, name] of sheets) {
    const part = relationships.get(id)?.target ?? name;
    if (!id || !parts.claim(part)) continue;
    const sheet = new Sheet(document.flow, name);
    const related = await parts.relationships(part);
    let [row, column] = [1, 0];
    const visit: Visitor = (type, body) => {
      if (type === RECORD.row) [row, column] = [u32(body, 0) + 1, 0];
      else if (type === RECORD.beginComment) row = u32(body, 4) + 1;
      else if (type === RECORD.commentText) sheet.note(row, stringsAt(body, 1)[0]);
      else if (type === RECORD.link) sheet.note(u32(body, 0) + 1, linkTarget(related, stringsAt(body, 16)[0]) ?? '');
      else if (type === RECORD.headers)
        for (const text of stringsAt(body, 2, 6)) sheet.note(undefined, headerText(text));
      else if (type <= LAST_CELL || type === CELL.richText) {
        column = isColumnless(type) ? column + 1 : u32(body, 0) + 1;
        sheet.cell(row, column, cellText(type, body, strings, formats));
      }
    };
    yield* read(part, visit);
    yield* readRelated(related, 'comments', visit);
    sheet.moveTo(undefined);
    yield* parts.writeDrawn(related);
  }
  yield* document.finish();
  strings.checkComplete();
}

/** | column | style | value |. Empty for a record that is no cell. */
function cellText(type: number, body: Uint8Array, strings: SharedStrings, formats: NumberFormats): string {
  const columnless = isColumnless(type);
  const at = columnless ? 4 : 8;
  const style = u32(body, at - 4) & 0xff_ffff;
  switch (columnless ? type - COLUMNLESS : (FORMULAS.get(type) ?? type)) {
    case CELL.short:
      return formats.inStyle(rkNumber(i32(body, at)), style);
    case CELL.number:
      return formats.inStyle(f64(body, at), style);
    case CELL.error:
      return errorText(body[at]);
    case CELL.boolean:
      return booleanText(body[at]);
    case CELL.text:
      return stringsAt(body, at)[0];
    case CELL.richText:
      return stringsAt(body, at + 1)[0];
    case CELL.shared:
      return strings.get(u32(body, at));
    default:
      return '';
  }
}
