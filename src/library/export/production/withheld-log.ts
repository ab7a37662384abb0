import { parentsOf } from '../../../fields/mail/families.ts';
import type { CommitView } from '../../commits/commit-view.ts';
import { csvOf, type CsvRow } from '../../reports/csv.ts';
import type { Binding } from '../../review/binding.ts';
import { describe } from './description.ts';
import { inPathOrder } from './plan.ts';

const HEADINGS = [
  'number',
  'date',
  'from',
  'to',
  'cc',
  'bcc',
  'subject',
  'author',
  'name',
  'attached to',
  'tags',
  'notes',
  'sha256',
];

/** It goes to the other side, so it has no path, and none of the passages that notes quote. */
export async function withheldLog(
  found: number[],
  { searcher }: CommitView,
  { files, byDoc, state }: Binding,
): Promise<string> {
  const docs = inPathOrder(found, files.paths);
  const parents = await parentsOf(files.corpus);
  const numbers = new Map(docs.map((doc, n) => [doc, n + 1]));
  const rows: CsvRow[] = [];
  for (const [doc, number] of numbers) {
    const { date, from, to, cc, bcc, subject, title, author, name, facts } = await describe(doc, searcher);
    const { tags = [], notes = [] } = byDoc.get(doc) ?? {};
    const review = [state.namesOf({ tags }).join('; '), notes.map(({ text }) => text).join('\n')];
    const attachedTo = numbers.get(parents[doc]) ?? '';
    rows.push([
      number,
      date,
      from,
      to,
      cc,
      bcc,
      subject || title,
      author,
      name,
      attachedTo,
      ...review,
      facts.hashes.sha256 ?? '',
    ]);
  }
  return csvOf(HEADINGS, rows);
}
