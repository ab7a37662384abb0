// A document is never split between segments, since a phrase or an AND must see all of it. So when one outgrows the
// memory, the pool is written out and emptied in the middle of it, and the flush merges those spills:
//
//   pool ─ spill 1 ┐
//   pool ─ spill 2 ┼─ merge, joining the positions of a document that goes on ─ the segment's terms
//   pool ─ spill 3 ┘
import { BlockReader } from '../../store/block-reader.ts';
import { newId, type Store } from '../../store/store.ts';
import { absoluteIndex, type DictionaryIndex } from '../codec/head.ts';
import type { TermFiles } from '../codec/manifest.ts';
import { PositionsJoiner } from '../codec/postings.ts';
import { TermWalk } from '../read/term-walk.ts';
import { type FieldInverter, limitOf } from './field-inverter.ts';
import { mergeTerms } from './merge-terms.ts';
import type { TermPool, TopTerms } from './term-pool.ts';
import { TermsSerializer } from './terms-serializer.ts';

interface Spill {
  files: TermFiles;
  /** Both by the field's number. */
  indexes: DictionaryIndex[];
  topTerms: Array<Array<ReturnType<TopTerms>> | undefined>;
}

/** The terms of a segment that is being built, as far as they have left the memory. No manifest names their files. */
export class SpilledTerms {
  readonly #store: Store;
  readonly #spills: Spill[] = [];

  constructor(store: Store) {
    this.#store = store;
  }

  get isEmpty(): boolean {
    return this.#spills.length === 0;
  }

  /** Moves all that the pool holds into the store. If it rejects, the pool still has it. */
  async take(pool: TermPool, fields: Iterable<FieldInverter>, docCount: number): Promise<void> {
    const out = new TermsSerializer(this.#store, newId());
    const indexes: Spill['indexes'] = [];
    const topTerms: Spill['topTerms'] = [];
    pool.startFlush(
      Int32Array.from({ length: docCount }, (_, doc) => doc),
      docCount,
    );
    for (const { number, flags } of fields) {
      const termsOf = await pool.writeField(number, limitOf(flags) ?? 0, out);
      indexes[number] = absoluteIndex(out.endField());
      topTerms[number] = termsOf && Array.from({ length: docCount }, (_, doc) => termsOf(doc));
    }
    this.#spills.push({ files: await out.close(), indexes, topTerms });
    pool.clear();
  }

  /** `docMap` gives each document's final number, or -1. Returns the limited term vectors, if the field has them. */
  async writeField(field: FieldInverter, docMap: Int32Array, out: TermsSerializer): Promise<TopTerms | undefined> {
    const blocks = new BlockReader(this.#store, 0);
    const spills = this.#spills.filter(({ indexes }) => indexes[field.number]);
    const walks = spills.map(({ files, indexes }) => ({ walk: new TermWalk(blocks, files, indexes[field.number]) }));
    const { positions } = field.flags;
    const joined = new PositionsJoiner();
    const endDoc = (doc: number): void => {
      if (doc >= 0) out.addDoc(doc, positions ? joined.freq : 1, joined.bytes, 0, joined.length);
      joined.clear();
    };
    await mergeTerms(walks, out, (having, sources) => {
      let doc = -1;
      for (let source = 0; source < sources; source++) {
        const { walk } = having[source];
        const { count, docs, freqs, positionStarts } = walk.postings();
        for (let n = 0; n < count; n++) {
          if (docMap[docs[n]] !== doc) endDoc(doc);
          doc = docMap[docs[n]];
          if (positions)
            joined.join(walk.positionBytes.bytes, positionStarts[n] | 0, positionStarts[n + 1] | 0, freqs[n]);
        }
      }
      endDoc(doc);
    });

    const limit = limitOf(field.flags);
    if (!limit) return undefined;
    const kept = [...docMap.keys()].filter((doc) => docMap[doc] >= 0);
    return (doc) =>
      commonest(
        spills.flatMap(({ topTerms }) => topTerms[field.number]?.[kept[doc]] ?? []),
        limit,
      );
  }

  /** What it cannot remove is left to a sweep. */
  async remove(): Promise<void> {
    const files = this.#spills.splice(0).flatMap(({ files }) => Object.values(files).map(({ id }) => id));
    if (files.length) await this.#store.removeFiles(files).catch(() => {});
  }
}

/** Both are | term | freq | term | freq | … A term is counted only in the spills that chose it. */
function commonest(chosen: ReturnType<TopTerms>, limit: number): ReturnType<TopTerms> {
  const freqs = new Map<string, number>();
  for (let n = 0; n < chosen.length; n += 2) {
    freqs.set(chosen[n] as string, (freqs.get(chosen[n] as string) ?? 0) + (chosen[n + 1] as number));
  }
  const top = [...freqs].sort((a, b) => b[1] - a[1]).slice(0, limit);
  return top.sort(([a], [b]) => (a < b ? -1 : 1)).flat();
}
