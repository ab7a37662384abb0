import { symbolFontOf } from '../symbol-font.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { inCellFont, RunJoiner, type CellFont, type CellFonts, type CellString } from './cell-fonts.ts';
import { readableDate } from './cell-values.ts';
import type { NumberFormats } from './number-formats.ts';
import { linkTarget, type Relationships } from './ooxml-package.ts';
import type { SharedStrings } from './shared-strings.ts';
import { booleanText, headerText, type Sheet } from './sheet.ts';
import { isTrue, relationshipId, type Attributes } from './xml-handlers.ts';

/** The row of a reference such as `B12` or `B12:C14`. */
export const rowOf = (reference: string): number | undefined => Number(/\d+/.exec(reference)?.[0]) || undefined;

/** The column of a reference such as `B12`; 0 if it has none. */
function columnOf(reference = ''): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) > 64; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column;
}

/** Joins the runs of a string as they are shown, without the readings (`rPh`) of Japanese words. */
class Runs {
  readonly #joiner = new RunJoiner();
  #font: CellFont | undefined;
  #inReading = false;

  open(name: string, { val }: Attributes): void {
    if (name === 'rPh') this.#inReading = true;
    else if (name === 'rFont') this.#font = { ...this.#font, symbols: symbolFontOf(val) };
    else if (name === 'vertAlign') this.#font = { ...this.#font, raised: val === 'superscript' };
  }

  write(text: string): void {
    if (!this.#inReading) this.#joiner.write(text, this.#font);
  }

  close(name: string): void {
    if (name === 'rPh') this.#inReading = false;
    else if (name === 'r') this.#font = undefined;
  }

  take(): CellString {
    return this.#joiner.take();
  }
}

/** Characters that XML cannot hold are written like `_x000D_`. */
const unescape = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;

/** Calls `use` with the text of each `element`. */
export function richTexts(
  element: string,
  use: (text: string, attributes: Attributes, ownFrom: number) => unknown,
): XmlHandler {
  const runs = new Runs();
  let attributes: Attributes = {};
  let inText = false;
  return {
    open(qualified, given) {
      const name = localName(qualified);
      if (name === element) attributes = given;
      else runs.open(name, given);
      inText = name === (element === 'threadedComment' ? 'text' : 't');
    },
    text(text) {
      if (inText) runs.write(text);
    },
    close(qualified) {
      const name = localName(qualified);
      inText = false;
      if (name !== element) return runs.close(name);
      const { text, ownFrom } = runs.take();
      use(unescape(text), attributes, ownFrom);
    },
  };
}

const HEADER = /^(odd|even|first)(Header|Footer)$/;

/** A worksheet's cells, links and page headers. */
export class SheetCells implements XmlHandler {
  readonly #sheet: Sheet;
  readonly #strings: SharedStrings;
  readonly #formats: NumberFormats;
  readonly #fonts: CellFonts;
  readonly #relationships: Relationships;
  readonly #runs = new Runs();
  #row = 0;
  #column = 0;
  #cell: Attributes = {};
  #inValue = false;

  constructor(
    sheet: Sheet,
    strings: SharedStrings,
    formats: NumberFormats,
    fonts: CellFonts,
    relationships: Relationships,
  ) {
    this.#sheet = sheet;
    this.#strings = strings;
    this.#formats = formats;
    this.#fonts = fonts;
    this.#relationships = relationships;
  }

  open(qualified: string, attributes: Attributes): void {
    const name = localName(qualified);
    if (name === 'v' || name === 't') this.#inValue = true;
    else if (name === 'c') {
      this.#cell = attributes;
      this.#column = columnOf(attributes.r) || this.#column + 1;
    } else if (name === 'row') [this.#row, this.#column] = [Number(attributes.r) || this.#row + 1, 0];
    else if (name === 'is') this.#runs.take();
    else if (name === 'hyperlink') {
      this.#sheet.note(rowOf(attributes.ref ?? ''), linkTarget(this.#relationships, relationshipId(attributes)) ?? '');
    } else if (HEADER.test(name)) this.#inValue = true;
    else this.#runs.open(name, attributes);
  }

  text(text: string): void {
    if (this.#inValue) this.#runs.write(text);
  }

  close(qualified: string): void {
    const name = localName(qualified);
    const wasInValue = this.#inValue;
    this.#inValue = false;
    if (name === 'c') this.#sheet.cell(this.#row, this.#column, this.#cellText(this.#runs.take()));
    else if (wasInValue && name.length > 1) this.#sheet.note(undefined, headerText(unescape(this.#runs.take().text)));
    else this.#runs.close(name);
  }

  #cellText(written: CellString): string {
    const value = written.text;
    if (!value) return '';
    const { t: type = 'n', s: style = '0' } = this.#cell;
    if (type === 's') return this.#strings.get(Number(value), this.#fonts.ofStyle(Number(style)));
    if (type === 'b') return booleanText(isTrue(value.trim()));
    if (type === 'd') return readableDate(value);
    const number = type === 'n' ? Number(value) : NaN;
    return Number.isFinite(number)
      ? this.#formats.inStyle(number, Number(style))
      : unescape(inCellFont(written, this.#fonts.ofStyle(Number(style))));
  }
}
