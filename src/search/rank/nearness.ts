// Term proximity after Büttcher, Clarke and Lushman (2006). Where two different words of the query follow each other
// in the text, each gains the other's rarity over the square of their distance. The gains saturate as counts do.
import type { Context } from '../context.ts';
import { ENOUGH_SPANS, readSpans } from '../marks/spans.ts';
import type { Docs } from '../match/docs.ts';
import type { Evaluation } from '../match/evaluation.ts';
import type { SpanReader } from '../match/matcher.ts';
import { TermSource } from '../match/term-source.ts';
import { termSpans } from '../match/terms-matcher.ts';
import { identityOf, type Leaf, type TextQuery } from '../query/query.ts';
import type { Section } from '../corpus.ts';
import { occurrenceWeights, saturate } from './bm25.ts';

/** So many of the best hits are looked at, whatever page is asked for. Each costs a read of positions. */
export const NEARNESS_WINDOW = 40;

/** Wildcards are left out: the positions of their many terms lie all over the index. */
export const takesPart = (leaf: Leaf, { corpus }: Context): leaf is TextQuery =>
  leaf.kind !== 'filter' &&
  leaf.fields.includes(corpus.layout.body) &&
  (leaf.kind === 'phrase' || (leaf.kind === 'terms' && !!leaf.word && !leaf.common));

/** By document, what nearness adds to its score. */
export async function nearness(evaluation: Evaluation, docs: Docs, context: Context): Promise<Map<number, number>> {
  const { corpus, pacer } = context;
  const reasonsByDoc = new Map(
    [...docs].map((doc) => [doc, evaluation.reasons(doc).filter(({ leaf }) => takesPart(leaf, context))]),
  );
  const eligible = docs.filter((doc) => (reasonsByDoc.get(doc)?.length ?? 0) > 1);
  const boosts = new Map(
    [...eligible].flatMap((doc) => reasonsByDoc.get(doc) ?? []).map(({ leaf, boost }) => [leaf as TextQuery, boost]),
  );
  const used = evaluation.leaves.filter((leaf): leaf is TextQuery => boosts.has(leaf as TextQuery));
  // A word that the query repeats is read once.
  const leaves = [...new Map(used.map((leaf) => [identityOf(leaf), leaf])).values()];
  const rarities = leaves.map((leaf) => evaluation.matcherOf(leaf).rarity);
  const weights = await occurrenceWeights(context, corpus.layout.body);

  const spansOf = (leaf: TextQuery, section: Section, local: Docs): Promise<SpanReader> =>
    leaf.kind === 'terms' && leaf.word && leaf.word.forms !== leaf.terms
      ? termSpans(new TermSource(leaf.word.forms, corpus.layout.body, context), section, local)
      : evaluation.matcherOf(leaf).spans(section, local);

  const bonuses = new Map<number, number>();
  await Promise.all(
    corpus.split(eligible).map(async ({ section, local }) => {
      const readers = await pacer.map(leaves, 32, (leaf) => spansOf(leaf, section, local));
      for (const doc of local) {
        await pacer.pause();
        const reasons = reasonsByDoc.get(section.base + doc) ?? [];
        const held = new Set(reasons.map(({ leaf }) => identityOf(leaf as TextQuery)));
        const own = readers.map((reader, n) => (held.has(identityOf(leaves[n])) ? reader : undefined));
        const gains = gainsIn(own, doc, rarities);
        const weight = weights[section.base + doc];
        const bonus = leaves.reduce(
          (sum, leaf, n) => sum + (boosts.get(leaf) ?? 1) * Math.min(1, rarities[n]) * saturate(gains[n] * weight),
          0,
        );
        bonuses.set(section.base + doc, bonus);
      }
    }),
  );
  return bonuses;
}

function gainsIn(readers: Array<SpanReader | undefined>, doc: number, rarities: number[]): Float64Array {
  const { count, starts, ends, clauses } = readSpans(readers, doc, ENOUGH_SPANS);
  const gains = new Float64Array(readers.length);
  for (let n = 1; n < count; n++) {
    const distance = starts[n] - ends[n - 1] + 1;
    if (distance < 1 || clauses[n] === clauses[n - 1]) continue;
    gains[clauses[n]] += rarities[clauses[n - 1]] / distance ** 2;
    gains[clauses[n - 1]] += rarities[clauses[n]] / distance ** 2;
  }
  return gains;
}
