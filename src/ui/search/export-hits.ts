import { csvOf } from '../../library/reports/csv.ts';
import type { Hit, SearchOptions } from '../../search/types.ts';
import { api } from '../api.ts';
import { formatPlace, plural } from '../kit/format.ts';
import { BYTE_ORDER_MARK, saveFile } from '../kit/save.ts';
import { busy, revision } from '../state/library.ts';
import { toast, withToast } from '../state/messages.ts';
import type { SearchRequest } from './results.ts';

export type ExportFormat = 'csv' | 'jsonl';

const HITS_AT_A_TIME = 1000;
const COLUMNS = ['path', 'title', 'type', 'status', 'size', 'modified', 'score', 'copies', 'place', 'snippet'];

/** Every hit, a batch at a time. A file that a scan moves down the order meanwhile does not come twice. */
export async function* allHits(query: string, options: SearchOptions): AsyncGenerator<Hit[]> {
  const seen = new Set<string>();
  for (let offset = 0, total = 1; offset < total; offset += HITS_AT_A_TIME) {
    const batch = await api.search(query, { ...options, offset, limit: HITS_AT_A_TIME });
    total = batch.total;
    yield batch.hits.filter(({ path }) => !seen.has(path) && seen.add(path));
  }
}

const isoTime = (time: number): string => new Date(time).toJSON() ?? '';

function rowOf({ path, title, type, status, size, modified, score, copies, snippets }: Hit): Array<string | number> {
  const best = snippets.at(0);
  const place = best ? formatPlace(best) : '';
  return [path, title, type, status, size, isoTime(modified), score, copies.join('\n'), place, best?.text ?? ''];
}

const WRITERS: Record<ExportFormat, { head: string; lines: (hits: Hit[]) => string }> = {
  csv: {
    head: BYTE_ORDER_MARK + csvOf(COLUMNS, []),
    lines: (hits) => csvOf(COLUMNS, hits.map(rowOf)).replace(/^.*\r\n/, ''),
  },
  jsonl: {
    head: '',
    lines: (hits) => hits.map((hit) => `${JSON.stringify({ ...hit, modified: isoTime(hit.modified) })}\n`).join(''),
  },
};

export async function exportHits({ query, options }: SearchRequest, format: ExportFormat): Promise<void> {
  const began = revision.value;
  const { head, lines } = WRITERS[format];
  const parts = [new Blob([head])];
  let count = 0;
  await withToast('Exporting the hits…', async () => {
    for await (const hits of allHits(query, options)) {
      parts.push(new Blob([lines(hits)]));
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
