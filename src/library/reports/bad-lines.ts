import { groupBy } from '../../ingest/group-by.ts';
import type { AuditReport } from '../types/hashes.ts';

/** Each cause once, with its lines: `line 4 to line 90, line 95`. Past `mostRuns` runs, the lines are only counted. */
export function causesOf(
  badLines: AuditReport['badLines'],
  mostRuns = Infinity,
): Array<{ lines: string; reason: string }> {
  return [...groupBy(badLines, ({ reason }) => reason)].map(([reason, bad]) => {
    const runs: Array<{ first: number; last: number }> = [];
    for (const { line } of bad) {
      const run = runs.at(-1);
      if (run?.last === line - 1) run.last = line;
      else runs.push({ first: line, last: line });
    }
    const named = runs
      .slice(0, mostRuns)
      .map(
        ({ first, last }) => `line ${first}${last > first ? ` ${last > first + 1 ? 'to' : 'and'} line ${last}` : ''}`,
      );
    const more = runs.slice(mostRuns).reduce((sum, { first, last }) => sum + last - first + 1, 0);
    return { lines: named.join(', ') + (more ? ` and ${more} more` : ''), reason };
  });
}
