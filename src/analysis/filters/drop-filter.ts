import type { TokenBatch } from '../batch/token-batch.ts';
import { FlagsAttribute, PositionIncrementAttribute } from '../core/attributes.ts';
import { TokenFilter, type TokenStream } from '../core/token-stream.ts';

/** Drops the tokens that have any of the given flags. The others keep their positions. */
export class DropFilter extends TokenFilter {
  readonly #flags = this.addAttribute(FlagsAttribute);
  readonly #position = this.addAttribute(PositionIncrementAttribute);
  readonly #dropped: number;
  #skipped = 0;

  constructor(input: TokenStream, flags: number) {
    super(input);
    this.#dropped = flags;
  }

  override reset(): void {
    super.reset();
    this.#skipped = 0;
  }

  increment(): boolean {
    while (this.input.increment()) {
      if (!(this.#flags.flags & this.#dropped)) {
        this.#position.increment += this.#skipped;
        this.#skipped = 0;
        return true;
      }
      this.#skipped += this.#position.increment;
    }
    return false;
  }

  override nextBatch(batch: TokenBatch): boolean {
    if (!this.input.nextBatch(batch)) return false;
    this.#skipped = batch.kernel.dropTokens(this.#dropped, this.#skipped);
    return true;
  }

  override end(): void {
    super.end();
    this.#position.increment += this.#skipped;
  }
}
