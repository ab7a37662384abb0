import type { TermWalk } from '../read/term-walk.ts';
import type { TermsSerializer } from './terms-serializer.ts';

/**
 * Writes the terms of several dictionaries of one field, in order. For each term, `copy` gets the sources that have
 * it, in the order given, and adds their documents to `out`.
 */
export async function mergeTerms<Source extends { walk: TermWalk }>(
  sources: readonly Source[],
  out: TermsSerializer,
  copy: (sources: readonly Source[], count: number) => void,
): Promise<void> {
  // The numbers of the sources that have terms left, by descending term and then number, so that the next is the last.
  const queue: number[] = [];
  const enqueue = (source: number): void => {
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((compareTerms(sources[queue[middle]].walk, sources[source].walk) || queue[middle] - source) > 0)
        low = middle + 1;
      else high = middle;
    }
    for (let at = queue.length; at > low; at--) queue[at] = queue[at - 1];
    queue[low] = source;
  };
  for (const [n, { walk }] of sources.entries()) if (await walk.nextBlock()) enqueue(n);

  const numbers: number[] = [];
  const least: Source[] = [];
  while (queue.length) {
    const { walk: first } = sources[queue[queue.length - 1]];
    let count = 0;
    do {
      numbers[count] = queue.pop() as number;
      least[count] = sources[numbers[count++]];
    } while (queue.length && compareTerms(sources[queue[queue.length - 1]].walk, first) === 0);
    copy(least, count);
    out.endTerm(first.units, 0, first.length);
    for (let n = 0; n < count; n++) if (least[n].walk.next() || (await least[n].walk.nextBlock())) enqueue(numbers[n]);
    if (out.full) await out.drain();
  }
}

function compareTerms(a: TermWalk, b: TermWalk): number {
  const common = Math.min(a.length, b.length);
  for (let n = 0; n < common; n++) if (a.units[n] !== b.units[n]) return a.units[n] - b.units[n];
  return a.length - b.length;
}
