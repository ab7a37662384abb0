import { foldedNames } from '../query/filters.ts';
import type { Docs } from '../match/docs.ts';
import type { Corpus } from '../corpus.ts';
import type { Sort } from '../types.ts';

/** Of two indexes into a list of documents. No two are equal, so pages never overlap. */
export type Order = (a: number, b: number) => number;

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Leading zeros are added to numbers, so that `scan 2` comes before `scan 10`. */
const namesToSort = (corpus: Corpus): Promise<string[]> =>
  corpus.once('names to sort', async () =>
    (await foldedNames(corpus)).map((name) => name.replace(/\d+/g, (digits) => digits.padStart(16, '0'))),
  );

/** `scores[n]` belongs to `docs[n]`, and is read when the order is used. */
export async function orderBy(
  corpus: Corpus,
  sort: Sort,
  docs: Docs,
  scores: Float64Array,
  reverse = false,
): Promise<Order> {
  const paths = await corpus.strings('path');
  const sign = reverse ? -1 : 1;
  const byPath: Order = (a, b) => compareText(paths[docs[a]], paths[docs[b]]) || a - b;
  if (sort === 'relevance') return (a, b) => sign * (scores[b] - scores[a] || byPath(a, b));
  if (sort === 'name') {
    const names = await namesToSort(corpus);
    return (a, b) => sign * (compareText(names[docs[a]], names[docs[b]]) || byPath(a, b));
  }
  const column = await corpus.numbers(sort === 'date' ? 'modified' : 'size');
  const value = (n: number): number => (Number.isNaN(column[docs[n]]) ? -Number.MAX_VALUE : column[docs[n]]);
  return (a, b) => sign * (value(b) - value(a) || byPath(a, b));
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
