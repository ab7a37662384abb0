import { inFont, symbolFontOf } from '../symbol-font.ts';
import { Dialect, StringCursor, type BiffRecord } from './biff.ts';
import { f64, i32, u16, u32 } from './bytes.ts';
import { CellFonts, RunJoiner } from './cell-fonts.ts';
import { NumberFormats } from './number-formats.ts';
import { cutShort } from './problems.ts';
import { SharedStrings } from './shared-strings.ts';
import { booleanText, errorText, rkNumber, Sheet } from './sheet.ts';
import type { TextFlow } from './text-flow.ts';
import { MAC_ROMAN, WESTERN } from './windows-text.ts';
import { SheetNotes } from './xls-notes.ts';

// [MS-XLS], and OpenOffice's account of the earlier versions. The stream is a part for the workbook and then one for
// each sheet, each from a BOF to an EOF record. A chart on a sheet is a part within that sheet's part.

/** Older versions have the same records under other numbers. */
const RECORDS = {
  bof: [0x09, 0x209, 0x409, 0x809],
  eof: [0x0a],
  codePage: [0x42],
  dateSystem: [0x22],
  font: [0x31],
  format: [0x1e, 0x41e],
  style: [0x43, 0x243, 0x443, 0xe0],
  sheetName: [0x85],
  sharedStrings: [0xfc],
  integer: [0x02],
  number: [0x03, 0x203],
  label: [0x04, 0x204, 0xd6],
  boolean: [0x05, 0x205],
  formula: [0x06, 0x206, 0x406],
  formulaText: [0x07, 0x207],
  shortNumber: [0x27e],
  shortNumbers: [0xbd],
  sharedLabel: [0xfd],
};
type Kind = keyof typeof RECORDS;
const KINDS = new Map(Object.entries(RECORDS).flatMap(([kind, types]) => types.map((type) => [type, kind as Kind])));

const PART = { workbook: 0x05, chart: 0x20, oldWorkbook: 0x100 };
const GRAPH_VERSION = 0x680;
/** Listed like a sheet, but it has no part. */
const MACRO_MODULE = 6;
// prettier-ignore
const CODE_PAGES = new Map([[367, WESTERN], [1200, WESTERN], [0x8000, MAC_ROMAN], [0x8001, WESTERN]]);

export class Workbook {
  readonly #flow: TextFlow;
  readonly #formats = new NumberFormats();
  readonly #fonts = new CellFonts();
  readonly #strings = new SharedStrings();
  readonly #namesByOffset = new Map<number, string>();
  readonly #names: string[] = [];
  readonly #dialect = new Dialect();
  /** Microsoft Graph, the chart program of the other Office programs, has its own layout of cells. */
  #isGraph = false;
  /** The kinds of the parts that are open. */
  readonly #parts: number[] = [];
  #sheet: Sheet | undefined;
  #sheetCount = 0;
  #formulaCell: [row: number, column: number] = [1, 1];
  #notes: SheetNotes | undefined;

  constructor(flow: TextFlow, codePage = WESTERN) {
    this.#flow = flow;
    this.#dialect.codePage = codePage;
  }

  /** Throws unless every part was there, to its end. */
  checkComplete(): void {
    if (!this.#dialect.version || this.#parts.length || this.#sheetCount < this.#names.length) throw cutShort();
    this.#strings.checkComplete();
  }

  /** Every listed sheet has ended. Some writers leave junk after that. */
  get ended(): boolean {
    return !this.#parts.length && this.#names.length > 0 && this.#sheetCount >= this.#names.length;
  }

  read(record: BiffRecord): void {
    const kind = KINDS.get(record.type);
    if (kind === 'bof') this.#begin(record);
    else if (kind === 'eof') this.#parts.pop();
    else if (!this.#parts.length) return;
    else if (!kind) this.#notes?.read(record);
    else if (!this.#readSetting(kind, record) && this.#sheet) this.#readCell(kind, record, this.#sheet);
  }

  #begin({ type, offset, body }: BiffRecord): void {
    if (!this.#dialect.version) {
      this.#dialect.version = type === 0x809 ? (u16(body, 0) >= 0x600 ? 8 : 5) : 2 + (type >> 9);
      this.#isGraph = u16(body, 0) === GRAPH_VERSION;
    }
    const kind = u16(body, 2);
    const onSheet = kind === PART.chart && this.#parts.length > 0 && !this.#namesByOffset.has(offset);
    // Some writers leave out an EOF, so only a chart is taken to be inside the part before it.
    if (!onSheet && this.#parts[0] !== PART.oldWorkbook) this.#parts.length = 0;
    this.#parts.push(kind);
    if (onSheet || kind === PART.workbook || kind === PART.oldWorkbook) return;
    const name = this.#namesByOffset.get(offset) ?? this.#names[this.#sheetCount] ?? `Sheet${this.#sheetCount + 1}`;
    this.#sheet = new Sheet(this.#flow, name || 'Chart');
    this.#notes = new SheetNotes(this.#sheet, this.#dialect);
    this.#sheetCount++;
    if (this.#dialect.version > 4) return;
    this.#formats.codes.clear();
    this.#formats.styles.length = 0;
  }

  #readSetting(kind: Kind, record: BiffRecord): boolean {
    const { body } = record;
    const version = this.#dialect.version;
    const { codes, styles } = this.#formats;
    switch (kind) {
      case 'codePage':
        this.#dialect.codePage = CODE_PAGES.get(u16(body, 0)) ?? u16(body, 0);
        break;
      case 'dateSystem':
        this.#formats.in1904 = body[0] === 1;
        break;
      case 'format':
        codes.set(
          version < 5 ? codes.size : u16(body, 0),
          this.#dialect.string(record, version < 4 ? 0 : 2, version < 8 ? 1 : 2),
        );
        break;
      case 'font': {
        if (version < 5) break;
        const { fonts } = this.#fonts;
        // No font has the number 4.
        if (fonts.length === 4) fonts.push({});
        fonts.push({ symbols: symbolFontOf(this.#dialect.string(record, 14, 1)), raised: u16(body, 8) === 1 });
        break;
      }
      case 'style':
        this.#fonts.styles.push(u16(body, 0));
        styles.push(version > 4 ? u16(body, 2) : body[1]);
        break;
      case 'sheetName': {
        const name = this.#dialect.string(record, version < 5 ? 0 : 6, 1);
        if (version >= 5) this.#namesByOffset.set(u32(body, 0), name);
        if (version < 5 || (body[5] !== MACRO_MODULE && !this.#isGraph)) this.#names.push(name);
        break;
      }
      case 'sharedStrings':
        for (const cursor = new StringCursor([body, ...record.continued], 8); !cursor.done;) {
          this.#addString(cursor.string(), cursor.runs);
        }
        break;
      default:
        return false;
    }
    return true;
  }

  #addString(written: string, runs: StringCursor['runs']): void {
    if (!runs.length) return this.#strings.add(written);
    const joiner = new RunJoiner();
    let [done, font] = [0, -1];
    for (const [start, next] of [...runs, [written.length, -1]]) {
      joiner.write(written.slice(done, (done = Math.max(done, start))), this.#fonts.fonts[font]);
      font = next;
    }
    const { text, ownFrom } = joiner.take();
    this.#strings.add(text, ownFrom);
  }

  /** | row | column | style | value | */
  #readCell(kind: Kind, record: BiffRecord, sheet: Sheet): void {
    const { body } = record;
    const [row, column] = [u16(body, 0) + 1, u16(body, 2) + 1];
    // A chart keeps a copy of the cells that it shows.
    if (this.#parts.at(-1) === PART.chart && !this.#isGraph) return;
    const earliest = record.type < 0x08 && (kind !== 'formula' || this.#dialect.version === 2) && !this.#isGraph;
    const at = earliest || this.#isGraph ? 7 : 6;
    const number = (value: number, styleAt = 4): string => {
      if (this.#isGraph) return this.#formats.inFormat(value, u16(body, 5));
      return earliest ? this.#formats.inFormat(value, body[5] & 63) : this.#formats.inStyle(value, u16(body, styleAt));
    };
    const font = this.#isGraph ? undefined : this.#fonts.ofStyle(u16(body, 4));
    switch (kind) {
      case 'sharedLabel':
        return sheet.cell(row, column, this.#strings.get(u32(body, at), font));
      case 'label':
        return sheet.cell(row, column, inFont(this.#dialect.string(record, at, at === 7 ? 1 : 2), font?.symbols));
      case 'integer':
        return sheet.cell(row, column, number(u16(body, at)));
      case 'number':
        return sheet.cell(row, column, number(f64(body, at)));
      case 'shortNumber':
        return sheet.cell(row, column, number(rkNumber(i32(body, at))));
      case 'shortNumbers':
        for (let cell = 4; cell + 6 <= body.length; cell += 6)
          sheet.cell(row, column + (cell - 4) / 6, number(rkNumber(i32(body, cell + 2)), cell));
        return;
      case 'boolean':
        return sheet.cell(row, column, body[at + 1] ? errorText(body[at]) : booleanText(body[at]));
      case 'formula':
        // The last result. If that is no number, its first byte says what it is; text follows in a record of its own.
        this.#formulaCell = [row, column];
        if (u16(body, at + 6) !== 0xffff) return sheet.cell(row, column, number(f64(body, at)));
        return sheet.cell(row, column, ['', booleanText(body[at + 2]), errorText(body[at + 2])][body[at]] ?? '');
      case 'formulaText':
        return sheet.cell(...this.#formulaCell, this.#dialect.string(record, 0, earliest ? 1 : 2));
    }
  }
}
