import { VALUE_GAP } from '../../index/index.ts';
import type { Context } from '../context.ts';
import type { Section } from '../corpus.ts';
import { BUSY, END, type IntervalCursor } from '../intervals/cursor.ts';
import { cursorOf } from '../intervals/shapes.ts';
import { shapeOf, type IntervalsQuery } from '../query/query.ts';
import { occurrenceWeights, saturate } from '../rank/bm25.ts';
import { candidatesOf, type Candidates } from './candidates.ts';
import { docsWhere, intersect, type Docs, type Scored } from './docs.ts';
import { IndexedText } from './indexed-text.ts';
import type { SpanReader, TextMatcher } from './matcher.ts';
import { TermSource } from './term-source.ts';

const SEGMENTS_AT_ONCE = 32;
const MOVES_BETWEEN_PAUSES = 256;
/** A run is remembered as one number. */
const LENGTHS = 2 ** 22;

/** Phrases and proximity. As in Lucene, a match counts for less the looser it is. */
export class IntervalsMatcher implements TextMatcher {
  readonly candidates: Docs;
  readonly rarity: number;
  readonly #query: IntervalsQuery;
  readonly #context: Context;
  /** By field, then by word. */
  readonly #sources: TermSource[][];
  readonly #fields: Candidates['fields'];

  static async load(query: IntervalsQuery, context: Context): Promise<IntervalsMatcher> {
    const sources = query.fields.map((field) => query.words.map((word) => new TermSource(word, field, context)));
    return new IntervalsMatcher(query, context, sources, await candidatesOf(shapeOf(query), sources, context));
  }

  private constructor(query: IntervalsQuery, context: Context, sources: TermSource[][], found: Candidates) {
    this.#query = query;
    this.#context = context;
    this.#sources = sources;
    this.#fields = found.fields;
    this.candidates = docsWhere(found.fields);
    this.rarity = found.rarity;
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
        await pacer.map(corpus.split(docs), width, ({ section, local }) =>
          this.#walk(field, section, local, false, (doc, { slack }) => {
            weighted[section.base + doc] += weights[section.base + doc] / (1 + slack);
          }),
        );
        return weighted;
      }),
    );
    return scored(
      candidates,
      counts.filter((weighted) => weighted !== undefined),
      this.rarity,
    );
  }

  /** The words of the matches, without those between them. They are all found now, since a reader cannot give way. */
  async spans(section: Section, docs: Docs): Promise<SpanReader> {
    const field = this.#query.fields.indexOf(this.#context.corpus.layout.body);
    if (field < 0) return () => {};
    const runsByDoc = new Map<number, Set<number>>();
    let runs = new Set<number>();
    const keep = (start: number, end: number): unknown =>
      runs.add(start * LENGTHS + Math.min(end - start, LENGTHS - 1));
    await this.#walk(field, section, docs, true, (doc, cursor) => {
      if (!runsByDoc.has(doc)) runsByDoc.set(doc, (runs = new Set()));
      cursor.eachRun(keep);
    });
    return (doc, visit) => {
      for (const run of runsByDoc.get(doc) ?? []) {
        const start = Math.floor(run / LENGTHS);
        visit(start, start + (run - start * LENGTHS));
      }
    };
  }

  /** Visits each match in `docs`. It gives way to other searches in the middle of a text too. */
  async #walk(
    field: number,
    section: Section,
    docs: Docs,
    forMarks: boolean,
    visit: (doc: number, cursor: IntervalCursor) => void,
  ): Promise<void> {
    const { corpus, pacer } = this.#context;
    const [name, shape] = [this.#query.fields[field], shapeOf(this.#query)];
    const text = await IndexedText.load(
      { field: name, sources: this.#sources[field], shape },
      section,
      docs,
      this.#context,
    );
    // A field may have several values, such as the names of folders, and no match may reach from one to the next.
    const cursor = cursorOf(shape, { forMarks, longest: name === corpus.layout.body ? Infinity : VALUE_GAP / 2 });
    // Each match within a sentence or paragraph costs a read of the text, so only the first one scores.
    const most = text.isRead && !forMarks ? 1 : Infinity;
    for (let n = 0, moves = 0; n < docs.length; n++) {
      const opening = text.moveTo(n);
      if (opening) await opening;
      cursor.begin(text);
      for (let found = 0; found < most;) {
        const move = cursor.next();
        if (move === BUSY) await text.supply();
        else if (move !== END && ++found) visit(docs[n], cursor);
        const pausing = (move === BUSY || ++moves % MOVES_BETWEEN_PAUSES === 0) && pacer.pause();
        if (pausing) await pausing;
        if (move === END) break;
      }
    }
  }
}

function withBit(docs: Docs, flags: Uint16Array, bit: number): Docs {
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
