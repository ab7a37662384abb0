import type { DuplicateReport } from '../types/hashes.ts';
import { csvOf } from './csv.ts';

/** A group's first path wastes nothing, so the column adds up to the report's total. */
export function duplicatesCsv({ lines }: DuplicateReport): string {
  return csvOf(
    ['group', 'kind', 'path', 'files', 'size', 'wasted', 'sha256'],
    lines.flatMap((line, group) => {
      const [kind, files, sha256] = line.kind === 'files' ? ['file', 1, line.sha256] : ['folder', line.files, ''];
      return line.paths.map((path, copy) => [group + 1, kind, path, files, line.size, copy ? line.size : 0, sha256]);
    }),
  );
}
