import { StandardAttributes, type AttributeSource, type AttributeState } from './attribute-source.ts';

/**
 * For a filter that makes several tokens of one: what they inherit from it. It has to be put back for each,
 * since later stages may have changed the attributes.
 */
export class SourceToken {
  start = 0;
  end = 0;
  positionLength = 1;
  #type = '';
  #payload: Uint8Array | undefined;
  #customState: AttributeState | undefined;
  readonly #source: AttributeSource;
  readonly #token: StandardAttributes;

  constructor(source: AttributeSource) {
    this.#source = source;
    this.#token = new StandardAttributes(source);
  }

  remember(): void {
    const { offset, extent, type, payload } = this.#token;
    const { customTypes } = this.#source;
    this.start = offset.start;
    this.end = offset.end;
    this.positionLength = extent.positionLength;
    this.#type = type.type;
    this.#payload = payload.payload;
    this.#customState = customTypes.length > 0 ? this.#source.captureState(customTypes) : undefined;
  }

  /** Starts a token with these values, and the rest inherited. The caller writes the term afterwards. */
  derive(start: number, end: number, increment: number, positionLength: number, flags: number): void {
    if (this.#customState !== undefined) this.#source.restoreState(this.#customState);
    this.#token.set(start, end, increment, positionLength, this.#type, flags);
    this.#token.payload.payload = this.#payload;
  }
}
