import Papa from 'papaparse';

/** A spreadsheet would run a cell that starts like this. */
export const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

export function csvOf(header: string[], rows: Array<Array<string | number>>): string {
  return `${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA_START })}\r\n`;
}
