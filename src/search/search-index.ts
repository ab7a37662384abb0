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

interface Opened {
  snapshot: Snapshot;
  searcher: SchemaSearcher<IndexHit>;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const areMany = <T>(given: T | Iterable<T> | AsyncIterable<T>): given is Iterable<T> | AsyncIterable<T> =>
  isObject(given) && (Symbol.iterator in given || Symbol.asyncIterator in given);

/** A writer and a searcher in one, for documents of your own. Changes take effect in the order of the calls. */
export class SearchIndex<Source extends object = object> {
  readonly schema: Schema<Source>;
  readonly #store: Store;
  readonly #writer: IndexWriter;
  #writes: Promise<unknown> = Promise.resolve();
  #opened: Promise<Opened> | undefined;
  /** Until it has committed, another index may be the store's writer. */
  #isWriter = false;

  constructor(fields: ReadonlyArray<SchemaField<Source>> | Schema<Source>, { store }: SearchIndexOptions = {}) {
    this.schema = fields instanceof Schema ? fields : new Schema(fields);
    this.#store = store ?? new MemoryStore();
    this.#writer = new IndexWriter(this.#store, { analyzer: this.schema.analyzer, versions: this.schema.versions });
  }

  /** Each replaces the one with its id. If one is refused, those before it stay added. */
  add(documents: Source | Iterable<Source> | AsyncIterable<Source>): Promise<void> {
    const { key } = this.schema;
    return this.#inTurn(async () => {
      for await (const source of areMany(documents) ? documents : [documents]) {
        if (!isObject(source)) throw new TypeError(`A document must be an object, not ${JSON.stringify(source)}.`);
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
      // The commit stands either way, and the next one merges.
      await this.#writer.merge().catch(() => {});
      this.#isWriter = true;
      await this.#open();
    });
  }

  /** Unless `fields` says otherwise, a hit has every value but the body. */
  search(query: string, options?: QueryOptions, signal?: AbortSignal): Promise<Found<IndexHit, FacetCounts>> {
    const { key, body } = this.schema;
    const kept = this.schema.fields.filter((field) => hasColumn(field) || field.flags?.stored);
    const fields = kept.map(({ name }) => name).filter((name) => name !== key && name !== body);
    return this.#read((searcher) => searcher.search(query, { ...options, fields: options?.fields ?? fields }, signal));
  }

  /** Ways to finish the last word that have hits. */
  complete(query: string, limit?: number): Promise<Completion[]> {
    return this.#read((searcher) => searcher.complete(query, limit));
  }

  /** A commit may take the blocks away under a search, which then runs on the newer one. */
  async #read<T>(work: (searcher: SchemaSearcher<IndexHit>) => Promise<T>): Promise<T> {
    for (let opened = await ((this.#isWriter && this.#opened) || this.#open()); ;) {
      try {
        return await work(opened.searcher);
      } catch (error) {
        const { snapshot } = opened;
        if (!(error instanceof DamagedIndexError) || (opened = await this.#open()).snapshot === snapshot) throw error;
      }
    }
  }

  #open(): Promise<Opened> {
    const reopen = async (last?: Opened): Promise<Opened> => {
      const snapshot = await (last?.snapshot.reopen() ?? openIndex(this.#store));
      return snapshot === last?.snapshot ? last : { snapshot, searcher: new SchemaSearcher(snapshot, this.schema) };
    };
    const opened = this.#opened?.then(reopen) ?? reopen();
    opened.catch(() => this.#opened === opened && (this.#opened = undefined));
    return (this.#opened = opened);
  }

  #inTurn(write: () => Promise<void>): Promise<void> {
    const turn = this.#writes.then(write);
    this.#writes = turn.catch(() => {});
    return turn;
  }
}
