import type { IndexReader } from '../index/types.ts';
import { complete } from './assist/complete.ts';
import { type Mention, mentions } from './assist/mentions.ts';
import { similar } from './assist/similar.ts';
import { termReport } from './assist/term-report.ts';
import type { Diagnosis } from './assist/why-not.ts';
import type { AnySchema, SchemaContext } from './schema/schema.ts';
import { languagesIn } from './forms/languages.ts';
import { loadStemming, wordForms } from './forms/word-forms.ts';
import { everyMatch, type MatchesOfHit } from './marks/every-match.ts';
import { findMatches, listMatches, type FileMatches } from './marks/match-list.ts';
import { Evaluation } from './match/evaluation.ts';
import { checkQuery, count, matchSettings, names, searchSettings, windowSettings } from './options.ts';
import { Pacer } from './pacer.ts';
import { plan } from './query/plan.ts';
import { leavesOf } from './query/query.ts';
import { occurrenceWeights } from './rank/bm25.ts';
import { explain } from './rank/explain.ts';
import { copyGroupsOf } from './rank/copies.ts';
import { type FieldValues, hitValuesReader, valuesOf } from './schema/values.ts';
import { search } from './search.ts';
import { Corpus } from './corpus.ts';
import type {
  Address,
  Completion,
  Explanation,
  MatchList,
  MatchOptions,
  MatchWindow,
  DocumentHit,
  FacetCounts,
  Found,
  QueryOptions,
  TermReport,
  TermReportOptions,
} from './types.ts';

const MOST_COMPLETIONS = 100;
const MOST_TERMS = 100_000;
const MOST_MENTIONS = 1_000_000;
const MOST_SIMILAR = 1_000;

/** Answers queries on one commit of an index with any schema. docs/queries.md describes the queries. */
export class SchemaSearcher<SchemaHit = DocumentHit, SchemaFacets = FacetCounts, Key extends string = string> {
  readonly corpus: Corpus;
  readonly schema: AnySchema;
  /** A viewer asks for one file's matches again and again as it scrolls. */
  #lastMatches: { key: string; found: FileMatches } | undefined;

  constructor(index: IndexReader, schema: AnySchema) {
    this.corpus = new Corpus(index.segments, schema);
    this.schema = schema;
  }

  /** Rejects with the signal's reason soon after it is aborted. */
  async search(
    query: string,
    options: QueryOptions = {},
    signal?: AbortSignal,
  ): Promise<Found<SchemaHit, SchemaFacets>> {
    checkQuery(query);
    const context = {
      corpus: this.corpus,
      schema: this.schema,
      pacer: new Pacer(signal),
      settings: searchSettings(options, this.schema),
    };
    // What every search needs comes in two rounds of reads, not in one for each step. A step meets its failure again.
    this.#preload(context).catch(() => {});
    return search(query, context) as Promise<Found<SchemaHit, SchemaFacets>>;
  }

  /** The matches in one file's text. There are none in a file that is not a hit. */
  async matches(at: Address, query: string, options: MatchOptions & MatchWindow = {}): Promise<MatchList> {
    checkQuery(query);
    const context = this.#context(options);
    const { pacer, settings } = context;
    const window = windowSettings(options);
    const key = JSON.stringify([this.#docAt(at), query, settings]);
    let found = this.#lastMatches?.key === key ? this.#lastMatches.found : undefined;
    if (!found) {
      // Scores do not matter here, so the other segments need not be read, unless a filter may look at them.
      const own = { ...context, corpus: new Corpus([at.segment], this.schema) };
      const planned = (await plan(query, own)).query;
      const filtered = planned && leavesOf(planned, { excluded: true }).some(({ kind }) => kind === 'filter');
      found = filtered
        ? await findMatches((await plan(query, context)).query, this.#docAt(at), context)
        : await findMatches(planned, at.doc, own);
      this.#lastMatches = { key, found };
    }
    return listMatches(found, window, pacer);
  }

  /** Every match of every hit, with its context, some at a time. */
  everyMatch(query: string, options: QueryOptions = {}): AsyncGenerator<MatchesOfHit<SchemaHit>> {
    checkQuery(query);
    const context = { ...this.#context(options), settings: searchSettings(options, this.schema) };
    return everyMatch(query, context) as AsyncGenerator<MatchesOfHit<SchemaHit>>;
  }

  /** The score that the file has in a search by relevance. A file that is not a hit has no parts. */
  async explain(at: Address, query: string, options: MatchOptions = {}): Promise<Explanation> {
    checkQuery(query);
    const context = this.#context(options);
    const doc = this.#docAt(at);
    const planned = await plan(query, context);
    if (!planned.query) return { score: 0, parts: [], forms: [] };
    return explain(await Evaluation.run(planned.query, context), doc, context);
  }

  /** Which clauses hold in a document, and what it has in the place of those that do not. */
  async whyNot(at: Address, query: string, options: MatchOptions = {}): Promise<Diagnosis> {
    checkQuery(query);
    return (await import('./assist/why-not.ts')).whyNot(query, this.#docAt(at), this.#context(options));
  }

  async complete(query: string, limit = 8, signal?: AbortSignal): Promise<Completion[]> {
    checkQuery(query);
    return complete(query, count('limit', limit, MOST_COMPLETIONS), this.#context({}, signal));
  }

  /** A term that cannot be read has an error, and spoils no other row. */
  async termReport(
    terms: readonly string[],
    options: TermReportOptions = {},
    signal?: AbortSignal,
  ): Promise<TermReport> {
    if (names('terms', terms).length > MOST_TERMS) {
      throw new RangeError(`A report can have at most ${MOST_TERMS.toLocaleString('en')} terms.`);
    }
    const context = this.#context(options, signal);
    checkQuery(options.scope ?? '');
    return termReport(terms, options.scope ?? '', context);
  }

  /** Files on the same subject, without the file's own copies. */
  async similar(at: Address, limit = 10): Promise<Array<Record<Key, string> & { score: number }>> {
    const found = await similar(this.#docAt(at), count('limit', limit, MOST_SIMILAR), this.#context({}));
    return found.map(({ key, score }) => ({ ...({ [this.schema.key]: key } as Record<Key, string>), score }));
  }

  /** The values of a field that declares `mentions`, among the hits of `query` or in all documents. */
  async mentions(kind: string, query = '', limit = 100, options: MatchOptions = {}): Promise<Mention[]> {
    checkQuery(query);
    return mentions(kind, query, count('limit', limit, MOST_MENTIONS), this.#context(options));
  }

  /** One document's values of the fields named. */
  values(at: Address, fields: readonly string[]): Promise<FieldValues> {
    return valuesOf(this.#docAt(at), fields, this.#context({}));
  }

  /** Loads and computes what the first query would otherwise wait for. */
  async warm(): Promise<void> {
    if (this.corpus.liveCount === 0) return;
    await Promise.all([
      this.#preload(this.#context({})),
      languagesIn(this.corpus).then((languages) => wordForms('words', languages)),
    ]);
  }

  #preload(context: SchemaContext): Promise<unknown> {
    const { corpus, settings } = context;
    return corpus.once(`preload ${settings.exact}`, async () => {
      await Promise.all([
        settings.exact || loadStemming(),
        languagesIn(corpus),
        ...corpus.indexed(this.schema.bareFields.flat()).map((field) => occurrenceWeights(context, field)),
      ]);
      // These are fetched while a query is planned, and decoded while its terms are fetched.
      await Promise.all([copyGroupsOf(corpus), this.schema.copies?.rank?.(corpus), hitValuesReader(context)]);
    });
  }

  #context(options: MatchOptions, signal?: AbortSignal): SchemaContext {
    return { corpus: this.corpus, schema: this.schema, pacer: new Pacer(signal), settings: matchSettings(options) };
  }

  #docAt({ segment, doc }: Address): number {
    const section = this.corpus.sections.find((one) => one.segment.id === segment.id);
    if (!section || !Number.isInteger(doc) || doc < 0 || doc >= segment.docCount) {
      throw new RangeError(`This commit has no document ${doc} in segment ${segment.id}.`);
    }
    return section.base + doc;
  }
}
