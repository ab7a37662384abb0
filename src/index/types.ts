// What search sees of the index. Anything asynchronous reads blocks through a bounded cache; reads that are
// started together share one transaction, so start them together.
import type { TokenStream } from '../analysis/index.ts';

/** One commit. It never changes. */
export interface IndexReader {
  readonly generation: number;
  readonly segments: readonly SegmentReader[];
}

/** Documents are numbered from 0 in each segment. */
export interface SegmentReader {
  /** Two segments with one id differ only in `deleted`, so it keys a cache of anything else. */
  readonly id: string;
  /** Segments of different groups are never merged. The app has one group a folder. */
  readonly group: string;
  /** The `versions` that its writer was given, if any. After a merge, the oldest of each field that all sources had. */
  readonly versions?: Readonly<Record<string, number>>;
  /** The ANALYZER_VERSION that gave its texts their positions. Default: today's. */
  readonly analyzer?: number;
  /** With the deleted ones. */
  readonly docCount: number;
  readonly liveCount: number;
  /** 1 for each deleted document. Postings, statistics and columns still hold those. */
  readonly deleted: Uint8Array | undefined;
  field(name: string): FieldReader | undefined;
  /** A column, by document, loaded once. A missing value is NaN, '' or no bytes. */
  numbers(name: string): Promise<Float64Array>;
  strings(name: string): Promise<readonly string[]>;
  binaries(name: string): Promise<readonly Uint8Array[]>;
  document(doc: number): Promise<StoredDocument>;
}

export interface FieldReader {
  /** Documents with a token in this field, and the sum of their lengths in positions. */
  readonly docCount: number;
  readonly totalLength: number;
  /** If not, every frequency is 1. */
  readonly hasPositions: boolean;
  term(term: string): Promise<TermInfo | undefined>;
  /**
   * Visits the terms from `from` up to but not including `to`, in the order of JavaScript's `<`. It awaits
   * `pause` between batches of blocks, which may throw to stop it.
   */
  scan(range: TermRange, visit: (term: TermCursor) => void, pause?: () => unknown): Promise<void>;
  postings(term: TermInfo): Promise<Postings>;
  /** For terms in ascending order, at far less cost than `postings` on each. What `visit` gets is reused. */
  eachPostings(terms: readonly TermInfo[], visit: (postings: Postings, index: number) => void): Promise<void>;
  /** Fetches positions for just these documents, given ascending. Those without the term are passed over. */
  positions(postings: Postings, docs: ArrayLike<number>): Promise<PositionReader>;
  /** The same in two steps, of which only the first needs `postings` to be valid. */
  locate(postings: Postings, docs: ArrayLike<number>): () => Promise<PositionReader>;
  /** Loaded once. Undefined for a field without norms. */
  norms(): Promise<Norms | undefined>;
}

export interface TermRange {
  from?: string;
  to?: string;
  /** No term with this prefix is wanted, so a scan may pass over a block of them. */
  skips?: (prefix: string) => boolean;
  /** Every term that is wanted ends so, to the same purpose. */
  suffix?: string;
}

export interface Norms {
  /** By document, in positions. */
  readonly lengths: Uint32Array;
  /** Undefined when every boost is 1. */
  readonly boosts: Float32Array | undefined;
}

export interface TermInfo {
  readonly term: string;
  readonly docFreq: number;
  readonly postingsStart: number;
  readonly postingsLength: number;
  readonly positionsStart: number;
}

/** Valid only during the visit. Only `text` and `info` allocate. */
export interface TermCursor {
  /** UTF-16 code units. */
  readonly units: Uint16Array;
  readonly length: number;
  /** So many units, at least, are as they were at the last visit. */
  readonly shared: number;
  readonly docFreq: number;
  text(): string;
  info(): TermInfo;
  /** Ends the visit. The next terms that have so many first units in common with this one need none. */
  passOver(common: number): void;
}

/** The first `count` entries are valid, by ascending document. */
export interface Postings {
  readonly count: number;
  readonly docs: Int32Array;
  readonly freqs: Int32Array;
  /** Where each entry's positions begin, and after them where the last one's end. */
  readonly positionStarts: Float64Array;
}

export interface PositionReader {
  /** Decodes one of the fetched documents, in any order. Returns the count: 0 for any other document. */
  read(doc: number): number;
  /** Ascending. These three are valid until the next `read`, which may replace them. */
  readonly positions: Int32Array;
  /** How many positions each occurrence spans: more than 1 for a joined compound. */
  readonly lengths: Int32Array;
  readonly payloads: ReadonlyArray<Uint8Array | undefined>;
}

export type StoredValue = string | number | Uint8Array;

/** A stored text that is fetched only as far as it is read. */
export interface LazyText {
  /** In UTF-16 code units, as all offsets are. */
  readonly length: number;
  slice(start?: number, end?: number): Promise<string>;
}

export interface TermVectorEntry {
  term: string;
  freq: number;
  positions?: number[];
  positionLengths?: number[];
  offsets?: Array<[start: number, end: number]>;
}

/** Points from which analysing the stored text again gives the indexed tokens. Ascending. */
export interface Checkpoints {
  /** The first token found from `offsets[n]` on has position `positions[n]`. Before the first, start at 0. */
  readonly positions: readonly number[];
  readonly offsets: readonly number[];
}

export interface StoredDocument {
  /** The values of a stored field that is not lazy. */
  values(field: string): StoredValue[];
  /** The first value of a lazy field of text. */
  text(field: string): LazyText | undefined;
  /** The values of any stored field, lazy or not. */
  load(field: string): Promise<StoredValue[]>;
  /** By ascending term. */
  termVector(field: string): TermVectorEntry[] | undefined;
  checkpoints(field: string): Checkpoints;
  /** The field's tokens as they were indexed, to derive another field from. */
  tokens(field: string): Promise<TokenStream>;
}
