// An audit's report as rows, for the page and for the saved file alike.
import { causesOf } from '../../library/reports/bad-lines.ts';
import { csvOf } from '../../library/reports/csv.ts';
import type { AuditReport } from '../../library/types/hashes.ts';
import { HASH_NAMES } from '../../library/reports/missing-hash.ts';
import type { Basis } from '../kit/Outdated.tsx';
import type { Tone } from '../kit/states.tsx';
import type { Unseen } from './look.ts';

export interface Audited {
  /** One sentence on what was held against what. */
  subject: string;
  report: AuditReport;
  askedAt: number;
  unseen: Unseen[];
  /** Some folder is seen through a handle, which leaves names out. */
  hidesNames: boolean;
  basis: Basis;
}

export interface Finding {
  path: string;
  detail?: string;
}

export interface Verdict {
  name: string;
  meaning: string;
  /** `danger` shows that the folder is not as it should be, and `warning` leaves that open. */
  tone: 'danger' | 'warning' | 'accent' | 'success';
  /** More than its findings where one stands for many lines. */
  count: number;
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
  const badLines = causesOf(report.badLines).map(({ lines, reason }) => ({
    path: `L${lines.slice(1)}`,
    detail: reason,
  }));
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
    .map(([name, meaning, tone, findings]) => ({
      name,
      meaning,
      tone,
      findings,
      count: (findings === badLines ? report.badLines : findings).length,
    }))
    .filter(({ findings }) => findings.length > 0);
}

export interface Summary {
  tone: Tone;
  conclusion: string;
  /** Each keeps the report from being green. */
  reservations: string[];
  remarks: string[];
  /** Every byte was read for this report. */
  isReadAnew: boolean;
}

/** What the page and the saved report both say. `when` words a time. */
export function summaryOf(
  { report, askedAt, unseen, hidesNames }: Audited,
  verdicts: readonly Verdict[],
  outdated: boolean,
  when: (time: number) => string,
): Summary {
  const { read, scannedAt, limits, notes } = report;
  const reservations = [
    ...unseen.map(({ name, why, scannedAt }) => {
      const then = scannedAt ? `as it was on ${when(scannedAt)}` : 'as far as an unfinished scan read it';
      return `“${name}” was not looked at, so this speaks of it ${then}. ${why}`;
    }),
    ...limits,
  ];
  const isReadAnew = unseen.length === 0 && (read?.oldest ?? askedAt) >= askedAt;
  const [from, to] = read ? [read.oldest, read.newest].map(when) : [];
  const remarks = [
    scannedAt && `This report speaks of the scan of ${when(scannedAt)}.`,
    read &&
      (isReadAnew
        ? 'Every byte was read for it.'
        : `The files were last really read ${from === to ? `on ${from}` : `between ${from} and ${to}`}. One whose size and time are unchanged since is taken to be the same.`),
    ...notes.filter((note) => !limits.includes(note)),
    hidesNames &&
      'The browser hides some names, such as those with a colon. One that no list or drop has shown is not part of this report.',
  ].filter((remark) => typeof remark === 'string');

  const worst = verdicts[0]?.tone ?? 'success';
  const said = (tone: Tone, conclusion: string): Summary => ({ tone, conclusion, reservations, remarks, isReadAnew });
  if (worst === 'danger') return said('danger', 'Some files are missing or have changed.');
  if (unseen.length > 0 || outdated)
    return said('warning', 'Nothing was known to be missing or changed then. How it is now is not known.');
  if (worst === 'warning' || limits.length > 0) {
    return said('warning', 'Nothing is known to be missing or changed, but not everything could be checked.');
  }
  if (worst === 'accent') return said('info', 'Nothing is missing or changed. Some files were moved or added.');
  return said('success', 'Everything matches.');
}

export function reportCsv(audited: Audited, outdated: boolean): string {
  const iso = (time: number): string => new Date(time).toISOString();
  const verdicts = verdictsOf(audited.report);
  const { conclusion, reservations, remarks } = summaryOf(audited, verdicts, outdated, iso);
  const notes = [
    audited.subject,
    conclusion,
    ...reservations,
    ...remarks,
    `Saved at ${iso(Date.now())}.${outdated ? ' The library has changed since this report was made.' : ''}`,
  ];
  const rows = verdicts.flatMap(({ name, findings }) =>
    findings.map(({ path, detail = '' }) => [name.toLowerCase(), path, detail]),
  );
  return csvOf(['result', 'path', 'detail'], [...notes.map((note) => ['note', '', note]), ...rows]);
}
