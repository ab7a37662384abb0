// Every match of a search as a CSV file, written as it is found.
import { formatPlace } from '../../document/place-name.ts';
import type { MatchesOfHit } from '../../search/marks/every-match.ts';
import type { Hit } from '../../fields/hits.ts';
import { csvLines, type CsvRow } from '../reports/csv.ts';
import type { MatchExport } from '../types/quoting.ts';

const HEADER = 'path title copies number of place before match after start end recognised'.split(' ');
const ROWS_A_WRITE = 200;

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A hit by its name or by a filter has a row too, so that the file accounts for every hit. */
function rowsOf({ hit, total, first, matches }: MatchesOfHit<Hit>): CsvRow[] {
  const file = [hit.path, hit.title, hit.copies.length];
  if (total === 0) return [[...file, '', 0, '', '', '', '', '', '', '']];
  return matches.map((match, n) => [
    ...[...file, first + n + 1, total, formatPlace(match)],
    ...[match.before, match.text, match.after].map(oneLine),
    ...[match.start, match.end, match.recognised ? 'yes' : ''],
  ]);
}

export async function writeMatchTable(
  found: AsyncIterable<MatchesOfHit<Hit>>,
  write: (text: string) => Promise<void>,
): Promise<MatchExport> {
  const written = { hits: 0, matches: 0 };
  const rows: CsvRow[] = [HEADER];
  for await (const some of found) {
    written.hits += Number(some.first === 0);
    written.matches += some.matches.length;
    if (rows.push(...rowsOf(some)) >= ROWS_A_WRITE) await write(csvLines(rows.splice(0)));
  }
  if (rows.length > 0) await write(csvLines(rows));
  return written;
}
