import type { Place } from './places.ts';

/**
 * In a sheet's text, this space stands between a cell as it is shown and its value in brackets:
 * `15% (0.15)`. No cell holds one of its own.
 */
export const BEFORE_VALUE = '\u2005';

export interface Cell {
  row: number;
  column: number;
  start: number;
  end: number;
}

const [QUOTE, LINE_END] = [0x22, 0x0a];

/** Follows delimited text as RFC 4180 reads it, a character at a time. A quote counts only at the start of a cell. */
export class DelimitedCursor {
  row: number;
  column: number;
  readonly #separator: number;
  #state: 'start' | 'plain' | 'quoted' | 'after-quote' = 'start';

  constructor({ row = 1, column = 1, separator = ',' }: Place) {
    this.row = row;
    this.column = column;
    this.#separator = separator.charCodeAt(0);
  }

  /** True if that character ends a cell. */
  pass(code: number): boolean {
    if (this.#state === 'quoted') {
      if (code === QUOTE) this.#state = 'after-quote';
      return false;
    }
    if (code === this.#separator) this.column++;
    else if (code === LINE_END) {
      this.row++;
      this.column = 1;
    } else {
      this.#state = code === QUOTE && this.#state !== 'plain' ? 'quoted' : 'plain';
      return false;
    }
    this.#state = 'start';
    return true;
  }
}

/** The cells in `text`, which starts at a place that has a column. The last may be empty. */
export function cellsOf(text: string, place: Place): Cell[] {
  const cells: Cell[] = [];
  let { row = 1, column = 1 } = place;
  let start = 0;
  if (place.separator === undefined) {
    for (let tab; (tab = text.indexOf('\t', start)) >= 0; start = tab + 1) {
      cells.push({ row, column: column++, start, end: tab });
    }
  } else {
    const cursor = new DelimitedCursor(place);
    for (let at = 0; at < text.length; at++) {
      if (!cursor.pass(text.charCodeAt(at))) continue;
      cells.push({ row, column, start, end: at });
      ({ row, column } = cursor);
      start = at + 1;
    }
  }
  cells.push({ row, column, start, end: text.length });
  return cells;
}

/** Gives the very cell of each offset in `text`, which starts at `place`. Offsets must not fall. */
export function cellFinder(text: string, place: Place): (offset: number) => Place {
  const cells = cellsOf(text, place);
  let n = 0;
  return (offset) => {
    while (n + 1 < cells.length && cells[n + 1].start <= offset) n++;
    return { ...(place.sheet !== undefined && { sheet: place.sheet }), row: cells[n].row, column: cells[n].column };
  };
}

/** `A` for 1, `AA` for 27. */
export const columnName = (column: number): string =>
  column < 1 ? '' : columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
