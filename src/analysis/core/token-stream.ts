import { standsIn } from '../batch/stands-in.ts';
import type { TokenBatch } from '../batch/token-batch.ts';
import { AttributeSource } from './attribute-source.ts';
import { OffsetAttribute, PositionIncrementAttribute } from './attributes.ts';

/**
 * Tokens, one at a time, in attributes that are overwritten for each. `consume` shows the order of calls.
 * After `close` a stream can be used again.
 */
export abstract class TokenStream extends AttributeSource {
  #hasBatches: boolean | undefined;

  abstract reset(): void;
  /** Moves to the next token. False means that none is ready now: see `exhausted`. */
  abstract increment(): boolean;
  /** Valid after `increment` gave false: true if no more tokens will come, false if `refill` is due. */
  abstract get exhausted(): boolean;
  /** Waits for more text, or for storage. */
  abstract refill(): Promise<void>;
  /** Leaves the text's length in OffsetAttribute, and the positions after the last token in the increment. */
  abstract end(): void;
  /** Legal at any time, also twice and after an error. */
  abstract close(): void;

  /** Whether every stage has `nextBatch`, so that it can be called. `readBatches` adapts those that have not. */
  get givesBatches(): boolean {
    return !this.needsSingleTokens && (this.#hasBatches ??= standsIn(this, 'nextBatch', 'increment'));
  }

  /** True keeps the stages before this one from reading ahead of it, and so from batches. */
  get needsSingleTokens(): boolean {
    return false;
  }

  /**
   * Fills the batch with what many calls of `increment` would give, and is false when that would be. A text is read
   * by one of the two only.
   */
  nextBatch(_batch: TokenBatch): boolean {
    throw new Error('This token stream gives no batches: ask givesBatches first.');
  }
}

/** A stream that changes another's tokens in place. A subclass writes `increment`, and `reset` if it has state. */
export abstract class TokenFilter extends TokenStream {
  declare protected readonly input: TokenStream;

  constructor(input: TokenStream) {
    super(input);
    this.input = input;
  }

  reset(): void {
    this.input.reset();
  }

  get exhausted(): boolean {
    return this.input.exhausted;
  }

  override get givesBatches(): boolean {
    return super.givesBatches && this.input.givesBatches;
  }

  refill(): Promise<void> {
    return this.input.refill();
  }

  end(): void {
    this.input.end();
  }

  close(): void {
    this.input.close();
  }
}

/** Turns a call out of order into an error that says which call was due. */
export class LifeCycle {
  /** Between `reset` and `end`. */
  reading = false;
  #open = false;

  get open(): boolean {
    return this.#open;
  }

  reset(): void {
    if (this.#open) throw new Error('reset() was called on a token stream that is in use: call close() first.');
    this.#open = this.reading = true;
  }

  expectReading(call: string): void {
    if (this.reading) return;
    throw new Error(`${call}() was called on a token stream ${this.#open ? 'after end()' : 'before reset()'}.`);
  }

  end(exhausted: boolean): void {
    this.expectReading('end');
    if (!exhausted) throw new Error('end() was called on a token stream that has tokens left: to stop early, close().');
    this.reading = false;
  }

  close(): void {
    this.#open = this.reading = false;
  }
}

/** What `end` leaves in the attributes. */
export function setEndState(source: AttributeSource, finalOffset: number, trailingIncrement: number): void {
  const offset = source.addAttribute(OffsetAttribute);
  const position = source.addAttribute(PositionIncrementAttribute);
  source.clearAttributes();
  offset.start = offset.end = finalOffset;
  position.increment = trailingIncrement;
}

/** Takes a stream through its whole life cycle, calling `visit` at each token. */
export async function consume(stream: TokenStream, visit: () => void = () => {}): Promise<void> {
  stream.reset();
  try {
    for (;;) {
      while (stream.increment()) visit();
      if (stream.exhausted) break;
      await stream.refill();
    }
    stream.end();
  } finally {
    stream.close();
  }
}

/** The same for a stream that never has to wait, such as one over a string. */
export function consumeSync(stream: TokenStream, visit: () => void = () => {}): void {
  stream.reset();
  try {
    while (stream.increment()) visit();
    if (!stream.exhausted) throw new Error('This token stream has to wait for its input: use consume().');
    stream.end();
  } finally {
    stream.close();
  }
}
