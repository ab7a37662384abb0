import { consumeBatches } from '../batch/read-batches.ts';
import { standsIn } from '../batch/stands-in.ts';
import type { TokenBatch } from '../batch/token-batch.ts';
import { StandardAttributes, type AttributeSource } from '../core/attribute-source.ts';
import { TokenFilter } from '../core/token-stream.ts';

/** Which tokens a sink gets. With neither property, all of them. */
export interface Accept {
  /** Only tokens with any of these flags. It costs next to nothing, and is tried first. */
  flags?: number;
  test?: (token: StandardAttributes, source: AttributeSource) => boolean;
}

/** What a tee feeds. Positions count from 1 in each text. */
export interface Sink {
  /** The tee will feed this sink from now on. */
  attach?(tee: Tee): void;
  /** The tee starts on a text. */
  begin(tee: Tee): void;
  /** The token is valid only during the call. True asks the tee to pause and await `spill`. */
  take(token: StandardAttributes, position: number, tee: Tee): boolean;
  /** Stands in for `take` if the sink is fed without a test. Its tokens are those with any of the flags, or all for 0. */
  takeBatch?(batch: TokenBatch, flags: number): void;
  spill?(): Promise<void>;
  /** It can go on taking tokens after it has asked to pause. A sink that spills and cannot keeps its tee from batches. */
  readonly canWait?: boolean;
  /** The text has ended. */
  finish(tee: Tee, finalOffset: number, finalPosition: number): void;
  /** The tee was closed before its text ended. */
  abandon(tee: Tee): void;
}

interface Branch {
  readonly sink: Sink;
  readonly flags: number;
  readonly test: Accept['test'];
  readonly takesBatches: boolean;
}

const teeCounts = new WeakMap<Sink, number>();

/** Passes its input on unchanged, and hands each token to the sinks that accept it. */
export class Tee extends TokenFilter {
  readonly #token = new StandardAttributes(this);
  readonly #branches: Branch[] = [];
  /** The branches that tokens with the flags in `#lastFlags` may go to. Most tokens are like the one before. */
  #open: Branch[] = [];
  #lastFlags = -1;
  readonly #openByFlags = new Map<number, Branch[]>();
  /** The flags that any branch asks for. */
  #flags = 0;
  #position = 0;
  #feeding = false;
  #allCanWait = true;
  #full: Sink[] = [];

  addSink<S extends Sink>(sink: S, { flags = 0, test }: Accept = {}): S {
    if (this.#feeding) throw new Error('A sink cannot be added while its tee is being read: it would miss tokens.');
    if (this.#branches.some((branch) => branch.sink === sink)) throw new Error('This tee already feeds this sink.');
    this.#branches.push({ sink, flags, test, takesBatches: !test && standsIn(sink, 'takeBatch', 'take') });
    teeCounts.set(sink, (teeCounts.get(sink) ?? 0) + 1);
    this.#flags |= flags;
    if (sink.spill && !(sink.canWait && standsIn(sink, 'canWait', 'take'))) this.#allCanWait = false;
    this.#lastFlags = -1;
    this.#openByFlags.clear();
    sink.attach?.(this);
    return sink;
  }

  /** Feeds the sinks when nothing reads the tee itself. */
  drain(): Promise<void> {
    return consumeBatches(this);
  }

  override reset(): void {
    super.reset();
    this.#position = 0;
    this.#feeding = true;
    for (const { sink } of this.#branches) sink.begin(this);
  }

  increment(): boolean {
    if (this.#full.length > 0 || !this.input.increment()) return false;
    this.#position += this.#token.position.increment;
    this.#handOut(false);
    return true;
  }

  override get needsSingleTokens(): boolean {
    // Two tees of one chain take turns at a shared sink token by token, and batches would change that order.
    return !this.#allCanWait || this.#branches.some(({ sink }) => teeCounts.get(sink) !== 1);
  }

  override nextBatch(batch: TokenBatch): boolean {
    batch.keepsCustom = true;
    if (this.#full.length > 0 || !this.input.nextBatch(batch)) return false;
    let wanted = 0;
    let wantsAll = false;
    for (const { sink, flags, takesBatches } of this.#branches) {
      if (takesBatches) sink.takeBatch?.(batch, flags);
      else if (flags === 0) wantsAll = true;
      else wanted |= flags;
    }
    let position = this.#position;
    for (let index = 0, { count } = batch; index < count; index++) {
      position += batch.incrementOf(index);
      if (!wantsAll && !(batch.flagsOf(index) & wanted)) continue;
      this.#position = position;
      batch.get(index, this.#token, this);
      this.#handOut(true);
    }
    this.#position = position;
    return true;
  }

  /** Gives the current token to the sinks that accept it. */
  #handOut(ofBatch: boolean): void {
    const token = this.#token;
    const flags = token.flags.flags & this.#flags;
    if (flags !== this.#lastFlags) this.#openFor(flags);
    const open = this.#open;
    for (let n = 0; n < open.length; n++) {
      const { sink, test, takesBatches } = open[n];
      if ((ofBatch && takesBatches) || (test !== undefined && !test(token, this))) continue;
      if (sink.take(token, this.#position, this) && !this.#full.includes(sink)) this.#full.push(sink);
    }
  }

  #openFor(flags: number): void {
    let open = this.#openByFlags.get(flags);
    if (!open) {
      open = this.#branches.filter((branch) => branch.flags === 0 || branch.flags & flags);
      this.#openByFlags.set(flags, open);
    }
    this.#open = open;
    this.#lastFlags = flags;
  }

  override get exhausted(): boolean {
    return this.#full.length === 0 && this.input.exhausted;
  }

  override async refill(): Promise<void> {
    if (this.#full.length === 0) return super.refill();
    await Promise.all(this.#full.splice(0).map(async (sink) => sink.spill?.()));
  }

  override end(): void {
    super.end();
    this.#feeding = false;
    const { offset, position } = this.#token;
    for (const { sink } of this.#branches) sink.finish(this, offset.end, this.#position + position.increment);
  }

  override close(): void {
    super.close();
    this.#full.length = 0;
    if (this.#feeding) for (const { sink } of this.#branches) sink.abandon(this);
    this.#feeding = false;
  }
}
