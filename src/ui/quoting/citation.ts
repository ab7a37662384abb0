import { columnName } from '../../document/cells.ts';
import type { Place } from '../../document/places.ts';
import type { Quotation } from '../../library/types/onceover.ts';

function spanOf(noun: string, from: string | number, to: string | number = from, between = '–'): string {
  return from === to ? `${noun} ${from}` : `${noun}s ${from}${between}${to}`;
}

const cellOf = ({ row, column }: Place): string | undefined =>
  row && column ? `${columnName(column)}${row}` : undefined;

/** `page iv (page 6 of the file)`, `slides 2–3`, `Budget, cells C12 to D14`; empty where a file has no places. */
export function whereOf(first: Place, last: Place): string {
  if (first.sheet !== last.sheet) return [whereOf(first, first), whereOf(last, last)].filter(Boolean).join(' to ');
  if (first.page !== undefined) {
    const counted = spanOf('page', first.page, last.page);
    if (!first.label && !last.label) return counted;
    return `${spanOf('page', first.label ?? `${first.page}`, last.label ?? `${last.page ?? first.page}`)} (${counted} of the file)`;
  }
  if (first.slide !== undefined) return spanOf('slide', first.slide, last.slide);
  const cell = cellOf(first);
  const inSheet = cell ? spanOf('cell', cell, cellOf(last), ' to ') : first.row && spanOf('row', first.row, last.row);
  return [first.sheet, inSheet].filter(Boolean).join(', ');
}

/** The quote, and below it its source. */
export function citationOf({ path, text, shown, first, last }: Quotation & { path: string; shown: string }): string {
  // A cell is stored with its raw value or in its file's quotes, and the lines of a page end where the paper does.
  const inOneCell = cellOf(first) && cellOf(first) === cellOf(last) && first.sheet === last.sheet;
  const quote = inOneCell ? shown.trim() || text : first.page ? text.replace(/(?<=\S) *\n(?=\S)/g, ' ') : text;
  const source = [path, whereOf(first, last), (first.recognised || last.recognised) && 'recognised text'];
  return `“${quote}”\n— ${source.filter(Boolean).join(', ')}`;
}
