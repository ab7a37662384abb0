import type { SchemaContext } from '../schema/schema.ts';
import { Evaluation } from '../match/evaluation.ts';
import { plan } from '../query/plan.ts';
import { collapse } from '../rank/ranking.ts';

/** The total that a search gives, with identical files as one. */
export async function countHits(text: string, context: SchemaContext): Promise<number> {
  const { query } = await plan(text, context);
  return query ? (await collapse(await Evaluation.run(query, context), context.corpus)).shown.length : 0;
}
