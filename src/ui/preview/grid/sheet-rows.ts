import { cellsOf } from '../../../document/cells.ts';
import { loadExcerpt, type Excerpt } from '../excerpt.ts';
import type { Outline } from '../outline.ts';
import type { FindMatches } from '../useMatches.ts';
import { gridCell, type GridCell } from './grid-cell.tsx';
import type { Band, Sheet } from './sheets.ts';

/** The cells that hold anything, by their columns. */
export type Row = ReadonlyMap<number, GridCell>;

const KEPT_BANDS = 48;
const HEADER_WITHIN = 30;
const NO_CELLS: Row = new Map();

/** The rows of one sheet that have been fetched. It forgets those that were wanted longest ago. */
export class SheetRows {
  /** Both grow as rows are fetched. */
  lastRow: number;
  lastColumn = 1;
  /** The row that names the columns, if one seems to. */
  header: number | undefined;
  readonly #outline: Outline;
  readonly #sheet: Sheet;
  readonly #find: FindMatches;
  readonly #fetched = new Map<Band, Map<number, Map<number, GridCell>>>();
  #opening: Band[] = [];

  constructor(outline: Outline, sheet: Sheet, find: FindMatches) {
    this.#outline = outline;
    this.#sheet = sheet;
    this.#find = find;
    this.lastRow = sheet.lastRow;
  }

  /** Fetches the first rows, which give the header, and the last, which give the sheet's length. */
  async open(): Promise<void> {
    this.#opening = this.#bandsOf(1, HEADER_WITHIN);
    await this.#fetch([...new Set([...this.#opening, ...this.#sheet.bands.slice(-1)])]);
    const rows = Array.from({ length: HEADER_WITHIN }, (_, n) => [...this.row(n + 1).values()]);
    const widest = Math.max(2, ...rows.map(({ length }) => length));
    const first = rows.findIndex(({ length }) => length > widest / 2);
    const names = rows[first]?.filter(({ isNumber }) => !isNumber).length;
    this.header = names > rows[first]?.length / 2 ? first + 1 : undefined;
  }

  has(first: number, last: number): boolean {
    return this.#bandsOf(first, last).every((band) => this.#fetched.has(band));
  }

  fetch(first: number, last: number): Promise<void> {
    return this.#fetch(this.#bandsOf(first, last));
  }

  row(number: number): Row {
    const parts = [...this.#fetched.values()].flatMap((rows) => rows.get(number) ?? []);
    return parts.length > 1 ? new Map(parts.flatMap((part) => [...part])) : (parts[0] ?? NO_CELLS);
  }

  #bandsOf(first: number, last: number): Band[] {
    return this.#sheet.bands.filter(({ firstRow, lastRow }) => firstRow <= last && lastRow >= first);
  }

  async #fetch(bands: Band[]): Promise<void> {
    const { path } = this.#outline.file;
    await Promise.all(
      bands.map(async (band) => {
        const rows =
          this.#fetched.get(band) ?? this.#rowsIn(await loadExcerpt(path, [band.start, band.end], this.#find));
        this.#fetched.delete(band);
        this.#fetched.set(band, rows);
      }),
    );
    for (const band of this.#fetched.keys()) {
      if (this.#fetched.size > KEPT_BANDS && !bands.includes(band) && !this.#opening.includes(band))
        this.#fetched.delete(band);
    }
  }

  #rowsIn(excerpt: Excerpt): Map<number, Map<number, GridCell>> {
    const rows = new Map<number, Map<number, GridCell>>();
    const end = excerpt.start + excerpt.text.length;
    const places = this.#outline.places.within(excerpt.start, end);
    for (const [n, [offset, place]] of places.entries()) {
      if (place.column === undefined || place.sheet !== this.#sheet.name) continue;
      const text = excerpt.text.slice(offset - excerpt.start, (places[n + 1]?.[0] ?? end) - excerpt.start);
      for (const { row, column, start, end: cellEnd } of cellsOf(text.replace(/\n$/, ''), place)) {
        if (start === cellEnd) continue;
        const cell = gridCell(excerpt, offset + start, offset + cellEnd, place.separator !== undefined);
        rows.set(row, (rows.get(row) ?? new Map<number, GridCell>()).set(column, cell));
        this.lastRow = Math.max(this.lastRow, row);
        this.lastColumn = Math.max(this.lastColumn, column);
      }
    }
    return rows;
  }
}
