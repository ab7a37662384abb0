import { envelopeOf } from '../../store/encryption/envelope.ts';
import type { Keys } from '../../store/encryption/keys.ts';
import type { EncryptedStore } from '../../store/encryption/encrypted-store.ts';
import { LockedError } from '../../store/errors.ts';
import type { LibraryStore, ManifestRecord } from '../../store/index.ts';
import type { Host } from '../host/host.ts';
import type { PassphraseState } from '../types/passphrase.ts';

/** Shared by each write of a note, and taken alone to change how the library is stored. */
const LOCK = 'onceover-key';

/** On the channel: the library was locked, or is no longer stored under the key that the other tabs know. */
export const KEY_GONE = 'key-gone';

/** An unlocked library. */
export interface Opened {
  secret: Uint8Array;
  keys: Keys;
  store: EncryptedStore;
}

/**
 * Stands between a tab and the host's store, which it passes on as it is, decrypts, or withholds. It learns which from
 * the first read of the manifest, so opening takes no other. It never follows another tab's change of key, since what
 * this tab has read would be out of step with what it writes: it closes for good, and the page starts a new worker.
 */
export class Vault {
  readonly store: LibraryStore;
  readonly #host: Pick<Host, 'store' | 'locks' | 'workforce'>;
  readonly #onClose: () => void;
  #state: PassphraseState | undefined;
  #opened: Opened | undefined;
  #closed = false;
  #looking: Promise<unknown> | undefined;

  constructor(host: Pick<Host, 'store' | 'locks' | 'workforce'>, onClose: () => void) {
    this.#host = host;
    this.#onClose = onClose;
    // Files and the manifest are written under the writer's lock, after a read of the manifest. Notes at any time.
    this.store = {
      readBlocks: (keys) => this.#read((store) => store.readBlocks(keys)),
      writeBlocks: async (blocks) => this.#current().writeBlocks(blocks),
      removeFiles: async (files) => this.#current().removeFiles(files),
      files: () => this.#read((store) => store.files()),
      readManifest: () => (this.#looking = this.#readManifest()),
      writeManifest: async (manifest) => this.#current().writeManifest(manifest),
      note: (key) => this.#read((store) => store.note(key)),
      noteKeys: (prefix) => this.#read((store) => store.noteKeys(prefix)),
      notes: (prefix) => this.#read((store) => store.notes(prefix)),
      writeNote: (key, value) => this.#write((store) => store.writeNote(key, value)),
      removeNotes: (keys) => this.#write((store) => store.removeNotes(keys)),
      commitNotes: (changes) => this.#write((store) => store.commitNotes(changes)),
      reclaim: async (files) => this.#current().reclaim?.(files),
      erase: () => this.alone(() => host.store.erase().then(() => this.use(undefined))),
    };
  }

  /** Undefined until the manifest has been read. */
  get state(): PassphraseState | undefined {
    return this.#state;
  }

  get opened(): Opened | undefined {
    return this.#opened;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** Rejects if the store cannot be read. */
  async knownState(): Promise<PassphraseState> {
    if (!this.#state) await this.#looking?.catch(() => {});
    if (!this.#state) await this.store.readManifest().catch((error: unknown) => this.#state ?? Promise.reject(error));
    return this.#state as PassphraseState;
  }

  /** From now on the library is read with this key, or with none. */
  use(opened: Opened | undefined): void {
    // The page may have missed the news.
    if (this.#closed) return this.#onClose();
    this.#opened = opened;
    this.#state = opened ? 'unlocked' : 'none';
    this.#host.workforce.useKeys(opened?.keys);
  }

  /** Forgets the key. Nothing can be read or written afterwards. */
  close(): void {
    this.#closed = true;
    this.#state = 'locked';
    this.#opened = undefined;
    this.#onClose();
  }

  /** No tab writes a note meanwhile. `work` must not write one through `store`. */
  alone<T>(work: () => Promise<T>): Promise<T> {
    return this.#host.locks.request(LOCK, work) as Promise<T>;
  }

  #current(): LibraryStore {
    if (this.#state === 'locked') throw new LockedError();
    return this.#opened?.store ?? this.#host.store;
  }

  /** What a change of key overtakes may have been cleared away under it. */
  async #read<T>(read: (store: LibraryStore) => Promise<T>): Promise<T> {
    for (;;) {
      const store = this.#current();
      const result = await read(store);
      if (store === this.#current()) return result;
    }
  }

  async #write(write: (store: LibraryStore) => Promise<void>): Promise<void> {
    await this.#host.locks.request(LOCK, { mode: 'shared' }, async () => {
      await this.#confirmKey();
      await write(this.#current());
    });
  }

  async #readManifest(): Promise<ManifestRecord | undefined> {
    for (;;) {
      try {
        const record = await this.#read((store) => store.readManifest());
        this.#state ??= envelopeOf(record) ? 'locked' : 'none';
        if (!envelopeOf(record)) return record;
      } catch (error) {
        if (!(error instanceof LockedError)) throw error;
      }
      this.#current();
      // The key is another, though it may be this tab that is changing it.
      await this.#host.locks.request(LOCK, { mode: 'shared' }, () => this.#confirmKey());
    }
  }

  /** The caller holds the lock. */
  async #confirmKey(): Promise<void> {
    const keyId = envelopeOf(await this.#host.store.readManifest())?.keyId;
    this.#state ??= keyId === undefined ? 'none' : 'locked';
    if (this.#state !== 'locked' && keyId !== this.#opened?.keys.id) this.close();
    this.#current();
  }
}
