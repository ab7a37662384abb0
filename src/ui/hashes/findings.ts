// An audit's report as rows, for the page and for the saved file alike.
import { csvOf } from '../../library/reports/csv.ts';
import type { AuditReport } from '../../library/types/hashes.ts';
import { HASH_NAMES } from '../../library/reports/missing-hash.ts';

export interface Finding {
  path: string;
  detail?: string;
}

export interface Verdict {
  name: string;
  meaning: string;
  /** `danger` shows that the folder is not as it should be, and `warning` leaves that open. */
  tone: 'danger' | 'warning' | 'accent' | 'success';
  findings: Finding[];
}

/** The worst first, and only those that apply. */
export function verdictsOf(report: AuditReport): Verdict[] {
  const plain = (paths: string[]): Finding[] => paths.map((path) => ({ path }));
  const changes = report.changes.map(({ path, algorithm, expected, found }) => ({
    path,
    detail: `${HASH_NAMES[algorithm]} expected: ${expected}\n${HASH_NAMES[algorithm]} found: ${found}`,
  }));
  const moves = report.moved.map(({ from, to }) => ({ path: from, detail: `now at ${to}` }));
  const badLines = report.badLines.map(({ line, reason }) => ({ path: `Line ${line}`, detail: reason }));
  const unchecked = report.unchecked.map(({ path, reason }) => ({ path, detail: reason }));
  const verdicts: Array<[Verdict['name'], Verdict['meaning'], Verdict['tone'], Finding[]]> = [
    ['Changed', 'there, with other content', 'danger', changes],
    ['Missing', 'expected, and not there', 'danger', plain(report.missing)],
    ['Unread lines', 'lines of the list that could not be read', 'warning', badLines],
    ['Unchecked', 'there is no telling', 'warning', unchecked],
    ['Invisible', 'names that this browser cannot show', 'warning', plain(report.invisible)],
    ['Excluded', 'left out by the folder’s patterns', 'warning', plain(report.excluded)],
    ['Moved', 'the same content under another path', 'accent', moves],
    ['Added', 'there, and not expected', 'accent', plain(report.added)],
    ['Matched', 'there, with the same content', 'success', plain(report.matched)],
  ];
  return verdicts
    .map(([name, meaning, tone, findings]) => ({ name, meaning, tone, findings }))
    .filter(({ findings }) => findings.length > 0);
}

export function reportCsv(subject: string, report: AuditReport): string {
  const iso = (time: number): string => new Date(time).toISOString();
  const { read } = report;
  const notes = [
    subject,
    `Saved at ${iso(Date.now())}.`,
    ...(read ? [`The files were read between ${iso(read.oldest)} and ${iso(read.newest)}.`] : []),
    ...report.notes,
  ];
  const rows = verdictsOf(report).flatMap(({ name, findings }) =>
    findings.map(({ path, detail = '' }) => [name.toLowerCase(), path, detail]),
  );
  return csvOf(['result', 'path', 'detail'], [...notes.map((note) => ['note', '', note]), ...rows]);
}
