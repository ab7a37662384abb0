import { StandardAttributes } from './attribute-source.ts';
import { LifeCycle, setEndState, TokenStream } from './token-stream.ts';

/** A whole text, or its chunks. A chunk may end anywhere, even inside a surrogate pair. */
export type TextSource = string | AsyncIterable<string>;

/** So much of the text before `at` stays in the window. */
export const LOOKBEHIND = 40;

/**
 * A stream that reads text through a sliding window:
 *
 *     base            at                  limit
 *      | lookbehind   | tokens start here  | lookahead |
 *
 * A subclass starts a token only before `limit`, and looks no further from there than the lookahead that it
 * declared. So it never sees a chunk's edge, and any chunking gives the same tokens.
 */
export abstract class Tokenizer extends TokenStream {
  protected readonly token = new StandardAttributes(this);
  protected readonly life = new LifeCycle();
  protected text = '';
  /** The offset of the window in the whole text. */
  protected base = 0;
  protected at = 0;
  protected limit = 0;
  /** The window reaches to the end of the text. */
  protected complete = false;
  protected abstract readonly lookahead: number;
  #source: TextSource | undefined;
  #chunks: AsyncIterator<string> | undefined;

  /** From `setText` until `close`. */
  get inUse(): boolean {
    return this.#source !== undefined;
  }

  setText(text: TextSource): this {
    if (this.life.open) throw new Error('setText() was called on a tokenizer that is in use: call close() first.');
    this.#source = text;
    return this;
  }

  reset(): void {
    const source = this.#source;
    if (source === undefined) throw new Error('reset() was called on a tokenizer without text: call setText() first.');
    this.life.reset();
    this.complete = typeof source === 'string';
    this.text = typeof source === 'string' ? source : '';
    this.#chunks = typeof source === 'string' ? undefined : source[Symbol.asyncIterator]();
    this.base = this.at = 0;
    this.limit = this.text.length;
    this.windowChanged?.(this.text);
  }

  /** For a subclass that keeps something derived from `text`. The window ends in `chunk`, which is new. */
  protected windowChanged?(chunk?: string): void;

  get exhausted(): boolean {
    return this.complete && this.at >= this.limit;
  }

  async refill(): Promise<void> {
    this.life.expectReading('refill');
    const chunks = this.#chunks;
    if (!chunks) return;
    const next = await chunks.next();
    if (chunks !== this.#chunks) throw new Error('The token stream was closed while it waited for text.');
    if (next.done) {
      this.#chunks = undefined;
      this.complete = true;
    } else {
      if (typeof next.value !== 'string') throw new TypeError('A stream of text must give strings: decode it first.');
      const spent = Math.max(0, this.at - LOOKBEHIND);
      // Unlike `+`, join makes a flat string, which is quicker to read by index.
      this.text = [this.text.slice(spent), next.value].join('');
      this.base += spent;
      this.at -= spent;
      this.windowChanged?.(next.value);
    }
    this.limit = this.complete ? this.text.length : Math.max(0, this.text.length - this.lookahead);
  }

  end(): void {
    this.life.end(this.exhausted);
    setEndState(this, this.base + this.text.length, 0);
  }

  close(): void {
    // The reader has gone, so there is nobody to tell if the source fails to stop.
    this.#chunks?.return?.().catch(() => {});
    this.#source = this.#chunks = undefined;
    this.text = '';
    this.at = this.limit = 0;
    this.windowChanged?.();
    this.life.close();
  }
}
