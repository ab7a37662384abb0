// Holds expected files against a folder. Both audits and the comparison of two folders end here.
import type { Algorithm } from '../../document/file.ts';
import type { AuditReport } from '../types/hashes.ts';
import { byPath, type DiskFile, type FolderFiles, readTimesOf } from './folder-files.ts';
import { groupBy } from '../../ingest/group-by.ts';
import { isInvisible } from './invisible.ts';
import { HASH_NAMES } from './missing-hash.ts';
import { findMoves, type LostFile } from './moves.ts';

export interface ExpectedFile {
  /** Relative to the folder. */
  path: string;
  digests: Array<{ algorithm: Algorithm; hex: string }>;
  /** Each `?` in the path stands for a character outside ASCII. */
  masked?: boolean;
}

/** A file that is set aside gets no verdict, whether it is expected or not. */
export function judge(
  expected: readonly ExpectedFile[],
  folder: FolderFiles,
  isSetAside: (file: DiskFile) => boolean = () => false,
): AuditReport {
  const report = emptyReport();
  const unlistedFolders = folder.unlisted;
  const unexpected = new Set(folder.files.filter((file) => !isSetAside(file)));
  const lost: LostFile[] = [];
  const absent: string[] = [];

  // A list may name a file more than once: with each algorithm, or in two spellings.
  for (const [path, entries] of groupBy(expected, (entry) => folder.find(entry.path)?.path ?? entry.path)) {
    const digests = entries.flatMap((entry) => entry.digests);
    const file = folder.find(path);
    if (file && !unexpected.delete(file)) continue;
    const doubt = unlistedFolders.find((above) => path.startsWith(above.path))?.reason ?? file?.problem;

    if (!file && folder.isExcluded(path)) report.excluded.push(path);
    else if (doubt) report.unchecked.push({ path, reason: doubt });
    else if (file) compare(file, digests, report);
    else if (isHidden(entries[0].masked ? path.replaceAll('?', '_') : path, folder)) report.invisible.push(path);
    else if (folder.info.incomplete) report.unchecked.push({ path, reason: 'The last scan did not finish.' });
    else {
      absent.push(path);
      const digest = digests.find(({ algorithm }) => algorithm === 'sha256' || folder.info.hashes.includes(algorithm));
      if (digest) lost.push({ path, ...digest });
    }
  }

  const moves = findMoves(lost.sort(byPath), [...unexpected]);
  const targets = new Set(moves.values());
  report.moved = [...moves.keys()].sort().map((from) => ({ from, to: moves.get(from)! }));
  report.missing = absent.filter((path) => !moves.has(path));
  report.added = [...unexpected].map(({ path }) => path).filter((path) => !targets.has(path));
  for (const paths of [report.matched, report.changed, report.missing, report.invisible, report.excluded]) paths.sort();
  for (const rows of [report.unchecked, report.changes]) rows.sort(byPath);
  const read = readTimesOf(folder.files);
  return { ...report, limits: folder.blindSpots, scannedAt: folder.info.scannedAt, ...(read && { read }) };
}

function isHidden(path: string, { info }: FolderFiles): boolean {
  if (info.snapshot) return false;
  return isInvisible(path) || info.hidden.some((hidden) => path === hidden || path.startsWith(`${hidden}/`));
}

function compare({ path, hashes }: DiskFile, digests: ExpectedFile['digests'], report: AuditReport): void {
  const comparable = digests.filter(({ algorithm }) => hashes[algorithm]);
  const other = comparable.find(({ algorithm, hex }) => hashes[algorithm] !== hex);
  if (other) {
    report.changed.push(path);
    report.changes.push({ path, algorithm: other.algorithm, expected: other.hex, found: hashes[other.algorithm]! });
  } else if (comparable.length > 0) report.matched.push(path);
  else if (digests.length > 0) {
    report.unchecked.push({ path, reason: `Its ${HASH_NAMES[digests[0].algorithm]} hash was not computed.` });
  } else report.unchecked.push({ path, reason: 'There is no hash to hold it against that Onceover computes.' });
}

function emptyReport(): AuditReport {
  return {
    matched: [],
    changed: [],
    missing: [],
    added: [],
    moved: [],
    invisible: [],
    excluded: [],
    unchecked: [],
    changes: [],
    badLines: [],
    notes: [],
    limits: [],
  };
}
