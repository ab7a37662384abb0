// The one writer of every CSV file that the app saves.
import Papa from 'papaparse';

export type CsvRow = ReadonlyArray<string | number>;

/** A spreadsheet would run a cell that starts like this. */
export const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

/**
 * Many spreadsheets also split at semicolons or tabs, so all text is quoted. So is a number that starts a row: one that
 * splits only there takes the whole row for a cell, and heeds only a quote at its start.
 */
const isQuoted = (value: unknown, column: number): boolean => column === 0 || typeof value === 'string';

/** Rows without a header, for a file that is written in parts. */
export const csvLines = (rows: readonly CsvRow[]): string =>
  rows.length === 0 ? '' : `${Papa.unparse([...rows], { quotes: isQuoted, escapeFormulae: FORMULA_START })}\r\n`;

export const csvOf = (header: readonly string[], rows: readonly CsvRow[]): string => csvLines([header, ...rows]);
