import type { TokenBatch } from '../batch/token-batch.ts';
import { FlagsAttribute, TermAttribute } from '../core/attributes.ts';
import { FLAG_FOLDED } from '../core/flags.ts';
import { TokenFilter } from '../core/token-stream.ts';
import { foldTerm } from '../words/fold-term.ts';

/** Takes away case, accents, ligatures, width and normal form. */
export class FoldFilter extends TokenFilter {
  readonly #term = this.addAttribute(TermAttribute);
  readonly #flags = this.addAttribute(FlagsAttribute);

  increment(): boolean {
    if (!this.input.increment()) return false;
    if (!(this.#flags.flags & FLAG_FOLDED)) {
      foldTerm(this.#term);
      this.#flags.flags |= FLAG_FOLDED;
    }
    return true;
  }

  override nextBatch(batch: TokenBatch): boolean {
    if (!this.input.nextBatch(batch)) return false;
    const term = this.#term;
    for (let index = 0; (index = batch.kernel.foldAscii(index)) < batch.count; index++) {
      batch.getTerm(index, term);
      foldTerm(term);
      batch.setTerm(index, term);
      batch.setFlags(index, batch.flagsOf(index) | FLAG_FOLDED);
    }
    return true;
  }
}
