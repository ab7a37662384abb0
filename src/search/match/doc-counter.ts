import type { Postings } from '../../index/types.ts';
import { oncePer } from '../caches.ts';
import type { Corpus } from '../corpus.ts';
import type { Fit } from '../terms/term-set.ts';
import type { Docs } from './docs.ts';

/** Two counts a document: of all the terms, and of the exact ones. */
export interface Counted {
  docs: Docs;
  counts: Float64Array;
}

const idleOf = oncePer((_corpus: Corpus): DocCounter[] => []);

/** Adds up postings by document. It is reused, so a rare word costs little however large the index is. */
export class DocCounter {
  readonly #idle: DocCounter[];
  readonly #counts: Float64Array;
  /** A bit for each document that has a count. */
  readonly #seen: Int32Array;
  #found = 0;

  static take(corpus: Corpus): DocCounter {
    return idleOf(corpus).pop() ?? new DocCounter(corpus);
  }

  private constructor(corpus: Corpus) {
    this.#idle = idleOf(corpus);
    this.#counts = new Float64Array(2 * corpus.size);
    this.#seen = new Int32Array((corpus.size + 31) >> 5);
  }

  /** `weights` and `rules` are by document of the corpus. A weight of 0 leaves a document out. */
  add({ docs, freqs, count }: Postings, base: number, fit: Fit, weights: Float64Array, rules: Int32Array): void {
    const { weight, exact, languages } = fit;
    const counts = this.#counts;
    const seen = this.#seen;
    for (let n = 0; n < count; n++) {
      const doc = base + docs[n];
      const amount = freqs[n] * weights[doc] * weight;
      if (amount === 0 || !(rules[doc] & languages)) continue;
      if (counts[2 * doc] === 0) this.#found++;
      seen[doc >> 5] |= 1 << doc;
      counts[2 * doc] += amount;
      if (exact) counts[2 * doc + 1] += amount;
    }
  }

  /** Gives the counter back. */
  finish(): Counted {
    const docs = new Int32Array(this.#found);
    const counts = new Float64Array(2 * this.#found);
    const sums = this.#counts;
    const seen = this.#seen;
    for (let word = 0, n = 0; word < seen.length; word++) {
      for (let bits = seen[word]; bits !== 0; bits &= bits - 1, n++) {
        const doc = (docs[n] = 32 * word + 31 - Math.clz32(bits & -bits));
        counts[2 * n] = sums[2 * doc];
        counts[2 * n + 1] = sums[2 * doc + 1];
        sums[2 * doc] = sums[2 * doc + 1] = 0;
      }
    }
    seen.fill(0);
    this.#found = 0;
    this.#idle.push(this);
    return { docs, counts };
  }
}
