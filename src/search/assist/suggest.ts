import type { SchemaContext } from '../schema/schema.ts';
import type { PlannedQuery } from '../query/plan.ts';
import { compareText } from '../rank/order.ts';
import { editsOf, fuzzyTerms } from '../terms/fuzzy.ts';
import { oneTerm } from '../terms/term-set.ts';
import { countHits } from './count.ts';
import { countTerms } from './vocabulary.ts';

type QueryWord = PlannedQuery['words'][number];

/** Each word that is respelled costs a pass over the dictionaries, and each try a search. */
const MOST_WORDS = 4;
const MOST_SPELLINGS = 4;
const MOST_TRIES = 16;

/** A query with hits that differs from `query` only in the spelling of some words. */
export async function suggest(
  query: string,
  { words }: PlannedQuery,
  context: SchemaContext,
): Promise<string | undefined> {
  const spellable = words.filter(({ term }) => /^\p{L}{3,40}$/u.test(term));
  const counts = await context.pacer.map(spellable, 8, async ({ term, fields }) => {
    return (await countTerms(oneTerm(term), fields, context.corpus.isLive, context)).get(term) ?? 0;
  });
  const unknown = spellable.filter((_, n) => counts[n] === 0);
  if (unknown.length > MOST_WORDS) return undefined;
  // If all of them are words, the rarest is the likeliest slip.
  const rarest = spellable.length > 1 ? [spellable[counts.indexOf(Math.min(...counts))]] : [];
  const suspects = (unknown.length > 0 ? unknown : rarest).sort((a, b) => a.start - b.start);

  let tries: Array<{ terms: string[]; cost: number }> = suspects.length > 0 ? [{ terms: [], cost: 0 }] : [];
  for (const word of suspects) {
    // A word that the index lacks may still be found in another form.
    const spellings = [...(await spellingsOf(word, context)), word.term];
    tries = tries.flatMap(({ terms, cost }) =>
      spellings.map((term, n) => ({ terms: [...terms, term], cost: cost + n })),
    );
  }
  for (const { terms } of tries.sort((a, b) => a.cost - b.cost).slice(0, MOST_TRIES)) {
    const respelled = suspects.reduceRight(
      (text, { term, start, end }, n) => (terms[n] === term ? text : text.slice(0, start) + terms[n] + text.slice(end)),
      query,
    );
    if (respelled !== query && (await countHits(respelled, context)) > 0) return respelled;
  }
  return undefined;
}

/** The nearest first, and of those the most used. */
async function spellingsOf({ term, fields }: QueryWord, context: SchemaContext): Promise<string[]> {
  const edits = new Map<string, number>();
  const near = fuzzyTerms(term, term.length <= 4 ? 1 : 2);
  const counts = await countTerms(near, fields, context.corpus.isLive, context, (word, fit) => {
    edits.set(word, editsOf(fit));
  });
  return [...counts]
    .map(([word, count]) => ({ word, count, edits: edits.get(word) ?? 0 }))
    .filter(({ word }) => word !== term)
    .sort((a, b) => a.edits - b.edits || b.count - a.count || compareText(a.word, b.word))
    .slice(0, MOST_SPELLINGS)
    .map(({ word }) => word);
}
