import { doubleOf } from './bytes.ts';
import type { TextFlow } from './text-flow.ts';

/** A cell further than this from the one before starts a place of its own, so that it costs no thousands of tabs. */
const MOST_TABS = 256;

/** Writes one sheet: its name, then a line for each row with a tab after each cell but the last, empty ones too. */
export class Sheet {
  readonly #flow: TextFlow;
  readonly #name: string;
  #row: number | undefined;
  /** That of the last cell. Undefined where the place is one of notes. */
  #column: number | undefined;

  constructor(flow: TextFlow, name: string) {
    this.#flow = flow;
    this.#name = name;
    flow.moveTo({ sheet: name });
    flow.paragraph(name);
  }

  /** Rows and columns count from 1. */
  cell(row: number, column: number, text: string): void {
    if (!text) return;
    let from = row === this.#row ? this.#column : undefined;
    if (from === undefined || column <= from || column - from > MOST_TABS) {
      from = from === undefined && column <= MOST_TABS ? 1 : column;
      this.#flow.moveTo({ sheet: this.#name, row, column: from });
    }
    this.#flow.style = 0;
    this.#flow.write(
      '\t'.repeat(Math.max(0, column - from)) + (text.includes('\t') ? text.replaceAll('\t', ' ') : text),
    );
    [this.#row, this.#column] = [row, column];
  }

  /** A comment, link, header or drawing. It belongs to a row or, without one, to the whole sheet. */
  note(row: number | undefined, text: string): void {
    if (!text.trim()) return;
    this.moveTo(row);
    this.#flow.aside(text);
  }

  /** For text that is in no cell. */
  moveTo(row: number | undefined): void {
    if (row === this.#row && this.#column === undefined) return;
    this.#flow.moveTo(row ? { sheet: this.#name, row } : { sheet: this.#name });
    [this.#row, this.#column] = [row, undefined];
  }
}

/** Excel's page headers mix text with codes: &L, &C and &R start the three parts, &"Arial,Bold" and &12 set the font. */
export const headerText = (header: string): string =>
  header
    .replace(/&(?:"[^"]*"|\d+|K[\dA-F+-]{6}|.)/gi, (code) =>
      code === '&&' ? '&' : /^&[LCRPNDTFAZG]$/i.test(code) ? ' ' : '',
    )
    .trim();

export const booleanText = (value: unknown): string => (value ? 'TRUE' : 'FALSE');

// prettier-ignore
const ERRORS = new Map([
  [0, '#NULL!'], [7, '#DIV/0!'], [15, '#VALUE!'], [23, '#REF!'], [29, '#NAME?'], [36, '#NUM!'], [42, '#N/A'],
]);

export const errorText = (code: number): string => ERRORS.get(code) ?? '';

/** The binary formats' short number: 30 bits of an integer or a double, a bit for which, and a bit for "hundredths". */
export function rkNumber(bits: number): number {
  const value = bits & 2 ? bits >> 2 : doubleOf(0, bits & ~3);
  return bits & 1 ? value / 100 : value;
}
