import type { DuplicateReport, NearDuplicatePair } from '../types/hashes.ts';
import { csvOf } from './csv.ts';

/** A group's first path wastes nothing, so the column adds up to the report's total. */
export function duplicatesCsv({ lines }: DuplicateReport): string {
  return csvOf(
    ['group', 'kind', 'path', 'files', 'size', 'wasted', 'sha256', 'note'],
    lines.flatMap((line, group) => {
      const [kind, files, sha256, note] =
        line.kind === 'files' ? ['file', 1, line.sha256, ''] : ['folder', line.files, '', line.uncompared ?? ''];
      return line.paths.map((path, copy) => [
        group + 1,
        kind,
        path,
        files,
        line.size,
        copy ? line.size : 0,
        sha256,
        note,
      ]);
    }),
  );
}

/** Rounded down, so that only the same words are 100. The nudge keeps 0.29 from being 28. */
export const percentOf = (resemblance: number): number =>
  resemblance < 1 ? Math.min(99, Math.floor(resemblance * 100 + 1e-9)) : 100;

export const nearPairsCsv = (pairs: readonly NearDuplicatePair[]): string =>
  csvOf(
    ['path', 'closest path', 'percent alike'],
    pairs.map(({ paths, resemblance }) => [...paths, percentOf(resemblance)]),
  );
