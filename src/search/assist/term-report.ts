// For each term of a list, how many documents it finds, and how many of those no other term does.
import { messageOf } from '../../document/errors.ts';
import { docsWhere, intersect, type Docs } from '../match/docs.ts';
import { Evaluation } from '../match/evaluation.ts';
import { plan } from '../query/plan.ts';
import { firstOf, orderBy } from '../rank/order.ts';
import { gapIn } from '../schema/gaps.ts';
import type { SchemaContext } from '../schema/schema.ts';
import type { TermReport, TermRow } from '../types.ts';

const BEST_SHOWN = 3;
const TERMS_AT_ONCE = 4;
const SEVERAL = -1;

/** A query that is refused. Any other failure is not the term's fault, and fails the report. */
const isRefusal = (error: unknown): boolean => error instanceof SyntaxError || error instanceof RangeError;

export async function termReport(terms: readonly string[], scope: string, context: SchemaContext): Promise<TermReport> {
  const { corpus, pacer, schema } = context;
  const [keys, { within, ...scoped }] = await Promise.all([corpus.keys(), scopeOf(scope, context)]);
  const familiesOf = async (docs: Docs): Promise<number> =>
    schema.options.family ? (await schema.options.family(docs, corpus)).length : docs.length;
  /** By document: 0, or 1 more than the index of the only term that found it, or SEVERAL. */
  const finders = new Int32Array(corpus.size);

  async function rowOf(index: number): Promise<TermRow> {
    const row: TermRow = { term: terms[index], reading: '', hits: 0, unique: 0, withFamily: 0, best: [] };
    try {
      const { query, reading, hints, doubts, fields } = await plan(row.term, context);
      if (!query) return { ...row, error: doubts.at(0) ?? 'The term is empty.' };
      const { docs, scores } = await Evaluation.run(query, context, within);
      for (const doc of docs) finders[doc] = finders[doc] === 0 ? index + 1 : SEVERAL;
      const order = await orderBy(corpus, 'relevance', docs, scores);
      const best = firstOf(
        docs.map((_, n) => n),
        BEST_SHOWN,
        order,
      ).map((n) => keys[docs[n]]);
      const notes = [(await gapIn(fields, context))?.hint ?? [], hints, docs.length > 0 ? [] : doubts].flat();
      return {
        ...row,
        reading,
        hits: docs.length,
        withFamily: await familiesOf(docs),
        best,
        ...(notes.length > 0 && { hints: notes }),
      };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return { ...row, error: messageOf(error) };
    }
  }

  const rows = await pacer.map([...terms.keys()], TERMS_AT_ONCE, rowOf);
  for (const finder of finders) if (finder > 0) rows[finder - 1].unique++;
  const found = docsWhere(Uint8Array.from(finders, (finder) => Number(finder !== 0)));
  return { total: found.length, totalWithFamily: await familiesOf(found), searched: within.length, ...scoped, rows };
}

async function scopeOf(scope: string, context: SchemaContext): Promise<{ within: Docs; scope?: TermReport['scope'] }> {
  const { live } = context.corpus;
  if (!scope.trim()) return { within: live };
  try {
    const { query, reading, hints, doubts, fields } = await plan(scope, context);
    const within = query ? intersect((await Evaluation.run(query, context)).docs, live) : new Int32Array(0);
    const notes = [(await gapIn(fields, context))?.hint ?? [], hints, within.length > 0 ? [] : doubts].flat();
    return { within, scope: { reading, hints: notes } };
  } catch (error) {
    throw isRefusal(error) ? new SyntaxError(`The scope cannot be read. ${messageOf(error)}`) : error;
  }
}
