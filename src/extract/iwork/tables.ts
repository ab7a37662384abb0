// What both generations of the formats do with a table, once its cells are known.
import { clock, plainNumber, readableDate } from '../office/cell-values.ts';
import { Sheet } from '../office/sheet.ts';
import type { TextFlow } from '../office/text-flow.ts';
import type { Part } from '../types.ts';

/** Rows and columns count from 1. */
export interface Cell {
  row: number;
  column: number;
  text: string;
  comment?: string;
}

export interface Table {
  name: string;
  /** Row by row. */
  cells: Iterable<Cell>;
}

export const DAY_SECONDS = 86_400;
const MOST_EMPTY_CELLS = 256;

/** Apple counts seconds from 2001. */
export function dateText(seconds: number): string {
  const date = new Date(Date.UTC(2001, 0) + Math.round(seconds) * 1000);
  return Number.isNaN(date.getTime()) ? plainNumber(seconds) : readableDate(date.toISOString());
}

export const durationText = (seconds: number): string =>
  `${seconds < 0 ? '-' : ''}${clock(Math.abs(seconds) / DAY_SECONDS)}`;

/** A table on a page or a slide. */
export function writeTable(flow: TextFlow, { cells }: Table): void {
  let [row, column] = [0, 0];
  flow.endParagraph();
  flow.openBlock('table');
  for (const cell of cells) {
    if (!cell.text && !cell.comment) continue;
    if (cell.row !== row) {
      if (row) flow.closeBlock('row');
      flow.openBlock('row');
      [row, column] = [cell.row, 0];
    }
    for (let empty = Math.min(cell.column - column - 1, MOST_EMPTY_CELLS); empty > 0; empty--) {
      flow.openBlock('cell');
      flow.closeBlock('cell');
    }
    column = cell.column;
    flow.openBlock('cell');
    flow.paragraph(cell.text);
    flow.aside(cell.comment, 'Comment');
    flow.endParagraph();
    flow.closeBlock('cell');
  }
  flow.closeBlock('table');
}

/**
 * A sheet of Numbers is a canvas with any number of tables, each with its own A1. So each becomes a sheet, named
 * `Sheet: Table` where there are several. What is written next stands beside the last.
 */
export function* writeSheet(flow: TextFlow, name: string, tables: readonly Table[]): Generator<Part> {
  if (!tables.length) new Sheet(flow, name).moveTo(undefined);
  const uses = new Map<string, number>();
  for (const table of tables) {
    const use = (uses.get(table.name) ?? 0) + 1;
    uses.set(table.name, use);
    const sheet = new Sheet(flow, tables.length > 1 ? `${name}: ${table.name}${use > 1 ? ` (${use})` : ''}` : name);
    if (tables.length === 1 && table.name !== name) flow.paragraph(table.name);
    const comments: Cell[] = [];
    for (const cell of table.cells) {
      sheet.cell(cell.row, cell.column, cell.text);
      if (cell.comment) comments.push(cell);
      if (flow.full) yield* flow.take();
    }
    for (const { row, comment = '' } of comments) sheet.note(row, comment);
    sheet.moveTo(undefined);
  }
}
