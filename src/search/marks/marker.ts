import type { Context } from '../context.ts';
import type { Docs } from '../match/docs.ts';
import { loadText, type Evaluation } from '../match/evaluation.ts';
import type { SpanReader, TextMatcher } from '../match/matcher.ts';
import { identityOf, type TermsQuery, type TextQuery } from '../query/query.ts';
import type { Section } from '../corpus.ts';
import { offsetSpans } from './offset-spans.ts';

/** A clause that has something to mark in the text. */
export interface Marker {
  readonly query: TextQuery;
  /** How much one of its matches says. */
  readonly weight: number;
  readonly read: SpanReader;
}

const isByOffsets = (leaf: TextQuery): leaf is TermsQuery & { byOffsets: true } =>
  leaf.kind === 'terms' && leaf.byOffsets === true;

/** Finds what to mark in hits: for each, only the clauses by which it matched. */
export class Markers {
  readonly #evaluation: Evaluation;
  readonly #context: Context;
  readonly #standIns = new Map<TextQuery, Promise<TextMatcher>>();

  constructor(evaluation: Evaluation, context: Context) {
    this.#evaluation = evaluation;
    this.#context = context;
  }

  /** By document of the section. With `most`, a clause may leave out the matches of all but so many terms. */
  async of(section: Section, docs: Docs, most?: number): Promise<Map<number, Marker[]>> {
    const uses = new Map<TextQuery, { boost: number; docs: number[] }>();
    for (const doc of docs) {
      for (const { leaf, boost } of this.#worthMarking(section.base + doc)) {
        if (!uses.has(leaf)) uses.set(leaf, { boost, docs: [] });
        uses.get(leaf)?.docs.push(doc);
      }
    }
    const markers = new Map([...docs].map((doc) => [doc, [] as Marker[]]));
    const leaves = this.#evaluation.leaves.filter((leaf): leaf is TextQuery => uses.has(leaf as TextQuery));
    const loaded = await this.#context.pacer.map(leaves, 32, async (leaf) => {
      const { boost, docs: own } = uses.get(leaf) as { boost: number; docs: number[] };
      const matcher = await this.#matcherOf(leaf);
      const read = await (isByOffsets(leaf)
        ? offsetSpans(leaf, section, Int32Array.from(own), most, this.#context)
        : matcher.spans(section, Int32Array.from(own), most));
      return { own, marker: { query: leaf.shownAs ?? leaf, weight: boost * matcher.rarity, read } };
    });
    for (const { own, marker } of loaded) for (const doc of own) markers.get(doc)?.push(marker);
    return markers;
  }

  /** A common word is marked only where no better one is, and a word that the query repeats just once. */
  #worthMarking(doc: number): Array<{ leaf: TextQuery; boost: number }> {
    const { body } = this.#context.corpus.layout;
    const distinct = new Map<string, { leaf: TextQuery; boost: number }>();
    for (const { leaf, boost } of this.#evaluation.reasons(doc)) {
      if (leaf.kind === 'filter' || !(isByOffsets(leaf) || (leaf.shownAs ?? leaf).fields.includes(body))) continue;
      const key = identityOf(leaf.shownAs ?? leaf);
      if (!distinct.has(key)) distinct.set(key, { leaf, boost });
    }
    const better = [...distinct.values()].filter(({ leaf }) => leaf.kind !== 'terms' || !leaf.common);
    return better.length > 0 ? better : [...distinct.values()];
  }

  #matcherOf(leaf: TextQuery): Promise<TextMatcher> | TextMatcher {
    if (!leaf.shownAs) return this.#evaluation.matcherOf(leaf);
    const loading = this.#standIns.get(leaf) ?? loadText(leaf.shownAs, this.#context);
    this.#standIns.set(leaf, loading);
    return loading;
  }
}
