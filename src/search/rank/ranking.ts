import type { Context } from '../context.ts';
import { indexOfDoc, type Docs, type Scored } from '../match/docs.ts';
import type { Evaluation } from '../match/evaluation.ts';
import type { Corpus } from '../corpus.ts';
import { nearness, NEARNESS_WINDOW, takesPart } from './nearness.ts';
import { compareText, firstOf, orderBy } from './order.ts';
import { copyGroupsOf } from './copies.ts';

/** Matching documents, with identical files as one. All numbers are indexes into the list of those documents. */
export interface Collapsed {
  /** One for each different file. */
  shown: Int32Array;
  /** By one that is shown, its copies, in the order of their keys. */
  copiesOf(shown: number): number[];
}

export function uncollapsed(docs: Docs): Collapsed {
  return { shown: docs.map((_, n) => n), copiesOf: () => [] };
}

/** Of copies, it shows the one of the lowest rank, then the best match, then the shortest key. */
export async function collapse({ docs, scores }: Scored, corpus: Corpus): Promise<Collapsed> {
  const [copyGroups, ranks, keys] = await Promise.all([
    copyGroupsOf(corpus),
    corpus.layout.copies?.rank?.(corpus),
    corpus.keys(),
  ]);
  const byKey = (a: number, b: number): number => compareText(keys[docs[a]], keys[docs[b]]);
  const preference = (a: number, b: number): number =>
    (ranks ? ranks[docs[a]] - ranks[docs[b]] : 0) ||
    scores[b] - scores[a] ||
    keys[docs[a]].length - keys[docs[b]].length ||
    byKey(a, b);

  const shown = new Int32Array(docs.length);
  // By the number that copies share, their place in `shown` and the last of them. Each knows the one before it.
  // All three count from 1, which leaves 0 for none.
  const slots = new Int32Array(corpus.size);
  const lasts = new Int32Array(corpus.size);
  const befores = new Int32Array(docs.length);
  let count = 0;
  for (let n = 0; n < docs.length; n++) {
    const copyGroup = copyGroups[docs[n]];
    if (copyGroup >= 0) {
      befores[n] = lasts[copyGroup];
      lasts[copyGroup] = n + 1;
      const slot = (slots[copyGroup] ||= count + 1) - 1;
      if (slot < count) {
        if (preference(n, shown[slot]) < 0) shown[slot] = n;
        continue;
      }
    }
    shown[count++] = n;
  }
  const copiesOf = (one: number): number[] => {
    const copies: number[] = [];
    const copyGroup = copyGroups[docs[one]];
    for (let n = copyGroup < 0 ? -1 : lasts[copyGroup] - 1; n >= 0; n = befores[n] - 1) if (n !== one) copies.push(n);
    return copies.sort(byKey);
  };
  return { shown: shown.subarray(0, count), copiesOf };
}

/**
 * The scores with nearness added. It goes to the best different files and to their copies, so a score does not
 * depend on the page or on whether hits are collapsed.
 */
export async function finalScores(evaluation: Evaluation, files: Collapsed, context: Context): Promise<Float64Array> {
  const { docs, scores, leaves } = evaluation;
  if (!context.settings.ranking.nearness || leaves.filter((leaf) => takesPart(leaf, context)).length < 2) return scores;
  const best = firstOf(files.shown, NEARNESS_WINDOW, await orderBy(context.corpus, 'relevance', docs, scores));
  const bonuses = await nearness(evaluation, Int32Array.from(best, (n) => docs[n]).sort(), context);
  const final = scores.slice();
  for (const [doc, bonus] of bonuses) {
    const index = indexOfDoc(docs, doc);
    for (const copy of [index, ...files.copiesOf(index)]) final[copy] += bonus;
  }
  return final;
}
