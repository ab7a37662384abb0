// Which rows and which column of a list hold its terms.

/** None is blank. */
export type Rows = string[][];

export interface Layout {
  /** How many rows come before the terms: a header, and any titles above it. */
  skip: number;
  column: number;
}

const LONGEST_PREAMBLE = 10;
const words = (list: string): string => list.trim().split(/\s+/).join('|');
const heading = (list: string): RegExp =>
  new RegExp(
    `^(?:(?:${words('search full proposed last family company')})[ _-]?)?(?:${words(list)})(?:s|e|n)?:?$`,
    'i',
  );

/** What people call the column of terms, the surest first. */
const TERM_HEADINGS = [
  heading('term query queries keyword string suchbegriff begriff stichwort terme mot.clé término termine zoekterm'),
  heading('name surname search word phrase nom nombre nome naam navn namn nachname имя'),
  heading('person people company companies organi[sz]ation entity party parties custodian client customer firma'),
  heading('phone telephone iban amount reference'),
];
const SURE_HEADING = /^(?:search[ _-]?(?:terms?|strings?)|keywords?|(?:full )?names?|suchbegriffe?):?$/i;
const OTHER_HEADING = heading(
  '# no\\.? nr\\.? number id date note comment hit count type category role e-?mail city country source first.?name',
);

export const isHeading = (cell: string): boolean => [...TERM_HEADINGS, OTHER_HEADING].some((one) => one.test(cell));

const isFigure = (cell = ''): boolean => /\d/.test(cell) && !/\p{L}/u.test(cell);

export const widthOf = (rows: Rows): number => rows.reduce((most, row) => Math.max(most, row.length), 0);

/** The index of a row of known headings, or of words above a column of figures. -1 if there is none. */
function headerOf(rows: Rows): number {
  const filled = (row: string[]): number => row.filter(Boolean).length;
  const top = rows.slice(0, LONGEST_PREAMBLE);
  // Only a row with fewer cells than the table can be a title.
  const first = Math.max(
    0,
    top.findIndex((row) => filled(row) > 1),
  );
  const [row = [], below] = [rows[first], rows.slice(first + 1, first + LONGEST_PREAMBLE)];
  if (below.length === 0 && filled(row) < 2) return -1;
  // In a lone column, a heading under a title is told from a term only by the surest names.
  if (filled(row) === 1)
    return isHeading(row.join(''))
      ? 0
      : top.slice(0, 6).findIndex((one) => SURE_HEADING.test(one.join('')) && !/^names?$/.test(one.join('')));
  const titles = rows.slice(0, first).findIndex((one) => TERM_HEADINGS.some((name) => name.test(one.join(''))));
  const aboveFigures = row.some(
    (cell, n) => cell && !isFigure(cell) && below.length > 0 && below.every((other) => isFigure(other[n])),
  );
  // `Acme Ltd, company` is a name and its kind: a header's cells are written alike.
  const isSmall = (cell: string): boolean => /^\p{Ll}/u.test(cell);
  const headings = row.filter(isHeading);
  if (headings.length > 0 && headings.every(isSmall) && /^\p{Lu}\p{Ll}/u.test(row[0]) && !aboveFigures) return titles;
  const isHeader =
    headings.length >= filled(row) / 2 ||
    TERM_HEADINGS.some((name) => row.some((cell) => name.test(cell))) ||
    aboveFigures;
  return isHeader && !row.some(isFigure) ? first : titles;
}

export function guessLayout(rows: Rows): Layout {
  const header = headerOf(rows);
  const body = rows.slice(header + 1);
  // A column called Term may only number them.
  const counts = (column: number): boolean => body.length > 0 && body.every((row, n) => row[column] === `${n + 1}`);
  const named = TERM_HEADINGS.map((name) => rows[header]?.findIndex((cell, n) => name.test(cell) && !counts(n)) ?? -1);
  const columns = Array.from({ length: widthOf(body) }, (_, column) => column);
  const count = (column: number, pattern: RegExp): number =>
    body.filter((row) => pattern.test(row[column] ?? '')).length;
  const column =
    named.find((found) => found >= 0) ??
    columns.find((one) => count(one, /\p{L}/u) > body.length / 2) ??
    columns.find((one) => count(one, /./) > 0);
  return { skip: header + 1, column: column ?? 0 };
}

export const termsIn = (rows: Rows, { skip, column }: Layout): string[] =>
  rows.slice(skip).flatMap((row) => row[column] || []);
