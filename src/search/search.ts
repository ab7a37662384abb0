import type { FileType, Status } from '../document/file.ts';
import { suggest } from './assist/suggest.ts';
import type { Context } from './context.ts';
import { snippetsOf } from './marks/snippets.ts';
import { Evaluation } from './match/evaluation.ts';
import type { SearchSettings } from './options.ts';
import { selectAll, selectNone } from './query/filters.ts';
import { plan } from './query/plan.ts';
import { filter } from './query/query.ts';
import { countFacets } from './rank/facets.ts';
import { firstOf, orderBy } from './rank/order.ts';
import { collapse, finalScores, uncollapsed } from './rank/ranking.ts';
import type { Corpus } from './corpus.ts';
import type { Hit, SearchResult } from './types.ts';

/** Gives all of a hit that columns know. */
export async function hitReader(corpus: Corpus): Promise<(doc: number, score: number, copies: number[]) => Hit> {
  const [[paths, titles, types, statuses], [sizes, times]] = await Promise.all([
    Promise.all(['path', 'title', 'type', 'status'].map((name) => corpus.strings(name))),
    Promise.all(['size', 'modified'].map((name) => corpus.numbers(name))),
  ]);
  return (doc, score, copies) => ({
    path: paths[doc],
    score,
    copies: copies.map((copy) => paths[copy]),
    snippets: [],
    title: titles[doc],
    type: types[doc] as FileType,
    status: statuses[doc] as Status,
    size: sizes[doc],
    modified: times[doc],
  });
}

/** text ─ plan ─ match ─ collapse ─ nearness ─ page ─ snippets */
export async function search(text: string, context: Context & { settings: SearchSettings }): Promise<SearchResult> {
  const { corpus, settings, pacer } = context;
  const { sort, offset, limit } = settings;
  const planned = await plan(text, context);
  const query = planned.query ?? filter('', settings.browse && !text.trim() ? selectAll : selectNone);
  const [evaluation, hitOf] = await Promise.all([Evaluation.run(query, context), hitReader(corpus)]);
  const { docs } = evaluation;

  const files = await collapse(evaluation, corpus);
  const scores = sort === 'relevance' && limit > 0 ? await finalScores(evaluation, files, context) : evaluation.scores;
  const { shown, copiesOf } = settings.collapse ? files : uncollapsed(docs);
  await pacer.pause();
  const page = firstOf(shown, offset + limit, await orderBy(corpus, sort, docs, scores, settings.reverse)).slice(
    offset,
  );
  const docOf = (n: number): number => docs[n];
  const hits = page.map((n) => hitOf(docs[n], scores[n], copiesOf(n).map(docOf)));

  const [snippets, facets, suggestion] = await Promise.all([
    settings.snippets ? snippetsOf(evaluation, page.map(docOf), context) : [],
    settings.facets ? countFacets(docs, { collapse: settings.collapse, folder: planned.folder }, context) : undefined,
    settings.suggest && docs.length === 0 ? suggest(text, planned, context) : undefined,
  ]);
  snippets.forEach((own, n) => (hits[n].snippets = own));
  await pacer.pause();
  const hints = docs.length > 0 ? planned.hints : [...planned.hints, ...planned.doubts];
  return {
    total: shown.length,
    hits,
    ...(facets && { facets }),
    ...(hints.length > 0 && { hints }),
    ...(suggestion !== undefined && { suggestion }),
  };
}
