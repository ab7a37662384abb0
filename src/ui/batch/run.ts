// The batch outlives its view, so that Back from one term's hits finds the table as it was.
import { signal } from '@preact/signals';
import { csvOf } from '../../library/reports/csv.ts';
import { api } from '../api.ts';
import { messageOf } from '../../document/errors.ts';
import { BYTE_ORDER_MARK, saveFile } from '../kit/save.ts';
import { allHits } from '../search/export-hits.ts';
import { withToast } from '../state/messages.ts';
import { queryOf, termsOf, type Reading } from './terms.ts';

const FILES_SHOWN = 3;
const REDRAW_GAP_MS = 200;
const EVERY_FILE = { collapse: false, snippets: false };

export interface TermResult {
  term: string;
  query: string;
  /** Absent if the query was refused. */
  total?: number;
  best: string[];
  /** Why it was refused, or the hints that it got. */
  note: string;
}

export const list = signal('');
export const reading = signal<Reading>('phrase');
export const batch = signal<{ terms: number; done: TermResult[]; running: boolean } | undefined>(undefined);

let stopping = new AbortController();

async function searchTerm(term: string, query: string): Promise<TermResult> {
  try {
    const { total, hits, hints = [] } = await api.search(query, { ...EVERY_FILE, limit: FILES_SHOWN });
    return { term, query, total, best: hits.map(({ path }) => path), note: hints.join(' ') };
  } catch (error) {
    return { term, query, best: [], note: messageOf(error) };
  }
}

export const stopBatch = (): void => stopping.abort();

export async function runBatch(): Promise<void> {
  const { signal: stopped } = (stopping = new AbortController());
  const [terms, how] = [termsOf(list.value), reading.value];
  const done: TermResult[] = [];
  let drawnAt = -Infinity;
  for (const term of terms) {
    if (stopped.aborted) break;
    if (performance.now() - drawnAt > REDRAW_GAP_MS) {
      batch.value = { terms: terms.length, done: [...done], running: true };
      drawnAt = performance.now();
    }
    done.push(await searchTerm(term, queryOf(term, how)));
  }
  batch.value = { terms: terms.length, done, running: false };
}

/** One row for each term and file, and one for each term that has none. */
export async function exportBatch(done: TermResult[]): Promise<void> {
  const rows: Array<Array<string | number>> = [];
  await withToast('Exporting the hits…', async () => {
    for (const { term, query, total, note } of done) {
      if (!total) rows.push([term, total ?? '', '', note]);
      else
        for await (const hits of allHits(query, EVERY_FILE))
          rows.push(...hits.map(({ path }) => [term, total, path, note]));
    }
  });
  saveFile('onceover-batch.csv', BYTE_ORDER_MARK + csvOf(['term', 'hits', 'path', 'note'], rows));
}
