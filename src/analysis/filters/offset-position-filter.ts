import { StandardAttributes } from '../core/attribute-source.ts';
import { TokenFilter } from '../core/token-stream.ts';

/** Well below the index's last position. */
const LAST_OFFSET = 5e8;

/** Gives each token its offsets as its positions, so that the index knows where a sink caught it. */
export class OffsetPositionFilter extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  #position = -1;

  override reset(): void {
    super.reset();
    this.#position = -1;
  }

  increment(): boolean {
    if (!this.input.increment()) return false;
    const { offset, position, extent } = this.#token;
    position.increment = Math.min(offset.start, LAST_OFFSET) - this.#position;
    extent.positionLength = offset.end - offset.start;
    this.#position += position.increment;
    return true;
  }

  override end(): void {
    super.end();
    this.#token.position.increment = 0;
  }
}
