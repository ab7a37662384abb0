import type { Place } from '../../document/places.ts';
import { StructuredText } from '../structured-text.ts';
import { readableDate, shownNumber, shownWith } from './cell-values.ts';
import { Sheet } from './sheet.ts';
import type { TextFlow } from './text-flow.ts';
import { attribute, type Attributes } from './xml-handlers.ts';

/** A few bytes can repeat a cell a billion times. Copies past these were made by filling whole rows or columns. */
const MAX_COPIES = { cell: 256, row: 1000, both: 10_000 };

const repeats = (attributes: Attributes, name: string): number =>
  Math.max(1, Math.floor(Number(attribute(attributes, name))) || 1);

/** The text that a cell shows, with its value in the usual spelling if that is another. */
function cellText(attributes: Attributes, shown: string): string {
  const date = attribute(attributes, 'date-value');
  if (date) return shownWith(shown, readableDate(date));
  const value = Number(attribute(attributes, 'value') ?? NaN);
  return Number.isFinite(value) ? shownNumber(shown, value) : shown || (attribute(attributes, 'string-value') ?? '');
}

/** Stands in for the flow while a cell is read, and keeps what it shows apart from its comments and drawings. */
export class CellText {
  style = 0;
  notes = '';
  readonly #shown = new StructuredText();
  #asides = 0;

  get shown(): string {
    return this.#shown.text;
  }

  write(text: string): void {
    if (this.#asides) this.notes += text;
    else this.#shown.write(text, this.style);
  }

  /** A cell's text has no structure. */
  setRole(): void {}

  refer(): void {}

  endParagraph(): void {
    this.write('\n');
  }

  openAside(): void {
    this.#asides++;
  }

  closeAside(): void {
    this.endParagraph();
    this.#asides--;
  }

  aside(text = ''): void {
    this.notes += `\n${text}\n`;
  }
}

/** One table of an OpenDocument spreadsheet. A row is gathered first, since it may be repeated. */
export class OpenDocumentSheet {
  readonly #sheet: Sheet;
  readonly #name: string;
  #row = 1;
  #rowRepeats = 1;
  #column = 1;
  #cells: Array<[column: number, text: string]> = [];
  #notes: string[] = [];

  constructor(flow: TextFlow, name: string) {
    this.#sheet = new Sheet(flow, name);
    this.#name = name;
  }

  get place(): Place {
    return { sheet: this.#name };
  }

  openRow(attributes: Attributes): void {
    this.#rowRepeats = repeats(attributes, 'number-rows-repeated');
  }

  addCell(attributes: Attributes, shown: string, notes: string): void {
    const text = cellText(attributes, shown);
    const copies = repeats(attributes, 'number-columns-repeated');
    for (let n = 0; text && n < Math.min(copies, MAX_COPIES.cell); n++) this.#cells.push([this.#column + n, text]);
    this.#column += copies;
    if (notes) this.#notes.push(notes);
  }

  /** A drawing on the sheet. */
  note(text: string): void {
    this.#sheet.note(undefined, text);
  }

  closeRow(): void {
    const copies = Math.min(this.#rowRepeats, MAX_COPIES.row, Math.ceil(MAX_COPIES.both / this.#cells.length));
    for (let n = 0; n < copies && (n === 0 || this.#cells.length); n++) {
      for (const [column, text] of this.#cells) this.#sheet.cell(this.#row + n, column, text);
      for (const note of this.#notes.splice(0)) this.#sheet.note(this.#row, note);
    }
    this.#cells = [];
    this.#column = 1;
    this.#row += this.#rowRepeats;
  }
}
