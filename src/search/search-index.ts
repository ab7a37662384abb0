import { IndexWriter, openIndex, type Snapshot } from '../index/index.ts';
import { DamagedIndexError, MemoryStore, type Store } from '../store/index.ts';
import type { SchemaField } from './schema/field.ts';
import { Schema } from './schema/schema.ts';
import { hasColumn } from './schema/values.ts';
import { SchemaSearcher } from './searcher.ts';
import type { Completion, DocumentHit, FacetCounts, Found, QueryOptions } from './types.ts';

export interface SearchIndexOptions {
  /** Default: in memory. Only one index may write to a store at a time. */
  store?: Store;
}

/** A hit has the document's id under the name of that field, and its other values in `fields`. */
export type IndexHit = DocumentHit & Record<string, unknown>;

/** A writer and a searcher in one, for documents of your own. Changes take effect in the order of the calls. */
export class SearchIndex<Source extends object = object> {
  readonly schema: Schema<Source>;
  readonly #store: Store;
  readonly #writer: IndexWriter;
  #writes: Promise<unknown> = Promise.resolve();
  #opened: Promise<{ snapshot: Snapshot; searcher: SchemaSearcher<IndexHit> }> | undefined;

  constructor(fields: ReadonlyArray<SchemaField<Source>> | Schema<Source>, { store }: SearchIndexOptions = {}) {
    this.schema = fields instanceof Schema ? fields : new Schema(fields);
    this.#store = store ?? new MemoryStore();
    this.#writer = new IndexWriter(this.#store, { analyzer: this.schema.analyzer, versions: this.schema.versions });
  }

  /** Each replaces the one with its id. If one is refused, those before it stay added. */
  add(documents: Source | Iterable<Source>): Promise<void> {
    const { key } = this.schema;
    return this.#inTurn(async () => {
      for (const source of Symbol.iterator in documents ? documents : [documents]) {
        const id = this.schema.field(key)?.value?.(source, undefined);
        if (typeof id !== 'string' || !id) throw new TypeError(`A document has no "${key}", which names it.`);
        await this.#writer.replace(key, id, this.schema.documents.whole(source));
      }
    });
  }

  remove(id: string | number): Promise<void> {
    return this.#inTurn(() => this.#writer.replace(this.schema.key, String(id)));
  }

  /** Makes all changes so far searchable and durable, or none of them. */
  commit(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#writer.commit();
      await this.#writer.merge();
      await this.#open();
    });
  }

  /** Unless `fields` says otherwise, a hit has every value but the body. */
  search(query: string, options?: QueryOptions, signal?: AbortSignal): Promise<Found<IndexHit, FacetCounts>> {
    const { key, body } = this.schema;
    const kept = this.schema.fields.filter((field) => hasColumn(field) || field.flags?.stored);
    const fields = kept.map(({ name }) => name).filter((name) => name !== key && name !== body);
    return this.#read((searcher) => searcher.search(query, { fields, ...options }, signal));
  }

  /** Ways to finish the last word that have hits. */
  complete(query: string, limit?: number): Promise<Completion[]> {
    return this.#read((searcher) => searcher.complete(query, limit));
  }

  /** A commit may take the blocks away under a search, which then runs on the newer one. */
  async #read<T>(work: (searcher: SchemaSearcher<IndexHit>) => Promise<T>): Promise<T> {
    for (let opened = await (this.#opened ?? this.#open()); ;) {
      try {
        return await work(opened.searcher);
      } catch (error) {
        const { snapshot } = opened;
        if (!(error instanceof DamagedIndexError) || (opened = await this.#open()).snapshot === snapshot) throw error;
      }
    }
  }

  #open(): Promise<{ snapshot: Snapshot; searcher: SchemaSearcher<IndexHit> }> {
    const reopened = this.#opened?.then(({ snapshot }) => snapshot.reopen()) ?? openIndex(this.#store);
    const opened = reopened.then((snapshot) => ({
      snapshot,
      searcher: new SchemaSearcher<IndexHit>(snapshot, this.schema),
    }));
    opened.catch(() => this.#opened === opened && (this.#opened = undefined));
    return (this.#opened = opened);
  }

  #inTurn(write: () => Promise<void>): Promise<void> {
    const turn = this.#writes.then(write);
    this.#writes = turn.catch(() => {});
    return turn;
  }
}
