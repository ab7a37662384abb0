import type { FieldReader, PositionReader, Postings, TermInfo } from '../../index/types.ts';
import type { Context } from '../context.ts';
import { segmentRules, type SegmentRules } from '../forms/languages.ts';
import type { Occurrences } from '../intervals/cursor.ts';
import type { Section } from '../corpus.ts';
import { Expansion } from '../terms/expansion.ts';
import type { Fit, TermSet } from '../terms/term-set.ts';
import { eachShared, type Docs } from './docs.ts';

/** A term, with those of some documents in which it counts. */
interface TermUse {
  docs: number[];
  fetch: () => Promise<PositionReader>;
}

/** The result is valid until the next call. */
export type OccurrenceReader = (doc: number) => Occurrences;

const NO_OCCURRENCES: Occurrences = { count: 0, positions: new Int32Array(0), lengths: new Int32Array(0) };
const TERMS_AT_ONCE = 256;
/** A position and a length are sorted together as one number. */
const LENGTHS = 2 ** 16;

/** A set of terms in one field, across the segments. */
export class TermSource {
  readonly #set: TermSet;
  readonly #field: string;
  readonly #context: Context;
  readonly #expansions = new Map<Section, Expansion>();

  constructor(set: TermSet, field: string, context: Context) {
    this.#set = set;
    this.#field = field;
    this.#context = context;
  }

  #expansionIn(section: Section, rules: SegmentRules): Expansion | undefined {
    const field = section.segment.field(this.#field);
    if (field && !this.#expansions.has(section)) {
      this.#expansions.set(section, new Expansion(this.#set, field, rules, this.#context.pacer));
    }
    return this.#expansions.get(section);
  }

  /** Visits every term's postings. `base` is to be added to their documents. */
  async each(visit: (postings: Postings, base: number, fit: Fit, info: TermInfo) => void): Promise<void> {
    const rules = await segmentRules(this.#context.corpus);
    await Promise.all(
      this.#context.corpus.sections.flatMap(
        (section, n) =>
          this.#expansionIn(section, rules[n])?.each((postings, fit, info) =>
            visit(postings, section.base, fit, info),
          ) ?? [],
      ),
    );
  }

  /** Whether a term occurs in one document of a section. */
  async occursIn(section: Section, doc: number): Promise<boolean> {
    let occurs = false;
    await this.#eachIn(section, Int32Array.of(doc), 1, () => (occurs = true));
    return occurs;
  }

  /** Visits the terms that occur in `docs` of a section, with those documents. None gets more than `most` terms. */
  async #eachIn(
    section: Section,
    docs: Docs,
    most: number,
    visit: (field: FieldReader, postings: Postings, docs: number[]) => unknown,
  ): Promise<void> {
    const { corpus } = this.#context;
    const rules = (await segmentRules(corpus))[corpus.sections.indexOf(section)];
    const room = new Int32Array(docs.length).fill(Math.min(most, 2 ** 30));
    const expansion = this.#expansionIn(section, rules);
    await expansion?.each((postings, { languages }) => {
      const own: number[] = [];
      eachShared(docs, postings.docs, postings.count, (n) => {
        if (room[n] === 0 || !(rules.bits[docs[n]] & languages)) return;
        room[n]--;
        own.push(docs[n]);
      });
      if (own.length > 0) visit(expansion.field, postings, own);
    });
  }

  /** Fetches the positions in `docs` of a section, as if all the terms were one. */
  async occurrences(section: Section, docs: Docs, most = Infinity): Promise<OccurrenceReader> {
    const uses: TermUse[] = [];
    await this.#eachIn(section, docs, most, (field, postings, own) =>
      uses.push({ docs: own, fetch: field.locate(postings, own) }),
    );
    if (uses.length === 0) return () => NO_OCCURRENCES;
    if (uses.length > TERMS_AT_ONCE) return this.#gather(uses);
    const readers = await Promise.all(uses.map(({ fetch }) => fetch()));
    if (readers.length === 1) return (doc) => read(readers[0], doc);
    const readersByDoc = new Map<number, PositionReader[]>();
    uses.forEach((use, n) => {
      for (const doc of use.docs) {
        const known = readersByDoc.get(doc);
        if (known) known.push(readers[n]);
        else readersByDoc.set(doc, [readers[n]]);
      }
    });
    return (doc) => merge((readersByDoc.get(doc) ?? []).map((reader) => read(reader, doc)));
  }

  /** A reader for each of a wildcard's terms would take far more memory than their positions do. */
  async #gather(uses: TermUse[]): Promise<OccurrenceReader> {
    const packedByDoc = new Map<number, number[]>();
    await this.#context.pacer.map(uses, TERMS_AT_ONCE, async (use) => {
      const reader = await use.fetch();
      for (const doc of use.docs) {
        let packed = packedByDoc.get(doc);
        if (!packed) packedByDoc.set(doc, (packed = []));
        const count = reader.read(doc);
        for (let n = 0; n < count; n++) packed.push(reader.positions[n] * LENGTHS + reader.lengths[n]);
      }
    });
    return (doc) => {
      const packed = new Float64Array(packedByDoc.get(doc) ?? []).sort();
      const [positions, lengths] = [new Int32Array(packed.length), new Int32Array(packed.length)];
      for (let n = 0; n < packed.length; n++) {
        positions[n] = packed[n] / LENGTHS;
        lengths[n] = packed[n] - positions[n] * LENGTHS;
      }
      return { count: packed.length, positions, lengths };
    };
  }
}

function read(reader: PositionReader, doc: number): Occurrences {
  const count = reader.read(doc);
  return { count, positions: reader.positions, lengths: reader.lengths };
}

function merge(lists: Occurrences[]): Occurrences {
  if (lists.length <= 1) return lists[0] ?? NO_OCCURRENCES;
  const half = lists.length >> 1;
  const [a, b] = [merge(lists.slice(0, half)), merge(lists.slice(half))];
  const count = a.count + b.count;
  const positions = new Int32Array(count);
  const lengths = new Int32Array(count);
  for (let n = 0, inA = 0, inB = 0; n < count; n++) {
    const fromA = inB === b.count || (inA < a.count && a.positions[inA] <= b.positions[inB]);
    positions[n] = fromA ? a.positions[inA] : b.positions[inB];
    lengths[n] = fromA ? a.lengths[inA++] : b.lengths[inB++];
  }
  return { count, positions, lengths };
}
