import { suggest } from './assist/suggest.ts';
import type { SchemaContext } from './schema/schema.ts';
import { snippetsOf } from './marks/snippets.ts';
import { Evaluation } from './match/evaluation.ts';
import type { SearchSettings } from './options.ts';
import { plan } from './query/plan.ts';
import { filter, group, type Query } from './query/query.ts';
import { countFacets } from './rank/facets.ts';
import { firstOf, orderBy } from './rank/order.ts';
import { collapse, finalScores, uncollapsed } from './rank/ranking.ts';
import { gapIn } from './schema/gaps.ts';
import { selectAll, selectNone } from './schema/selects.ts';
import { hitValuesReader, valuesOf } from './schema/values.ts';
import type { DocumentHit, FacetCounts, Found } from './types.ts';

const HITS_AT_ONCE = 64;

function lacksOf(evaluation: Evaluation, doc: number): Pick<DocumentHit, 'lacks'> {
  const had = evaluation.labelsMatching(doc);
  const sought = evaluation.leaves.filter((leaf) => leaf.kind !== 'filter' && !(leaf.kind === 'terms' && leaf.common));
  const lacks = [...new Set(sought.map(({ label }) => label))].filter((label) => !had.has(label));
  return lacks.length > 0 ? { lacks } : {};
}

/** With `family`, what is added scores nothing. */
async function evaluate(query: Query, context: SchemaContext, family: boolean): Promise<Evaluation> {
  const own = await Evaluation.run(query, context);
  const docs = family && (await context.schema.options.family?.(own.docs, context.corpus));
  if (!docs || docs.length === own.docs.length) return own;
  return Evaluation.run(group({ should: [query, filter('its family', () => Promise.resolve(docs))] }), context);
}

/** text ─ plan ─ match ─ collapse ─ nearness ─ page ─ snippets */
export async function search(
  text: string,
  context: SchemaContext & { settings: SearchSettings },
): Promise<Found<DocumentHit, FacetCounts>> {
  const { corpus, schema, settings, pacer } = context;
  const { sort, offset, limit } = settings;
  const planned = await plan(text, context);
  const query = planned.query ?? filter('', settings.browse && !text.trim() ? selectAll : selectNone);
  const [evaluation, hitValues, keys] = await Promise.all([
    evaluate(query, context, settings.family),
    hitValuesReader(context),
    corpus.keys(),
  ]);
  const { docs } = evaluation;

  const files = await collapse(evaluation, corpus);
  const scores = sort === 'relevance' && limit > 0 ? await finalScores(evaluation, files, context) : evaluation.scores;
  const { shown, copiesOf } = settings.collapse ? files : uncollapsed(docs);
  await pacer.pause();
  const page = firstOf(
    shown,
    offset + limit,
    await orderBy(corpus, schema.sorts[sort] ?? 'relevance', docs, scores, settings.reverse),
  ).slice(offset);
  const docOf = (n: number): number => docs[n];
  const hits = page.map((n): DocumentHit => ({
    ...hitValues(docs[n]),
    score: scores[n],
    copies: copiesOf(n).map((copy) => keys[docs[copy]]),
    snippets: [],
  }));
  if (planned.relaxed || (settings.match === 'any' && settings.syntax === 'standard')) {
    page.forEach((n, at) => Object.assign(hits[at], lacksOf(evaluation, docs[n])));
  }

  const [snippets, facets, suggestion] = await Promise.all([
    settings.snippets ? snippetsOf(evaluation, page.map(docOf), context) : [],
    settings.facets ? countFacets(docs, planned.chosen, context) : undefined,
    settings.suggest && docs.length === 0 ? suggest(text, planned, context) : undefined,
  ]);
  snippets.forEach((own, n) => (hits[n].snippets = own));
  if (settings.fields.length > 0) {
    const values = await pacer.map(page, HITS_AT_ONCE, (n) => valuesOf(docs[n], settings.fields, context));
    values.forEach((own, n) => (hits[n].fields = own));
  }
  await pacer.pause();
  const gap = await gapIn(planned.fields, context);
  const hints = [...(gap ? [gap.hint] : []), ...planned.hints, ...(docs.length > 0 ? [] : planned.doubts)];
  return {
    total: shown.length,
    hits,
    reading: planned.reading,
    ...(planned.relaxed && { relaxed: true }),
    ...(planned.looksLegal && { looksLegal: true }),
    ...(gap && { incomplete: gap.fields }),
    ...(facets && { facets }),
    ...(hints.length > 0 && { hints }),
    ...(suggestion !== undefined && { suggestion }),
  };
}
