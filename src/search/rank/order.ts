import type { Docs } from '../match/docs.ts';
import type { Corpus } from '../corpus.ts';

/** Of two indexes into a list of documents. No two are equal, so pages never overlap. */
export type Order = (a: number, b: number) => number;

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** `scores[n]` belongs to `docs[n]`, and is read when the order is used. */
export async function orderBy(
  corpus: Corpus,
  sort: ((corpus: Corpus) => Promise<Float64Array | readonly string[]>) | 'relevance',
  docs: Docs,
  scores: Float64Array,
  reverse = false,
): Promise<Order> {
  const keys = await corpus.keys();
  const sign = reverse ? -1 : 1;
  const byKey: Order = (a, b) => compareText(keys[docs[a]], keys[docs[b]]) || a - b;
  const column = sort === 'relevance' ? undefined : await sort(corpus);
  if (!column) return (a, b) => sign * (scores[b] - scores[a] || byKey(a, b));
  if (!(column instanceof Float64Array)) {
    return (a, b) => sign * (compareText(column[docs[a]], column[docs[b]]) || byKey(a, b));
  }
  const value = (n: number): number => (Number.isNaN(column[docs[n]]) ? -Number.MAX_VALUE : column[docs[n]]);
  return (a, b) => sign * (value(b) - value(a) || byKey(a, b));
}

/** The first `count` of `items`, in order. */
export function firstOf(items: Int32Array, count: number, order: Order): number[] {
  if (count === 0) return [];
  // Whenever twice as many are held, the worse half is dropped, and the last one left bars the way to more.
  const held: number[] = [];
  let bar = -1;
  for (let n = 0; n < items.length; n++) {
    if (bar >= 0 && order(items[n], bar) > 0) continue;
    if (held.push(items[n]) < 2 * count) continue;
    held.sort(order).length = count;
    bar = held[count - 1];
  }
  return held.sort(order).slice(0, count);
}

/** The `count` words with the highest counts, the highest first. */
export function mostUsed(counts: ReadonlyMap<string, number>, count: number): string[] {
  const [words, values] = [[...counts.keys()], [...counts.values()]];
  const order: Order = (a, b) => values[b] - values[a] || compareText(words[a], words[b]);
  return firstOf(Int32Array.from(words.keys()), count, order).map((n) => words[n]);
}
