import { packJson } from '../../store/codecs.ts';
import { type Extent, FileWriter } from '../../store/file-writer.ts';
import { newId, type Store } from '../../store/store.ts';
import { type Column, packColumn, packNumbers } from '../codec/columns.ts';
import type { FieldHead, Head } from '../codec/head.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import { type DocRecord, RecordsSerializer } from '../codec/records.ts';
import { TermsSerializer } from './terms-serializer.ts';

export interface FieldSummary {
  name: string;
  hasPositions: boolean;
  hasNorms: boolean;
  /** By document, in positions. */
  lengths: Uint32Array;
  boosts: Float32Array | undefined;
}

/** Writes the files of one segment, for a flush and a merge alike. */
export class SegmentSerializer {
  readonly terms: TermsSerializer;
  readonly #store: Store;
  readonly #id: string;
  readonly #docs: FileWriter;
  readonly #fields: FieldHead[] = [];
  readonly #columns: Head['columns'] = [];
  readonly #packedColumns: Array<{ name: string; kind: Column['kind']; bytes: Uint8Array }> = [];
  #records: Extent = [0, 0];

  constructor(store: Store, id = newId()) {
    this.#id = id;
    this.#store = store;
    this.terms = new TermsSerializer(store, this.#id);
    this.#docs = new FileWriter(store, `${this.#id}.docs`);
  }

  /** Ends the field whose terms were just written. */
  endField({ name, hasPositions, hasNorms, lengths, boosts }: FieldSummary): void {
    this.#fields.push({
      name,
      hasPositions,
      docCount: lengths.reduce((count, length) => count + (length ? 1 : 0), 0),
      totalLength: lengths.reduce((sum, length) => sum + length, 0),
      lengths: hasNorms ? this.#docs.append(packNumbers(lengths)) : undefined,
      boosts: hasNorms && boosts ? this.#docs.append(packNumbers(boosts)) : undefined,
      ...this.terms.endField(),
    });
  }

  addColumn(name: string, column: Column): void {
    this.#packedColumns.push({ name, kind: column.kind, bytes: packColumn(column) });
  }

  /** Comes after the fields and the columns. */
  async addRecords(records: Iterable<DocRecord> | AsyncIterable<DocRecord>): Promise<void> {
    await this.#writeColumns();
    const serializer = new RecordsSerializer(this.#docs);
    for await (const record of records) {
      serializer.add(record);
      if (this.#docs.full) await this.#docs.drain();
    }
    this.#records = serializer.close();
  }

  /** The smallest come first, beside the norms, so that those which every search needs lie in few blocks. */
  async #writeColumns(): Promise<void> {
    for (const { name, kind, bytes } of this.#packedColumns.splice(0).sort((a, b) => a.bytes.length - b.bytes.length)) {
      this.#columns.push({ name, kind, extent: this.#docs.append(bytes) });
      if (this.#docs.full) await this.#docs.drain();
    }
  }

  async close(
    about: Pick<SegmentInfo, 'group' | 'docCount' | 'analyzer' | 'versions' | 'texts'>,
  ): Promise<SegmentInfo> {
    const headFile = new FileWriter(this.#store, `${this.#id}.head`);
    headFile.append(packJson({ fields: this.#fields, columns: this.#columns, records: this.#records } satisfies Head));
    const [head, docs, inverted] = await Promise.all([headFile.close(), this.#docs.close(), this.terms.close()]);
    return { id: this.#id, ...about, head, docs, ...inverted, deleted: [] };
  }
}
