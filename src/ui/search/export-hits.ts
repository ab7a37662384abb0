import { csvLines, csvOf } from '../../library/reports/csv.ts';
import { BYTE_ORDER_MARK, isoTime } from '../../library/reports/export-text.ts';
import type { FieldInfo } from '../../library/types/files.ts';
import type { Hit, SearchOptions } from '../../fields/hits.ts';
import { api } from '../api.ts';
import { formatPlace, plural } from '../kit/format.ts';
import { saveFile } from '../kit/save.ts';
import { busy, revision } from '../state/library.ts';
import { toast, withToast } from '../state/messages.ts';
import type { SearchRequest } from './results.ts';

export type ExportFormat = 'csv' | 'jsonl';

const HITS_AT_A_TIME = 1000;
/** Scripts rely on these columns' places, so any other field comes after them. */
const FIRST_COLUMNS = ['path', 'title', 'type', 'status', 'size', 'modified', 'score', 'copies', 'place', 'snippet'];

/** Every hit, a batch at a time. A file that a scan moves down the order meanwhile does not come twice. */
export async function* allHits(query: string, options: SearchOptions): AsyncGenerator<Hit[]> {
  const seen = new Set<string>();
  for (let offset = 0, total = 1; offset < total; offset += HITS_AT_A_TIME) {
    const batch = await api.search(query, { ...options, offset, limit: HITS_AT_A_TIME });
    total = batch.total;
    yield batch.hits.filter(({ path }) => !seen.has(path) && seen.add(path));
  }
}

/** The hit's fields, with dates as text. */
function fieldsOf({ fields = {} }: Hit, exported: FieldInfo[]): Record<string, unknown> {
  const given = exported.filter(({ name }) => name in fields);
  return Object.fromEntries(
    given.map(({ name, type }) => [name, type === 'date' ? isoTime(fields[name]) : fields[name]]),
  );
}

const columnsOf = (exported: FieldInfo[]): string[] => [
  ...new Set([...FIRST_COLUMNS, ...exported.map(({ name }) => name)]),
];

function rowOf(hit: Hit, exported: FieldInfo[]): Array<string | number> {
  const best = hit.snippets.at(0);
  const cells: Record<string, unknown> = {
    ...hit,
    ...fieldsOf(hit, exported),
    place: best && formatPlace(best),
    snippet: best?.text,
  };
  return columnsOf(exported).map((name) =>
    typeof cells[name] === 'number' ? cells[name] : [cells[name] ?? ''].flat().join('\n'),
  );
}

interface Writer {
  head(exported: FieldInfo[]): string;
  lines(hits: Hit[], exported: FieldInfo[]): string;
}

const WRITERS: Record<ExportFormat, Writer> = {
  csv: {
    head: (exported) => BYTE_ORDER_MARK + csvOf(columnsOf(exported), []),
    lines: (hits, exported) => csvLines(hits.map((hit) => rowOf(hit, exported))),
  },
  jsonl: {
    head: () => '',
    lines: (hits, exported) =>
      hits.map((hit) => `${JSON.stringify({ ...hit, ...fieldsOf(hit, exported), fields: undefined })}\n`).join(''),
  },
};

export async function exportHits({ query, options }: SearchRequest, format: ExportFormat): Promise<void> {
  const began = revision.value;
  const { head, lines } = WRITERS[format];
  const exported = (await api.fields()).filter(({ inExports }) => inExports);
  const parts = [new Blob([head(exported)])];
  let count = 0;
  await withToast('Exporting the hits…', async () => {
    for await (const hits of allHits(query, { ...options, fields: exported.map(({ name }) => name) })) {
      parts.push(new Blob([lines(hits, exported)]));
      count += hits.length;
    }
  });
  saveFile(`onceover-hits.${format}`, new Blob(parts));
  if (count < HITS_AT_A_TIME || (revision.value === began && !busy.value)) toast(`Exported ${plural(count, 'hit')}`);
  else
    toast(
      'The library changed during the export, so some hits may be missing. Export again once the scan has ended.',
      'warning',
    );
}
