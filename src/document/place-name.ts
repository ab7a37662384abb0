import { columnName } from './cells.ts';
import type { Place } from './places.ts';

/** `Page 3`, `Budget, cell C12`; empty where a file has no places. */
export function formatPlace({ page, label, slide, sheet, row, column }: Place): string {
  if (row && column) return `${sheet ? `${sheet}, cell` : 'Cell'} ${columnName(column)}${row}`;
  if (sheet !== undefined) return row === undefined ? sheet : `${sheet}, row ${row}`;
  if (row !== undefined) return `Row ${row}`;
  if (slide !== undefined) return `Slide ${slide}`;
  return page === undefined ? '' : `Page ${page}${label ? ` (${label})` : ''}`;
}
