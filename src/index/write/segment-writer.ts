import { type Analyzer, createTextAnalyzer } from '../../analysis/index.ts';
import type { Document } from '../../document/index.ts';
import { loadCodecs } from '../../store/codecs.ts';
import type { Store } from '../../store/store.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import type { Versions } from '../codec/versions.ts';
import { SegmentBuilder } from './segment-builder.ts';
import { TermPool } from './term-pool.ts';

export interface WriterOptions {
  /** For fields that bring none of their own. Default: the text analyzer. */
  analyzer?: Analyzer;
  /** Segments of different groups are never merged. Default ''. */
  group?: string;
  /** Bytes of memory at which a segment is written out. Default 64 MiB. */
  budget?: number;
  /** Each field's version, by its name. A segment keeps them, so that a reader can tell what is out of date. */
  versions?: Versions;
}

const KEPT_POOL_BYTES = 8 << 20;

/** Turns documents into segments, within a budget of memory. Several can write to one store at once. */
export class SegmentWriter {
  readonly #store: Store;
  readonly #analyzer: Analyzer;
  readonly #group: string;
  readonly #budget: number;
  readonly #versions: Versions | undefined;
  #pool: TermPool | undefined;
  #builder: SegmentBuilder | undefined;
  #flushed: SegmentInfo[] = [];
  #busy = false;

  constructor(
    store: Store,
    { analyzer = createTextAnalyzer(), group = '', budget = 64 << 20, versions }: WriterOptions = {},
  ) {
    this.#store = store;
    this.#analyzer = analyzer;
    this.#group = group;
    this.#budget = budget;
    this.#versions = versions && { ...versions };
  }

  /** The budget is used up, or has been since the last `finish`. */
  get full(): boolean {
    return this.#flushed.length > 0 || this.#overBudget;
  }

  /** The share of the budget that the current segment takes. */
  get fill(): number {
    return (this.#builder?.byteLength ?? 0) / this.#budget;
  }

  /** If it rejects, the document has left nothing behind. */
  add(document: Document): Promise<void> {
    return this.#alone(async () => {
      if (this.#overBudget) await this.#flush();
      if (!this.#builder) {
        await loadCodecs();
        this.#builder = new SegmentBuilder(this.#store, this.#analyzer, (this.#pool ??= new TermPool()), this.#budget);
      }
      await this.#builder.add(document);
    });
  }

  /** Takes back the latest `count` documents that were added since the last `finish`. */
  discardLatest(count: number): void {
    let left = count - (this.#builder?.discardLatest(count) ?? 0);
    for (const segment of this.#flushed.toReversed()) {
      const live = segment.docCount - segment.deleted.length;
      const taken = Math.min(left, live);
      segment.deleted = Array.from({ length: segment.deleted.length + taken }, (_, n) => live - taken + n);
      left -= taken;
    }
  }

  /** Writes out what is left, and hands over the segments since the last call, to be committed. */
  finish(): Promise<SegmentInfo[]> {
    return this.#alone(async () => {
      await this.#flush();
      return this.#flushed.splice(0);
    });
  }

  get #overBudget(): boolean {
    return this.#builder !== undefined && this.#builder.byteLength >= this.#budget;
  }

  async #flush(): Promise<void> {
    // If this throws, the builder stays, so that its documents are never lost in silence.
    const segment = await this.#builder?.flush(this.#group);
    if (segment) this.#flushed.push({ ...segment, versions: this.#versions });
    this.#builder = undefined;
    // A pool's memory never shrinks, so one that a huge document has swollen is let go.
    if (this.#pool && this.#pool.byteLength > 3 * this.#budget + KEPT_POOL_BYTES) this.#pool = undefined;
    this.#pool?.clear();
  }

  async #alone<T>(work: () => Promise<T>): Promise<T> {
    if (this.#busy) throw new Error('A writer takes one document at a time: await the last call first.');
    this.#busy = true;
    try {
      return await work();
    } finally {
      this.#busy = false;
    }
  }
}
