import { TokenBatch } from '../batch/token-batch.ts';
import { AttributeSource, StandardAttributes } from '../core/attribute-source.ts';
import { FLAG_COMPOUND } from '../core/flags.ts';
import { SourceToken } from '../core/source-token.ts';
import { TokenFilter } from '../core/token-stream.ts';

/** For a compound that comes alone. It holds the tokens of the filter that used it last. */
let lone: { batch: TokenBatch; user?: object } | undefined;

/**
 * Gives a compound joined and in parts. Each part has a position; a joined form stands at its first part's,
 * and spans them all. At one position the longest token comes first.
 *
 *     position   0          1          2
 *                mcdonaldsmith ─────────────┤
 *                mcdonald ──────────┤
 *                mc         donald     smith
 */
export class CompoundFilter extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  readonly #source = new SourceToken(this);
  /** The compound at hand, kept in case another filter takes the batch over. */
  readonly #compound = new StandardAttributes(new AttributeSource());
  #next = 0;
  #count = 0;

  increment(): boolean {
    const token = this.#token;
    if (this.#next === this.#count) {
      if (!this.input.increment()) return false;
      if (!(token.flags.flags & FLAG_COMPOUND)) return true;
      const { offset, position, extent, type, flags } = token;
      this.#compound.set(offset.start, offset.end, position.increment, extent.positionLength, type.type, flags.flags);
      this.#compound.term.setUnits(token.term.buffer, 0, token.term.length);
      this.#source.remember();
      this.#count = this.#expand().count;
      this.#next = 0;
    }
    this.#source.derive(0, 0, 0, 0, 0);
    const { payload } = token.payload;
    (lone?.user === this.#compound ? lone.batch : this.#expand()).get(this.#next++, token);
    token.payload.payload = payload;
    return true;
  }

  override nextBatch(batch: TokenBatch): boolean {
    if (!this.input.nextBatch(batch)) return false;
    batch.kernel.expandCompounds();
    return true;
  }

  #expand(): TokenBatch {
    lone ??= { batch: new TokenBatch() };
    const { batch } = lone;
    lone.user = this.#compound;
    batch.clear();
    batch.add(this.#compound);
    batch.kernel.expandCompounds();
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
