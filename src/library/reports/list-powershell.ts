// Get-FileHash as PowerShell prints it: columns padded with spaces, and cut with dots at the console's width.
import { type Reading, readEntry } from './list-entry.ts';

/** Windows PowerShell writes ASCII unless it is told otherwise, and a list in the folder would be hashed half-written. */
export const POWERSHELL_ADVICE =
  'For a whole list, run this in the folder: ' +
  'Get-ChildItem -File -Recurse -Force | Get-FileHash | Export-Csv -NoTypeInformation -Encoding UTF8 ..\\hashes.csv';

const CUT = /(\.\.\.|…)$/;
const CELLS: Record<string, string> = {
  Algorithm: String.raw`(?<algorithm>MD5|SHA\d+|RIPEMD160)`,
  Hash: String.raw`(?<hash>[\da-f]{4,}(?:\.\.\.|…)?)`,
  Path: String.raw`(?<path>[^\s*](?:.*\S)?)`,
};
const HEADER = /^\s*(?:(?:Algorithm|Hash|Path)(?:\s+|$)){2,3}$/;
const RULE = /^\s*-+(\s+-+)+\s*$/;
/** With -Wrap, the rest of a path stands under its start. */
const WRAPPED = /^ {32,}(\S.*)$/;

type RowReader = (lines: readonly string[], at: number) => Reading | undefined;

function rowReader(columns: readonly string[]): RowReader {
  const row = new RegExp(String.raw`^\s*${columns.map((name) => CELLS[name]).join(String.raw`\s+`)}\s*$`, 'i');
  return (lines, at) => {
    if (RULE.test(lines[at])) return {};
    const cells = row.exec(lines[at])?.groups;
    if (!cells) return undefined;
    if (!cells.path || !cells.hash || CUT.test(cells.hash)) {
      return { fault: `PowerShell cut it short to fit the window, and a name or a hash is lost. ${POWERSHELL_ADVICE}` };
    }
    let { path } = cells;
    let taken = 1;
    for (let rest; (rest = WRAPPED.exec(lines[at + taken] ?? '')); taken++) {
      // It breaks at a space where there is one, and leaves that at the line's end.
      path += (/ $/.test(lines[at + taken - 1]) ? ' ' : '') + rest[1].trimEnd();
    }
    const { entry, fault } = readEntry(path.replace(CUT, ''), [[cells.hash, cells.algorithm]]);
    return { entry: entry && { ...entry, cut: CUT.test(path) }, fault, lines: taken };
  };
}

/** The reader of the rows under this line, if it is a header. */
export function powerShellTableUnder(line: string): RowReader | undefined {
  const columns = HEADER.test(line) ? line.trim().split(/\s+/) : [];
  return columns.length > 0 && new Set(columns).size === columns.length ? rowReader(columns) : undefined;
}

/** A row of the default table, which tells its form without the header. */
export const powerShellRow = rowReader(['Algorithm', 'Hash', 'Path']);
