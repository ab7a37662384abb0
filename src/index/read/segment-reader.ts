import { BlockReader } from '../../store/block-reader.ts';
import { unpackJson } from '../../store/codecs.ts';
import { BLOCK_BYTES } from '../../store/file-writer.ts';
import { LoadCache } from '../../store/lru.ts';
import type { Store } from '../../store/store.ts';
import { type ColumnValue, NO_BYTES, unpackBinaries, unpackNumbers, unpackStrings } from '../codec/columns.ts';
import { StoredFieldReader } from './field-reader.ts';
import type { ColumnKind, Head } from '../codec/head.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import { RecordsReader } from '../codec/records.ts';
import { RecordDocument } from './stored-document.ts';
import { type TextChunk, TextReader } from '../codec/texts.ts';
import type { Versions } from '../codec/versions.ts';
import type { SegmentReader, StoredDocument } from '../types.ts';

/** What readers of one store share. */
export interface Caches {
  blocks: BlockReader;
  /** Apart from the rest, so that reading a long text does not push the dictionaries out. */
  textBlocks: BlockReader;
  textChunks: LoadCache<TextChunk>;
  recordGroups: LoadCache<string[]>;
}

export const createCaches = (store: Store, bytes: number): Caches => ({
  blocks: new BlockReader(store, bytes * 0.73, bytes * 0.15),
  textBlocks: new BlockReader(store, bytes * 0.04),
  textChunks: new LoadCache(bytes * 0.04),
  recordGroups: new LoadCache(bytes * 0.04),
});

/** The part of an open segment that no later commit changes. */
export class SegmentContents {
  readonly fields: ReadonlyMap<string, StoredFieldReader>;
  readonly columns: Head['columns'];
  readonly records: RecordsReader;
  readonly texts: TextReader[];
  readonly #blocks: BlockReader;
  readonly #info: SegmentInfo;
  readonly #loaded = new LoadCache<unknown>(Infinity);

  static async open(caches: Caches, info: SegmentInfo): Promise<SegmentContents> {
    // The norms and the small columns, which are asked for next. Whoever does meets a failure again.
    caches.blocks.read(info.docs, 0, Math.min(info.docs.length, BLOCK_BYTES)).catch(() => {});
    return new SegmentContents(caches, info, unpackJson<Head>(await caches.textBlocks.read(info.head)));
  }

  private constructor({ blocks, textBlocks, textChunks, recordGroups }: Caches, info: SegmentInfo, head: Head) {
    this.#blocks = blocks;
    this.#info = info;
    this.fields = new Map(head.fields.map((field) => [field.name, new StoredFieldReader(blocks, info, field)]));
    this.columns = head.columns;
    this.records = new RecordsReader(blocks, recordGroups, info.docs, head.records);
    this.texts = info.texts.map((file) => new TextReader(textBlocks, textChunks, file));
  }

  column<T>(name: string, kind: ColumnKind, unpack: (bytes: Uint8Array) => T, empty: () => T): Promise<T> {
    return this.#loaded.get(`${kind} ${name}`, 0, async () => {
      const column = this.columns.find((one) => one.name === name && one.kind === kind);
      return column ? unpack(await this.#blocks.read(this.#info.docs, ...column.extent)) : empty();
    }) as Promise<T>;
  }
}

/** A segment as one commit has it. */
export class Segment implements SegmentReader {
  readonly info: SegmentInfo;
  readonly contents: SegmentContents;
  readonly id: string;
  readonly group: string;
  readonly versions: Versions | undefined;
  readonly analyzer: number;
  readonly docCount: number;
  readonly liveCount: number;
  readonly deleted: Uint8Array | undefined;

  constructor(contents: SegmentContents, info: SegmentInfo) {
    this.info = info;
    this.contents = contents;
    this.id = info.id;
    this.group = info.group;
    this.versions = info.versions;
    this.analyzer = info.analyzer;
    this.docCount = info.docCount;
    this.liveCount = info.docCount - info.deleted.length;
    if (info.deleted.length === 0) return;
    this.deleted = new Uint8Array(info.docCount);
    for (const doc of info.deleted) this.deleted[doc] = 1;
  }

  /** @deprecated The first release's name for `contents`. */
  get core(): SegmentContents {
    return this.contents;
  }

  field(name: string): StoredFieldReader | undefined {
    return this.contents.fields.get(name);
  }

  numbers(name: string): Promise<Float64Array> {
    const unpack = (bytes: Uint8Array): Float64Array => new Float64Array(unpackNumbers(bytes));
    return this.contents.column(name, 'number', unpack, () => new Float64Array(this.docCount).fill(NaN));
  }

  strings(name: string): Promise<readonly string[]> {
    return this.contents.column(name, 'string', unpackStrings, () => new Array<string>(this.docCount).fill(''));
  }

  binaries(name: string): Promise<readonly Uint8Array[]> {
    return this.contents.column(name, 'binary', unpackBinaries, () =>
      new Array<Uint8Array>(this.docCount).fill(NO_BYTES),
    );
  }

  column(name: string, kind: ColumnKind): Promise<ArrayLike<ColumnValue>> {
    return kind === 'number' ? this.numbers(name) : kind === 'string' ? this.strings(name) : this.binaries(name);
  }

  async document(doc: number): Promise<StoredDocument> {
    return new RecordDocument(await this.contents.records.read(doc), this.contents.texts, this, doc);
  }
}

/** The numbers of the documents that are not deleted. */
export function liveDocs({ docCount, deleted }: SegmentReader): number[] {
  const docs: number[] = [];
  for (let doc = 0; doc < docCount; doc++) if (!deleted?.[doc]) docs.push(doc);
  return docs;
}
