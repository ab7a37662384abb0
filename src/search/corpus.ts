import type { SegmentReader, StoredDocument } from '../index/types.ts';
import type { Lines } from './intervals/cursor.ts';
import { docsWhere, indexFrom, type Docs } from './match/docs.ts';
import type { FieldAnalysis } from './query/words.ts';

/** What matching and ranking need to know of a schema. */
export interface Layout {
  /** The column that names a document, and orders those that tie. */
  readonly key: string;
  /** The field that snippets come from, and that feeds the sinks. */
  readonly body: string;
  /** For word forms: one ISO 639-1 code, or each document's. '' is unknown, which tries English and guesses. */
  readonly language?: string | ((segment: SegmentReader) => Promise<readonly string[]>);
  /** For W/S and W/P: what a line end means in each document's body. Default `wrapped`. */
  readonly lines?: (segment: SegmentReader) => Promise<readonly Lines[]>;
  /** Documents with the same digest are one hit, shown by the one of the lowest `rank`. '' is no digest. */
  readonly copies?: {
    digests(segment: SegmentReader): Promise<readonly string[]>;
    rank?(corpus: Corpus): Promise<Float64Array>;
  };
  field(name: string): { readonly label?: string; readonly weight?: number } | undefined;
  analysisOf(field: string): FieldAnalysis;
}

/** A segment, whose documents have the numbers from `base` up to `end` in a corpus. */
export interface Section {
  readonly segment: SegmentReader;
  readonly base: number;
  readonly end: number;
}

export function eachDeleted({ deleted }: SegmentReader, visit: (doc: number) => unknown): void {
  for (let doc = -1; deleted && (doc = deleted.indexOf(1, doc + 1)) >= 0;) visit(doc);
}

/** Segments seen as one run of documents, so that totals and scores need not know where they are cut. */
export class Corpus {
  readonly layout: Layout;
  readonly sections: readonly Section[];
  /** With the deleted documents. */
  readonly size: number;
  readonly liveCount: number;
  /** 1 for each document that is not deleted. */
  readonly isLive: Uint8Array;
  readonly #loaded = new Map<string, Promise<unknown>>();
  #live: Docs | undefined;

  constructor(segments: readonly SegmentReader[], layout: Layout) {
    this.layout = layout;
    let size = 0;
    this.sections = segments.map((segment) => ({ segment, base: size, end: (size += segment.docCount) }));
    this.size = size;
    this.liveCount = segments.reduce((sum, segment) => sum + segment.liveCount, 0);
    this.isLive = new Uint8Array(size).fill(1);
    for (const { segment, base } of this.sections) eachDeleted(segment, (doc) => (this.isLive[base + doc] = 0));
  }

  get live(): Docs {
    return (this.#live ??= docsWhere(this.isLive));
  }

  /** Those of the fields in which some segment has terms. */
  indexed(fields: readonly string[]): string[] {
    return fields.filter((name) => this.sections.some(({ segment }) => segment.field(name)));
  }

  sectionOf(doc: number): Section {
    const section = this.sections.find(({ end }) => doc < end);
    if (!section) throw new RangeError(`The index has no document ${doc}.`);
    return section;
  }

  /** A document by its own segment's numbers. */
  addressOf(doc: number): { segment: SegmentReader; doc: number } {
    const { segment, base } = this.sectionOf(doc);
    return { segment, doc: doc - base };
  }

  storedAt(doc: number): Promise<StoredDocument> {
    const at = this.addressOf(doc);
    return at.segment.document(at.doc);
  }

  /** Each section that holds some of `docs`, with those by its own numbers. */
  split(docs: Docs): Array<{ section: Section; local: Docs }> {
    return this.sections.flatMap((section) => {
      const own = docs.subarray(indexFrom(docs, section.base), indexFrom(docs, section.end));
      return own.length > 0 ? [{ section, local: own.map((doc) => doc - section.base) }] : [];
    });
  }

  /** By document, the name that the schema's key gives it. */
  keys(): Promise<readonly string[]> {
    return this.strings(this.layout.key);
  }

  /** Loads something once for this corpus, unless that fails. */
  once<T>(key: string, load: () => Promise<T>): Promise<T> {
    let loading = this.#loaded.get(key) as Promise<T> | undefined;
    if (!loading) {
      this.#loaded.set(key, (loading = load()));
      loading.catch(() => this.#loaded.delete(key));
    }
    return loading;
  }

  /** A column, or with `read` something that is derived from columns, over all documents. */
  numbers(
    name: string,
    read: (segment: SegmentReader) => Promise<ArrayLike<number>> = (segment) => segment.numbers(name),
  ): Promise<Float64Array> {
    return this.once(`numbers ${name}`, async () => {
      const column = new Float64Array(this.size);
      await Promise.all(this.sections.map(async ({ segment, base }) => column.set(await read(segment), base)));
      return column;
    });
  }

  strings(
    name: string,
    read: (segment: SegmentReader) => Promise<readonly string[]> = (segment) => segment.strings(name),
  ): Promise<readonly string[]> {
    return this.once(`strings ${name}`, async () =>
      ([] as string[]).concat(...(await Promise.all(this.sections.map(({ segment }) => read(segment))))),
    );
  }
}
