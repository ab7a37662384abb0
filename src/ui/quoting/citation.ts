import { BEFORE_VALUE, columnName } from '../../document/cells.ts';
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

type Quoted = Quotation & { shown: string; isLaidOut?: boolean };

const RAW_VALUE = new RegExp(`${BEFORE_VALUE}\\([^)]*\\)`, 'g');
const BREAK_IN_WORD = /(?<=\p{L}-)\n(?=\p{Ll})|(?<=[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}])\n(?=\S)/gu;

/** The words as the reader sees them. */
function wordsOf({ text, shown, first, last, isLaidOut }: Quoted): string {
  // A cell is stored with its raw value or in its file's quotes.
  const inOneCell = cellOf(first) && cellOf(first) === cellOf(last) && first.sheet === last.sheet;
  // Comments and links' addresses are stored between the paragraphs, where a layout does not show them.
  if (inOneCell || (isLaidOut && text.includes('\n'))) return shown.trim() || text;
  if (first.sheet !== undefined) return text.replace(RAW_VALUE, '');
  // The lines of a page end where the paper does. A hyphen there may be the word's own, so it stays.
  return first.page ? text.replace(BREAK_IN_WORD, '').replace(/(?<=\S) *\n(?=\S)/g, ' ') : text;
}

/** The quote, and below it its source. */
export function citationOf(passage: Quoted & { path: string }): string {
  const { path, first, last } = passage;
  const source = [path, whereOf(first, last), (first.recognised || last.recognised) && 'recognised text'];
  return `“${wordsOf(passage)}”\n— ${source.filter(Boolean).join(', ')}`;
}
