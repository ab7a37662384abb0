import type { Row } from './sheet-rows.ts';

const WIDTH = { empty: 56, least: 72, most: 300 };
/** About that of a digit, and what a cell has around its text. */
const CHARACTER = 8.3;
const PADDING = 18;

/** The widths of a sheet's columns, in pixels. They only grow, so the grid does not shake as it scrolls. */
export class Columns {
  readonly #widths: number[] = [];

  /** A number is never cut off. Text that can run on into an empty cell asks for no room. */
  fit(row: Row): void {
    for (const [column, { shownText, isNumber }] of row) {
      const wide = shownText.slice(0, 50).match(/[\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0;
      const wanted = isNumber || row.size > 1 ? PADDING + CHARACTER * (shownText.length + wide) : 0;
      this.#widths[column] = Math.ceil(Math.max(this.#widths[column] ?? WIDTH.least, Math.min(WIDTH.most, wanted)));
    }
  }

  widthOf(column: number): number {
    return this.#widths[column] ?? WIDTH.empty;
  }

  leftOf(column: number): number {
    let left = 0;
    for (let n = 1; n < column; n++) left += this.widthOf(n);
    return left;
  }

  /** Those that lie anywhere between two distances from the first. */
  between(from: number, to: number): number[] {
    const columns: number[] = [];
    for (let column = 1, left = 0; left < to; left += this.widthOf(column++)) {
      if (left + this.widthOf(column) > from) columns.push(column);
    }
    return columns;
  }
}
