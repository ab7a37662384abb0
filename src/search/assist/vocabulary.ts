import type { Context } from '../context.ts';
import { TermSource } from '../match/term-source.ts';
import type { Fit, TermSet } from '../terms/term-set.ts';

/**
 * Counts the documents that have each term of a set, once for each of `fields`. Only the documents whose flag in
 * `among` is 1 count, and a term that none of them has is left out.
 */
export async function countTerms(
  set: TermSet,
  fields: readonly string[],
  among: Uint8Array,
  context: Context,
  note?: (term: string, fit: Fit) => void,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  await Promise.all(
    fields.map((field) =>
      new TermSource(set, field, context).each(({ docs, count }, base, fit, { term }) => {
        // One group of a number is no word to offer.
        if (term.endsWith(',')) return;
        let found = 0;
        for (let n = 0; n < count; n++) found += among[base + docs[n]];
        if (found === 0) return;
        counts.set(term, (counts.get(term) ?? 0) + found);
        note?.(term, fit);
      }),
    ),
  );
  return counts;
}
