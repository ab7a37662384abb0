import type { Kernel } from '../batch/kernel.ts';
import { TokenBatch } from '../batch/token-batch.ts';
import { AttributeSource, StandardAttributes } from '../core/attribute-source.ts';
import { SourceToken } from '../core/source-token.ts';
import { TokenFilter } from '../core/token-stream.ts';

/** For a token that comes alone. It holds the tokens of the filter that used it last. */
let lone: { batch: TokenBatch; user?: object } | undefined;

/** A filter whose one implementation is a kernel, which makes several tokens of each that has a flag. */
export abstract class KernelFilter extends TokenFilter {
  protected abstract readonly flag: number;
  readonly #token = new StandardAttributes(this);
  readonly #source = new SourceToken(this);
  /** The token at hand, kept in case another filter takes the batch over. */
  readonly #held = new StandardAttributes(new AttributeSource());
  #next = 0;
  #count = 0;

  protected abstract run(kernel: Kernel): void;

  increment(): boolean {
    const token = this.#token;
    if (this.#next === this.#count) {
      if (!this.input.increment()) return false;
      if (!(token.flags.flags & this.flag)) return true;
      const { offset, position, extent, type, flags } = token;
      this.#held.set(offset.start, offset.end, position.increment, extent.positionLength, type.type, flags.flags);
      this.#held.term.setUnits(token.term.buffer, 0, token.term.length);
      this.#source.remember();
      this.#count = this.#expand().count;
      this.#next = 0;
    }
    this.#source.derive(0, 0, 0, 0, 0);
    const { payload } = token.payload;
    (lone?.user === this.#held ? lone.batch : this.#expand()).get(this.#next++, token);
    token.payload.payload = payload;
    return true;
  }

  override nextBatch(batch: TokenBatch): boolean {
    if (!this.input.nextBatch(batch)) return false;
    this.run(batch.kernel);
    return true;
  }

  #expand(): TokenBatch {
    lone ??= { batch: new TokenBatch() };
    const { batch } = lone;
    lone.user = this.#held;
    batch.clear();
    batch.add(this.#held);
    this.run(batch.kernel);
    return batch;
  }

  override get exhausted(): boolean {
    return this.#next === this.#count && this.input.exhausted;
  }

  override end(): void {
    super.end();
    this.#next = this.#count;
  }

  override close(): void {
    super.close();
    this.#next = this.#count;
  }
}
