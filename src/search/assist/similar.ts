import type { Context } from '../context.ts';
import { Evaluation } from '../match/evaluation.ts';
import { group } from '../query/query.ts';
import { termsClause } from '../query/text-clauses.ts';
import { firstOf, orderBy } from '../rank/order.ts';
import { collapse } from '../rank/ranking.ts';
import { saturate } from '../rank/bm25.ts';
import { isCommonWord } from '../rank/common-words.ts';
import { copyGroupsOf } from '../rank/copies.ts';
import { oneTerm } from '../terms/term-set.ts';

/** A file with less than this share of the score that the file gives itself has only chance in common with it. */
const LEAST_SHARE = 0.03;

/** Searches for the terms of a file's term vector. Scores run from 0 to 1, which is the file's own. */
export async function similar(
  doc: number,
  limit: number,
  context: Context,
): Promise<Array<{ key: string; score: number }>> {
  const { corpus } = context;
  const vector = (await corpus.storedAt(doc)).termVector(corpus.layout.body) ?? [];
  const should = vector
    .filter(({ term }) => !isCommonWord(term))
    .map(({ term, freq }) => ({
      ...termsClause({ label: term, fields: [corpus.layout.body] }, oneTerm(term)),
      boost: saturate(freq),
    }));
  if (should.length === 0) return [];

  const found = await Evaluation.run(group({ should }), context);
  const { docs, scores } = found;
  const [copyGroups, keys] = await Promise.all([copyGroupsOf(corpus), corpus.keys()]);
  const own = scores[docs.indexOf(doc)];
  const isOther = (other: number): boolean =>
    other !== doc && (copyGroups[doc] < 0 || copyGroups[other] !== copyGroups[doc]);
  const others = (await collapse(found, corpus)).shown.filter(
    (n) => isOther(docs[n]) && scores[n] >= LEAST_SHARE * own,
  );
  return firstOf(others, limit, await orderBy(corpus, 'relevance', docs, scores)).map((n) => ({
    key: keys[docs[n]],
    score: Math.min(1, scores[n] / own),
  }));
}
