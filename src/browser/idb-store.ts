import { type DBSchema, deleteDB, type IDBPDatabase, type IDBPTransaction, type StoreNames, unwrap } from 'idb';
import { CommitConflictError, NewerFormatError, StorageError } from '../store/errors.ts';
import type { BlockKey, LibraryStore, ManifestRecord, NoteChanges } from '../store/store.ts';
import { compactAround, deleteScratchDatabase } from './compaction.ts';
import { openDatabase, type Upgrade } from './open-database.ts';

interface Schema extends DBSchema {
  blocks: { key: BlockKey; value: Uint8Array };
  manifest: { key: string; value: ManifestRecord };
  notes: { key: string; value: unknown };
}

/** One for each version of the database. One that has been released never changes. */
const UPGRADES: ReadonlyArray<Upgrade<Schema>> = [
  (database) => {
    for (const name of ['blocks', 'manifest', 'notes'] as const) database.createObjectStore(name);
  },
];

const CURRENT = 'current';

const startingWith = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff\uffff`);

/** Blocks and the manifest in IndexedDB, with small notes beside them that are no part of a commit. */
export class IdbStore implements LibraryStore {
  readonly name: string;
  #connection: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(name: string) {
    this.name = name;
  }

  readBlocks(keys: readonly BlockKey[]): Promise<Array<Uint8Array | undefined>> {
    return this.#transact('blocks', 'readonly', async ({ store }) => {
      // Requests end in their order, so only the last needs a promise of its own.
      const plain = unwrap(store);
      const earlier = keys.slice(0, -1).map((key) => plain.get(key));
      const last = await Promise.all(keys.slice(-1).map((key) => store.get(key)));
      return [...earlier.map(({ result }) => result as Uint8Array | undefined), ...last];
    });
  }

  writeBlocks(blocks: ReadonlyArray<[BlockKey, Uint8Array]>): Promise<void> {
    return this.#transact('blocks', 'readwrite', (transaction) => {
      // The transaction's end tells the outcome, so no request needs a promise of its own.
      const store = unwrap(transaction.store);
      for (const [key, bytes] of blocks) store.put(bytes, key);
      transaction.commit();
    });
  }

  removeFiles(files: readonly string[]): Promise<void> {
    return this.#transact('blocks', 'readwrite', ({ store }) => {
      for (const file of files) unwrap(store).delete(IDBKeyRange.bound([file, 0], [file, Infinity]));
    });
  }

  files(): Promise<string[]> {
    return this.#transact('blocks', 'readonly', async ({ store }) => {
      const files: string[] = [];
      for (let at = await store.openKeyCursor(); at; at = await at.continue([at.key[0], Infinity]))
        files.push(at.key[0]);
      return files;
    });
  }

  readManifest(): Promise<ManifestRecord | undefined> {
    return this.#transact('manifest', 'readonly', ({ store }) => store.get(CURRENT));
  }

  async writeManifest(manifest: ManifestRecord): Promise<void> {
    const swap = async ({ store }: IDBPTransaction<Schema, ['manifest'], 'readwrite'>): Promise<boolean> => {
      if (((await store.get(CURRENT))?.generation ?? 0) !== manifest.generation - 1) return false;
      await store.put(manifest, CURRENT);
      return true;
    };
    if (!(await this.#transact('manifest', 'readwrite', swap, 'strict'))) throw new CommitConflictError();
  }

  note<T>(key: string): Promise<T | undefined> {
    return this.#transact('notes', 'readonly', ({ store }) => store.get(key) as Promise<T | undefined>);
  }

  noteKeys(prefix: string): Promise<string[]> {
    return this.#transact('notes', 'readonly', ({ store }) => store.getAllKeys(startingWith(prefix)));
  }

  notes<T>(prefix: string): Promise<Array<[key: string, value: T]>> {
    return this.#transact('notes', 'readonly', async ({ store }) => {
      const range = startingWith(prefix);
      const [keys, values] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
      return keys.map((key, n): [string, T] => [key, values[n] as T]);
    });
  }

  commitNotes({ remove = [], write = [] }: NoteChanges): Promise<void> {
    const change = (transaction: IDBPTransaction<Schema, ['notes'], 'readwrite'>): void => {
      const store = unwrap(transaction.store);
      try {
        for (const key of remove) store.delete(key);
        for (const [key, value] of write) store.put(value, key);
      } catch (error) {
        // A value that cannot be copied throws at once, and would leave the changes before it standing.
        transaction.abort();
        throw error;
      }
    };
    return this.#transact('notes', 'readwrite', change, 'strict');
  }

  async writeNote(key: string, value: unknown): Promise<void> {
    await this.#transact('notes', 'readwrite', ({ store }) => store.put(value, key));
  }

  removeNotes(keys: readonly string[]): Promise<void> {
    return this.#transact('notes', 'readwrite', ({ store }) => {
      for (const key of keys) unwrap(store).delete(key);
    });
  }

  async reclaim(files: readonly string[]): Promise<void> {
    const connection = this.#connection;
    // After an erase, a look-up would make the database again.
    await compactAround(
      this.name,
      files,
      async (keys) => this.#connection === connection && Boolean(await this.readBlocks(keys)),
    );
  }

  /** One deletion alone leaves the newest records readable in Chromium's files, beside their tombstones. */
  async erase(): Promise<void> {
    this.close();
    await deleteScratchDatabase(this.name, 1);
    await deleteDB(this.name);
    await deleteScratchDatabase(this.name, 3);
  }

  /** Lets go of the database. The next call opens it again. */
  close(): void {
    void this.#connection?.then((database) => database.close()).catch(() => {});
    this.#connection = undefined;
  }

  async #transact<Name extends StoreNames<Schema>, Mode extends IDBTransactionMode, T>(
    name: Name,
    mode: Mode,
    work: (transaction: IDBPTransaction<Schema, [Name], Mode>) => T | Promise<T>,
    durability: IDBTransactionDurability = 'relaxed',
  ): Promise<T> {
    let transaction: IDBPTransaction<Schema, [Name], Mode> | undefined;
    try {
      transaction = (await this.#connect()).transaction(name, mode, { durability });
      const done = transaction.done;
      done.catch(() => {});
      const result = await work(transaction);
      if (mode === 'readwrite') await done;
      return result;
    } catch (error) {
      if (error instanceof Error && error.name === 'VersionError') throw new NewerFormatError();
      // A request of an aborted transaction only says that it was aborted; the transaction knows why.
      throw new StorageError(transaction?.error ?? error);
    }
  }

  #connect(): Promise<IDBPDatabase<Schema>> {
    this.#connection ??= openDatabase(this.name, UPGRADES, () => this.close()).catch((error: unknown) => {
      this.#connection = undefined;
      throw error;
    });
    return this.#connection;
  }
}
