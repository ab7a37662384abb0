// The forms of hash list whose header names their columns: hashdeep's, CSV, and PowerShell's.
import Papa from 'papaparse';
import { algorithmOf, type Reading, readEntry } from './list-entry.ts';
import { powerShellTableUnder } from './list-powershell.ts';

/** Reads the row that starts at line `at`. Undefined when the line does not look like one. */
export type Table = (lines: readonly string[], at: number) => Reading | undefined;

const PATH_COLUMNS = ['relativepath', 'path', 'filepath', 'fullpath', 'fullname', 'filename', 'file', 'name'];
const HASH_COLUMNS = ['hash', 'checksum', 'digest'];
/** A quoted name may hold line breaks, but a quote that is never closed must not swallow the list. */
const MAX_LINES_IN_ROW = 8;

/** The table that this line is the header of, if it is one. */
export function tableUnder(line: string): Table | undefined {
  const hashdeep = /^%%%% size,(.+),filename\s*$/.exec(line);
  if (hashdeep) return hashdeepTable(hashdeep[1].split(','));
  for (const delimiter of [',', ';', '\t', '|']) {
    const table = line.includes(delimiter) ? csvTable(line, delimiter) : undefined;
    if (table) return table;
  }
  return powerShellTableUnder(line);
}

/** hashdeep quotes nothing: the name is whatever follows the last hash. */
function hashdeepTable(labels: string[]): Table {
  return (lines, at) => {
    const [size, ...cells] = lines[at].split(',');
    if (!/^\s*\d+$/.test(size) || cells.length <= labels.length) return undefined;
    return readEntry(
      cells.slice(labels.length).join(','),
      labels.map((label, column) => [cells[column], label]),
    );
  };
}

function cellsOf(row: string, delimiter: string): string[] | undefined {
  if (!row.includes('"')) return row.split(delimiter);
  const { data, errors } = Papa.parse<string[]>(row.trim(), { delimiter, newline: '\n' });
  return errors.length === 0 && data.length === 1 ? data[0] : undefined;
}

function csvTable(header: string, delimiter: string): Table | undefined {
  const names = (cellsOf(header, delimiter) ?? []).map((name) => name.toLowerCase().replace(/[^a-z\d]/g, ''));
  const pathColumn = PATH_COLUMNS.map((name) => names.indexOf(name)).find((column) => column >= 0);
  const hashColumns = [...names.keys()].filter((n) => algorithmOf(names[n]) ?? HASH_COLUMNS.includes(names[n]));
  if (pathColumn === undefined || hashColumns.length === 0) return undefined;
  const needed = Math.max(pathColumn, hashColumns[0]) + 1;

  return (lines, at) => {
    let cells: string[] | undefined;
    let taken = 0;
    while (!cells && taken < MAX_LINES_IN_ROW) cells = cellsOf(lines.slice(at, at + ++taken).join('\n'), delimiter);
    if (!cells) return { fault: 'a quote in it is not closed' };
    const row = cells;
    if (row.every((cell) => cell.trim() === '') || lines[at] === header) return {};
    if (row.length < needed) return undefined;
    if (row.slice(names.length).some((cell) => cell.trim() !== '')) {
      return {
        fault: `it has more cells than the header; a name with “${delimiter}” in it needs quotes`,
        lines: taken,
      };
    }
    const label = row[names.indexOf('algorithm')]?.trim();
    const hashes = hashColumns
      .filter((column) => row[column]?.trim())
      .map((column): [string, string?] => [row[column], algorithmOf(names[column]) ?? label]);
    // Our own export gives a file that could not be read a row with a problem in place of hashes.
    if (hashes.length === 0 && !row[names.indexOf('problem')]) return { fault: 'it has no hash', lines: taken };
    return { ...readEntry(row[pathColumn], hashes), lines: taken };
  };
}
