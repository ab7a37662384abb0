import type { Context } from '../context.ts';
import { languageRules } from '../forms/languages.ts';
import type { TermsQuery } from '../query/query.ts';
import { EXACT_SHARE, occurrenceWeights, rarity, saturate } from '../rank/bm25.ts';
import type { Section } from '../corpus.ts';
import { intersect, type Docs, type Scored } from './docs.ts';
import type { SpanReader, TextMatcher } from './matcher.ts';
import { DocCounter, type Counted } from './doc-counter.ts';
import { TermSource } from './term-source.ts';

/** Scores a set of terms as one term, whose documents are those that have any of them. */
export class TermsMatcher implements TextMatcher {
  readonly candidates: Docs;
  readonly rarity: number;
  /** By field. */
  readonly sources: ReadonlyMap<string, TermSource>;
  /** Two numbers a candidate: the weighted count of all the terms, and of the exact ones. */
  readonly #counts: Float64Array;
  readonly #body: string;
  readonly #exactShare: number;

  static async load({ terms, fields }: TermsQuery, context: Context): Promise<TermsMatcher> {
    const indexed = context.corpus.indexed(fields);
    const sources = new Map(indexed.map((field) => [field, new TermSource(terms, field, context)]));
    const [rules, ...weightsByField] = await Promise.all([
      languageRules(context.corpus),
      ...indexed.map((field) => occurrenceWeights(context, field)),
    ]);
    const counter = DocCounter.take(context.corpus);
    await Promise.all(
      [...sources.values()].map((source, field) =>
        source.each((postings, base, fit) => counter.add(postings, base, fit, weightsByField[field], rules)),
      ),
    );
    return new TermsMatcher(sources, counter.finish(), context);
  }

  private constructor(sources: Map<string, TermSource>, { docs, counts }: Counted, { corpus, settings }: Context) {
    this.sources = sources;
    this.candidates = docs;
    this.rarity = rarity(docs.length, corpus.liveCount);
    this.#counts = counts;
    this.#body = corpus.layout.body;
    this.#exactShare = settings.ranking.exactForm ? EXACT_SHARE : 0;
  }

  /** The part of a candidate's score that the exact form earned. */
  exactScore(index: number): number {
    return this.rarity * this.#exactShare * saturate(this.#counts[2 * index + 1]);
  }

  run(within: Docs): Promise<Scored> {
    const { candidates } = this;
    const docs = intersect(candidates, within);
    const scores = new Float64Array(docs.length);
    const share = this.rarity * (1 - this.#exactShare);
    for (let n = 0, index = 0; n < docs.length; n++) {
      while (candidates[index] < docs[n]) index++;
      scores[n] = share * saturate(this.#counts[2 * index]) + this.exactScore(index);
    }
    return Promise.resolve({ docs, scores });
  }

  spans(section: Section, docs: Docs, most?: number): Promise<SpanReader> {
    return termSpans(this.sources.get(this.#body), section, docs, most);
  }
}

export async function termSpans(
  source: TermSource | undefined,
  section: Section,
  docs: Docs,
  most?: number,
): Promise<SpanReader> {
  const read = await source?.occurrences(section, docs, most);
  return (doc, visit) => {
    if (!read) return;
    const { count, positions, lengths } = read(doc);
    for (let n = 0; n < count; n++) visit(positions[n], positions[n] + lengths[n]);
  };
}
