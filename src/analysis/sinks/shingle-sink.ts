import { borrowBatch, giveBack } from '../batch/spare-batches.ts';
import type { TokenBatch } from '../batch/token-batch.ts';
import type { StandardAttributes } from '../core/attribute-source.ts';
import { FLAG_WHOLE } from '../core/flags.ts';
import type { Accept, Sink } from './tee.ts';

/** What to accept for shingles: each word once, and no parts or spans. */
export const WHOLE_WORDS: Accept = { flags: FLAG_WHOLE };

/** Spreads every bit of a hash over all 32. The constants are MurmurHash3's. */
export function mix(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Hashes every three words in a row. It keeps the last two words' hashes, and no token. */
export abstract class ShingleSink implements Sink {
  protected words = 0;
  protected finished = false;
  readonly #previous = new Int32Array(2);

  /** The hash is a signed 32-bit integer. */
  protected abstract add(shingle: number): void;

  begin(): void {
    this.words = 0;
    this.finished = false;
  }

  take(token: StandardAttributes): boolean {
    const batch = borrowBatch();
    batch.add(token);
    this.takeBatch(batch, 0);
    giveBack(batch);
    return false;
  }

  takeBatch({ kernel, results }: TokenBatch, flags: number): void {
    const previous = this.#previous;
    const count = kernel.hashShingles(flags, previous[0], previous[1]);
    previous[0] = results[0];
    previous[1] = results[1];
    for (let n = Math.max(0, 2 - this.words); n < count; n++) this.add(results[2 + n]);
    this.words += count;
  }

  finish(): void {
    this.finished = true;
  }

  abandon(): void {
    this.finished = false;
  }
}
