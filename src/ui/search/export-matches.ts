import { api } from '../api.ts';
import { plural } from '../kit/format.ts';
import { saveStream } from '../kit/save.ts';
import { toast, withToast } from '../state/messages.ts';
import type { SearchRequest } from '../state/search.ts';

export async function exportMatches({ query, options }: SearchRequest): Promise<void> {
  const stop = new AbortController();
  const cancel = { label: 'Cancel', run: () => stop.abort() };
  let summary = '';
  await saveStream('onceover-matches.csv', async (to) => {
    const work = () => api.exportMatches(query, to, { ...options, signal: stop.signal });
    const { hits, matches } = await withToast('Exporting every match…', work, cancel);
    summary = `Exported ${plural(matches, 'match', 'matches')} in ${plural(hits, 'hit')}`;
  });
  toast(summary);
}
