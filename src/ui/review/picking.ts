import type { Hit } from '../../fields/hits.ts';
import { api } from '../api.ts';
import { allHits } from '../search/export-hits.ts';
import { pick, picked } from '../search/picked.ts';
import { hitAt, request, type Results } from '../search/results.ts';

const HITS_AT_A_TIME = 1000;

/** Those from `first` to `last`, of which the list may hold only some. */
export async function hitsBetween(shown: Results, first: number, last: number): Promise<Hit[]> {
  const count = Math.max(0, Math.min(last + 1, shown.total) - first);
  const loaded = Array.from({ length: count }, (_, n) => hitAt(shown, first + n)).filter((hit) => hit !== undefined);
  if (loaded.length === count) return loaded;
  const { query, options } = shown.request;
  const hits: Hit[] = [];
  for (let done = 0; done < count; done += HITS_AT_A_TIME) {
    const window = { offset: first + done, limit: Math.min(HITS_AT_A_TIME, count - done) };
    hits.push(...(await api.search(query, { ...options, ...window, snippets: options.snippets && count === 1 })).hits);
  }
  return hits;
}

export async function pickRange(shown: Results, from: number, to: number): Promise<void> {
  const hits = await hitsBetween(shown, Math.max(0, Math.min(from, to)), Math.max(from, to));
  const before = picked.peek();
  if (before === 'all' || shown.request !== request.peek()) return;
  pick(new Map([...(before ?? []), ...hits.map((hit) => [hit.path, hit] as const)]));
}

export async function togglePicked(shown: Results, hit: Hit): Promise<void> {
  const before = picked.peek();
  const hits = new Map(before === 'all' ? [] : before);
  if (before === 'all') {
    const { query, options } = shown.request;
    for await (const some of allHits(query, { ...options, snippets: false }))
      for (const one of some) hits.set(one.path, one);
  }
  if (!hits.delete(hit.path)) hits.set(hit.path, hit);
  if (shown.request === request.peek()) pick(hits);
}
