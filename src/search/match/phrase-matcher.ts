import { VALUE_GAP } from '../../index/index.ts';
import type { Context } from '../context.ts';
import { languageRules } from '../forms/languages.ts';
import type { PhraseQuery } from '../query/query.ts';
import { occurrenceWeights, rarity, saturate } from '../rank/bm25.ts';
import type { Section } from '../corpus.ts';
import { docsWhere, intersect, type Docs, type Scored } from './docs.ts';
import type { SpanReader, TextMatcher } from './matcher.ts';
import { PhraseWalk, type MatchVisitor, type Occurrences } from './phrase-walk.ts';
import { TermSource } from './term-source.ts';

const WORDS_AT_ONCE = 16;
const SEGMENTS_AT_ONCE = 8;
const DOCS_BETWEEN_PAUSES = 64;

/** As in Lucene, a phrase is as rare as its words together, and a match counts for less the sloppier it is. */
export class PhraseMatcher implements TextMatcher {
  readonly candidates: Docs;
  readonly rarity: number;
  readonly #query: PhraseQuery;
  readonly #context: Context;
  /** By field, then by word. */
  readonly #sources: TermSource[][];
  /** By document, a bit for each field that has the words of some path through the phrase. */
  readonly #fields: Uint8Array;

  static async load(query: PhraseQuery, context: Context): Promise<PhraseMatcher> {
    const { corpus, pacer } = context;
    const sources = query.fields.map((field) => query.words.map((word) => new TermSource(word, field, context)));
    const rules = await languageRules(corpus);
    const fieldsByWord = await pacer.map([...query.words.keys()], WORDS_AT_ONCE, async (word) => {
      const fields = new Uint8Array(corpus.size);
      const note = (ofField: TermSource[], field: number): Promise<void> =>
        ofField[word].each(({ docs, count }, base, { languages }) => {
          for (let n = 0; n < count; n++) {
            const doc = base + docs[n];
            if (rules[doc] & languages) fields[doc] |= corpus.isLive[doc] << field;
          }
        });
      await Promise.all(sources.map(note));
      return fields;
    });

    const reached = new Map([[0, new Uint8Array(corpus.size).fill(0xff)]]);
    let total = 0;
    for (const { from, to, word } of query.steps) {
      await pacer.pause();
      const before = reached.get(from) as Uint8Array;
      const after = reached.get(to) ?? new Uint8Array(corpus.size);
      const found = advance(before, fieldsByWord[word] ?? before, after);
      reached.set(to, after).delete(from - 1);
      if (word >= 0 && to === from + 1) total += rarity(found, corpus.liveCount);
    }
    const fields = reached.get(query.steps[query.steps.length - 1].to) as Uint8Array;
    return new PhraseMatcher(query, context, sources, fields, total);
  }

  private constructor(query: PhraseQuery, context: Context, sources: TermSource[][], fields: Uint8Array, sum: number) {
    this.#query = query;
    this.#context = context;
    this.#sources = sources;
    this.#fields = fields;
    this.candidates = docsWhere(fields);
    this.rarity = sum;
  }

  async run(within: Docs): Promise<Scored> {
    const { corpus, pacer } = this.#context;
    const candidates = intersect(this.candidates, within);
    // The positions of a wildcard's terms can be a good part of a segment.
    const width = this.#query.words.every(({ only }) => only !== undefined) ? SEGMENTS_AT_ONCE : 1;
    const counts = await Promise.all(
      this.#query.fields.map(async (name, field) => {
        const docs = withBit(candidates, this.#fields, 1 << field);
        if (docs.length === 0) return undefined;
        const weights = await occurrenceWeights(this.#context, name);
        const weighted = new Float64Array(corpus.size);
        await pacer.map(corpus.split(docs), width, async ({ section, local }) => {
          const walk = await this.#walker(field, section, local);
          let count = 0;
          const add: MatchVisitor = (_, distance) => (count += 1 / (1 + distance));
          for (let n = 0; n < local.length; n++, count = 0) {
            if (n % DOCS_BETWEEN_PAUSES === 0) await pacer.pause();
            walk(local[n], add);
            weighted[section.base + local[n]] = count * weights[section.base + local[n]];
          }
        });
        return weighted;
      }),
    );
    return scored(
      candidates,
      counts.filter((weighted) => weighted !== undefined),
      this.rarity,
    );
  }

  /** A match is one span, or one for each run of its words if others stand between them. */
  async spans(section: Section, docs: Docs): Promise<SpanReader> {
    const field = this.#query.fields.indexOf(this.#context.corpus.layout.body);
    if (field < 0) return () => {};
    const walk = await this.#walker(field, section, docs);
    return (doc, visit) =>
      walk(doc, (ranges) => {
        if (this.#query.slop === 0) return visit(ranges[ranges.length - 2], ranges[1]);
        for (let n = ranges.length - 2; n >= 0; n -= 2) {
          const start = ranges[n];
          while (n > 0 && ranges[n + 1] === ranges[n - 2]) n -= 2;
          visit(start, ranges[n + 1]);
        }
      });
  }

  async #walker(field: number, section: Section, docs: Docs): Promise<(doc: number, visit: MatchVisitor) => void> {
    const readers = await this.#context.pacer.map(this.#sources[field], WORDS_AT_ONCE, (source) =>
      source.occurrences(section, docs),
    );
    // Each folder's name is a value of its own, and no slop may reach from one to the next.
    const { fields, steps, slop } = this.#query;
    const walk = new PhraseWalk(steps, fields[field] === 'folders' ? Math.min(slop, VALUE_GAP / 2) : slop);
    const words: Occurrences[] = [];
    return (doc, visit) => {
      for (let word = 0; word < readers.length; word++) words[word] = readers[word](doc);
      walk.run(words, visit);
    };
  }
}

function withBit(docs: Docs, flags: Uint8Array, bit: number): Docs {
  const kept = new Int32Array(docs.length);
  let count = 0;
  for (let n = 0; n < docs.length; n++) if (flags[docs[n]] & bit) kept[count++] = docs[n];
  return kept.subarray(0, count);
}

/** Those of the candidates that have a count in some field. */
function scored(candidates: Docs, countsByField: Float64Array[], rarity: number): Scored {
  const docs = new Int32Array(candidates.length);
  const scores = new Float64Array(candidates.length);
  let found = 0;
  for (let n = 0; n < candidates.length; n++) {
    let count = 0;
    for (const counts of countsByField) count += counts[candidates[n]];
    if (count === 0) continue;
    docs[found] = candidates[n];
    scores[found++] = rarity * saturate(count);
  }
  return { docs: docs.subarray(0, found), scores: scores.subarray(0, found) };
}

/** Carries the fields that have a word from `before` it to `after` it. Returns how many documents have the word. */
function advance(before: Uint8Array, fields: Uint8Array, after: Uint8Array): number {
  let found = 0;
  for (let doc = 0; doc < after.length; doc++) {
    if (fields[doc] === 0) continue;
    after[doc] |= before[doc] & fields[doc];
    found++;
  }
  return found;
}
