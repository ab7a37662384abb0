// Which documents may match a phrase or a proximity, told from postings alone.
import type { Context } from '../context.ts';
import { languageRules } from '../forms/languages.ts';
import type { Shape, Step } from '../intervals/cursor.ts';
import { rarity } from '../rank/bm25.ts';
import type { TermSource } from './term-source.ts';

const WORDS_AT_ONCE = 16;
const EVERY_FIELD = 0xffff;

export interface Candidates {
  /** By document, a bit for each field that has the words of some way to match. */
  fields: Uint16Array;
  /** As in Lucene, words in a row or near each other are as rare as they are together. */
  rarity: number;
}

/** `sources` are by field, then by word. */
export async function candidatesOf(whole: Shape, sources: TermSource[][], context: Context): Promise<Candidates> {
  const { corpus, pacer } = context;
  const rules = await languageRules(corpus);
  const fieldsByWord = await pacer.map([...sources[0].keys()], WORDS_AT_ONCE, async (word) => {
    const fields = new Uint16Array(corpus.size);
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

  async function ofPhrase(steps: readonly Step[]): Promise<Candidates> {
    const reached = new Map([[0, new Uint16Array(corpus.size).fill(EVERY_FIELD)]]);
    let total = 0;
    for (const { from, to, word } of steps) {
      await pacer.pause();
      const before = reached.get(from) as Uint16Array;
      const after = reached.get(to) ?? new Uint16Array(corpus.size);
      const found = advance(before, fieldsByWord[word] ?? before, after);
      reached.set(to, after).delete(from - 1);
      if (word >= 0 && to === from + 1) total += rarity(found, corpus.liveCount);
    }
    return { fields: reached.get(steps[steps.length - 1].to) as Uint16Array, rarity: total };
  }

  async function of(shape: Shape): Promise<Candidates> {
    if (shape.kind === 'phrase') return ofPhrase(shape.steps);
    if (shape.kind === 'word') return ofPhrase([{ from: 0, to: 1, word: shape.word }]);
    if (shape.kind === 'edge')
      return { fields: Uint16Array.from(corpus.isLive, (live) => live * EVERY_FIELD), rarity: 0 };
    const fields = new Uint16Array(corpus.size);
    if (shape.kind === 'any') {
      let found = 0;
      for (const member of shape.members) {
        const own = (await of(member)).fields;
        for (let doc = 0; doc < own.length; doc++) {
          if (own[doc] !== 0 && fields[doc] === 0) found++;
          fields[doc] |= own[doc];
        }
      }
      return { fields, rarity: rarity(found, corpus.liveCount) };
    }
    const left = await of(shape.left);
    if (shape.absent) return left;
    const right = await of(shape.right);
    advance(left.fields, right.fields, fields);
    return { fields, rarity: left.rarity + right.rarity };
  }

  return of(whole);
}

/** Carries the fields that have a word from `before` it to `after` it. Returns how many documents have the word. */
function advance(before: Uint16Array, fields: Uint16Array, after: Uint16Array): number {
  let found = 0;
  for (let doc = 0; doc < after.length; doc++) {
    if (fields[doc] === 0) continue;
    after[doc] |= before[doc] & fields[doc];
    found++;
  }
  return found;
}
