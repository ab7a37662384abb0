import { StandardAttributes } from '../core/attribute-source.ts';
import { LifeCycle, setEndState, TokenStream } from '../core/token-stream.ts';
import type { Sink, Tee } from './tee.ts';
import { packCustom, TokenBlock, unpackCustom } from './token-block.ts';

export interface SpillHandle {
  read(): Promise<Uint8Array>;
  remove(): Promise<void>;
}

/** Where a sink puts what it cannot keep in memory. */
export interface SpillStore {
  write(bytes: Uint8Array): Promise<SpillHandle>;
}

export interface TokenSinkOptions {
  /** Without one, everything stays in memory. */
  spill?: SpillStore;
  /** Bytes of tokens to hold before spilling. Default 1 MiB. */
  budget?: number;
}

const NOT_FED = 'A sink was read before its tee: read or drain the tee to its end first.';
const READ_AND_CLOSED =
  'This sink was read and then closed, which forgets its tokens, and is read again before its tee. ' +
  'To read it twice, call reset() after end() with no close() between, or give the tee a second sink.';

interface Feed {
  state: 'waiting' | 'feeding' | 'finished';
  /** The position of the last token taken from this tee. */
  position: number;
}

/**
 * Keeps the tokens that its tees hand it, at their positions, and gives them as a stream once every tee has ended.
 * Another `reset` after `end` gives them again. It forgets them, and removes what it spilled, when it is closed or a tee starts on another text.
 */
export class TokenSink extends TokenStream implements Sink {
  readonly #token = new StandardAttributes(this);
  readonly #life = new LifeCycle();
  readonly #store: SpillStore | undefined;
  readonly #budget: number;
  readonly #feeds = new Map<Tee, Feed>();
  readonly #types: string[] = [];
  /** The newest tokens. Older ones are in `#spilled`, which is read first, one block at a time. */
  readonly #held = new TokenBlock();
  /** Blocks that filled up before their tee could pause, which it does only between two batches. */
  readonly #due: Uint8Array[] = [];
  #spilled: Array<Promise<SpillHandle>> = [];
  #loaded = new TokenBlock();
  #nextSpilled = 0;
  #finalOffset = 0;
  /** Positions after the last token that was taken. */
  #trailing = 0;
  /** Since its tees last began. */
  #wasRead = false;

  constructor({ spill, budget = 1 << 20 }: TokenSinkOptions = {}) {
    super();
    this.#store = spill;
    this.#budget = spill ? budget : Infinity;
  }

  get canWait(): boolean {
    return true;
  }

  /** It has taken no token since its tees began. */
  get isEmpty(): boolean {
    return this.#held.byteLength === 0 && this.#due.length === 0 && this.#spilled.length === 0;
  }

  attach(tee: Tee): void {
    this.#feeds.set(tee, { state: 'waiting', position: 0 });
    for (const type of tee.customTypes) this.addAttribute(type);
  }

  begin(tee: Tee): void {
    if (this.#feeds.get(tee)?.state !== 'waiting') this.close();
    this.#wasRead = false;
    this.#feeds.set(tee, { state: 'feeding', position: 0 });
  }

  take(token: StandardAttributes, position: number, tee: Tee): boolean {
    const feed = this.#feeds.get(tee);
    if (feed?.state !== 'feeding') return false;
    let type = this.#types.indexOf(token.type.type);
    if (type < 0) type = this.#types.push(token.type.type) - 1;
    this.#held.write(token, this.#trailing + position - feed.position, type, packCustom(tee, this));
    feed.position = position;
    this.#trailing = 0;
    if (this.#held.byteLength <= this.#budget) return false;
    this.#due.push(this.#held.takeBytes());
    return true;
  }

  async spill(): Promise<void> {
    const store = this.#store;
    if (!store) return;
    if (this.#due.length === 0 && this.#held.byteLength > 0) this.#due.push(this.#held.takeBytes());
    const written = this.#due.splice(0).map((bytes) => store.write(bytes));
    // Listed before they are written, so that a close in the meantime still removes them.
    this.#spilled.push(...written);
    await Promise.all(written);
  }

  finish(tee: Tee, finalOffset: number, finalPosition: number): void {
    const feed = this.#feeds.get(tee);
    if (feed?.state !== 'feeding') return;
    feed.state = 'finished';
    this.#finalOffset = finalOffset;
    this.#trailing += finalPosition - feed.position;
  }

  abandon(): void {
    this.close();
  }

  reset(): void {
    if (this.#feeds.size === 0) throw new Error('This sink has no tee: pass it to addSink() first.');
    for (const { state } of this.#feeds.values()) {
      if (state !== 'finished') throw new Error(this.#wasRead ? READ_AND_CLOSED : NOT_FED);
    }
    if (!this.#life.reading) this.#life.close();
    this.#life.reset();
    this.#wasRead = true;
    this.#nextSpilled = 0;
    this.#loaded.clear();
    this.#held.rewind();
  }

  increment(): boolean {
    this.#life.expectReading('increment');
    const block = this.#loaded.hasNext || this.#nextSpilled < this.#spilled.length ? this.#loaded : this.#held;
    if (!block.hasNext) return false;
    const custom = block.read(this.#token, this.#types);
    if (this.customTypes.length > 0) unpackCustom(custom, this);
    return true;
  }

  get exhausted(): boolean {
    return !this.#loaded.hasNext && this.#nextSpilled === this.#spilled.length && !this.#held.hasNext;
  }

  async refill(): Promise<void> {
    this.#life.expectReading('refill');
    const spilled = this.#spilled;
    if (this.#loaded.hasNext || this.#nextSpilled === spilled.length) return;
    const bytes = await (await spilled[this.#nextSpilled]).read();
    if (spilled !== this.#spilled) throw new Error('The sink was closed while it waited for storage.');
    this.#loaded = new TokenBlock(bytes);
    this.#nextSpilled++;
  }

  end(): void {
    this.#life.end(this.exhausted);
    setEndState(this, this.#finalOffset, this.#trailing);
  }

  close(): void {
    this.#life.close();
    for (const feed of this.#feeds.values()) feed.state = 'waiting';
    this.#held.clear();
    this.#nextSpilled = this.#trailing = this.#due.length = 0;
    if (this.#spilled.length === 0) return;
    // A failed write was reported by `spill`. A failed removal loses nothing, and close must not throw.
    for (const written of this.#spilled) written.then((handle) => handle.remove()).catch(() => {});
    this.#spilled = [];
    this.#loaded = new TokenBlock();
  }
}
