// BM25F (Robertson, Zaragoza and Taylor, 2004): a term's occurrences are weighted by field and by the field's
// length, then added up, and saturate once. Every statistic is of the live documents of the whole index.
import type { Norms } from '../../index/types.ts';
import type { Context } from '../context.ts';
import { eachDeleted, type Corpus } from '../corpus.ts';

/** The usual values, which are Lucene's too. */
const K1 = 1.2;
const B = 0.75;

/** The share of a word's score that only its exact form earns. */
export const EXACT_SHARE = 0.2;

/** Weights are multiples of this, so that they add up to the same whichever field or segment is read first. */
const GRAIN = 2 ** -20;

export const rarity = (matching: number, total: number): number =>
  Math.log(1 + (total - matching + 0.5) / (matching + 0.5));

/** From 0 up to K1 + 1. One occurrence in a text of average length gives 1. */
export const saturate = (frequency: number): number => (frequency * (K1 + 1)) / (frequency + K1);

/** By document, what one occurrence in `field` counts for: 0 in a deleted one. */
export function occurrenceWeights({ corpus, settings }: Context, field: string): Promise<Float64Array> {
  const weight = (settings.ranking.fieldWeights && corpus.layout.field(field)?.weight) || 1;
  return corpus.once(`weights ${field} ${weight}`, () => weigh(corpus, field, weight));
}

async function weigh({ sections, size }: Corpus, field: string, weight: number): Promise<Float64Array> {
  const readers = sections.map(({ segment }) => segment.field(field));
  const norms = await Promise.all(readers.map(async (reader) => reader?.norms()));
  let totalLength = 0;
  let filled = 0;
  sections.forEach(({ segment }, n) => {
    const lengths = norms[n]?.lengths;
    if (!lengths || !readers[n]) return;
    totalLength += readers[n].totalLength;
    filled += readers[n].docCount;
    eachDeleted(segment, (doc) => {
      totalLength -= lengths[doc];
      if (lengths[doc] > 0) filled--;
    });
  });
  const weights = new Float64Array(size);
  sections.forEach(({ segment, base, end }, n) => {
    const own = weights.subarray(base, end);
    if (norms[n]) weighByLength(own, norms[n], weight, totalLength / filled || 1);
    else own.fill(inGrains(weight));
    eachDeleted(segment, (doc) => (own[doc] = 0));
  });
  return weights;
}

const inGrains = (weight: number): number => Math.max(1, Math.round(weight / GRAIN)) * GRAIN;

function weighByLength(weights: Float64Array, { lengths, boosts }: Norms, weight: number, average: number): void {
  // Neighbours often agree, and this runs before the code is optimised.
  for (let doc = 0, length = -1, last = 0; doc < weights.length; doc++) {
    if (boosts || lengths[doc] !== length) {
      length = lengths[doc];
      last = inGrains((weight * (boosts ? boosts[doc] : 1)) / (1 - B + (B * length) / average));
    }
    weights[doc] = last;
  }
}
