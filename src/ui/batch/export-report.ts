import { csvOf, type CsvRow } from '../../library/reports/csv.ts';
import { hasChangedSince } from '../kit/Outdated.tsx';
import { saveCsv } from '../kit/save.ts';
import { allHits } from '../search/export-hits.ts';
import { withToast } from '../state/messages.ts';
import { requestOf } from '../state/search.ts';
import { searchFor, type Report } from './run.ts';
import { LINE_KINDS } from './terms.ts';

const COLUMNS = ['Term', 'Read as', 'Hits', 'Unique hits', 'Hits with families', 'Note'];

/** For the other side: counts and how they were made, and no file's name. */
export function exportReport(report: Report): void {
  const { rows, asked, total, totalWithFamily, searched, unread, scope, madeAt } = report;
  const note = (name: string, text: string, count: number | '' = ''): CsvRow => [name, text, count, '', '', ''];
  const lines: CsvRow[] = [
    ...rows.map(({ reading, hits, unique, withFamily, hints = [], error }, n) =>
      error
        ? [asked.terms[n], '', '', '', '', `Not searched. ${error}`]
        : [asked.terms[n], reading, hits, unique, withFamily, hints.join(' ')],
    ),
    ['All terms', 'files that any term finds', total, '', totalWithFamily, ''],
    note('Files searched', scope?.reading ?? 'the whole library', searched),
    note('Not read in full', 'encrypted, damaged, unreadable, too large or without text', unread),
    note('Method', `Each term is ${LINE_KINDS[asked.kind]}. Every copy, attachment and member of an archive counts.`),
    note('Made', madeAt.toISOString()),
  ];
  saveCsv('onceover-term-report.csv', csvOf(COLUMNS, lines));
}

/** One row for each term and file, and one for each term that has none. */
export async function exportFiles({ rows, asked, basis }: Report): Promise<void> {
  const lines: CsvRow[] = [];
  await withToast('Exporting the hits…', async () => {
    for (const [n, { term, hits: total, hints = [], error }] of rows.entries()) {
      const [typed, note] = [asked.terms[n], error ?? hints.join(' ')];
      const { query, options } = requestOf(searchFor(term, asked));
      if (total === 0) lines.push([typed, error ? '' : 0, '', note]);
      else {
        for await (const hits of allHits(query, { ...options, snippets: false })) {
          lines.push(...hits.map(({ path }) => [typed, total, path, note]));
        }
      }
    }
  });
  if (await hasChangedSince(basis)) {
    throw new Error(
      'The library has changed, so its files are no longer those that were counted. Update the report first.',
    );
  }
  saveCsv('onceover-batch.csv', csvOf(['term', 'hits', 'path', 'note'], lines));
}
