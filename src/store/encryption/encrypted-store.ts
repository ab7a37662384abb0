import { CommitConflictError, DamagedIndexError, LockedError } from '../errors.ts';
import type { BlockKey, LibraryStore, ManifestRecord, NoteChanges } from '../store.ts';
import { decrypt, encrypt } from './cipher.ts';
import { type Envelope, envelopeOf, recordOf } from './envelope.ts';
import type { KeySlots } from './key-slot.ts';
import type { Keys } from './keys.ts';
import { HANDLE_NOTES, prefixOf } from './namespace.ts';
import { packNote, unpackNote } from './note-bytes.ts';
import { NoteNames } from './note-names.ts';

/** Stands for a block or manifest that was altered. It fails its checksum, like any other damage. */
const REFUSED = new Uint8Array(0);

const isHandle = (key: string): boolean => key.startsWith(HANDLE_NOTES);

const placeOfBlock = ([file, block]: BlockKey): string => `block ${block} ${file}`;
const placeOfNote = (key: string): string => `note ${key}`;
const placeOfManifest = ({ format, generation }: Omit<ManifestRecord, 'bytes'>): string =>
  `manifest ${format} ${generation}`;

/** Encrypts and authenticates all that goes into another store, each value for its own place. */
export class EncryptedStore implements LibraryStore {
  readonly #store: LibraryStore;
  readonly #keys: Keys;
  readonly #prefix: string;
  readonly #names: NoteNames;

  constructor(store: LibraryStore, keys: Keys) {
    this.#store = store;
    this.#keys = keys;
    this.#prefix = prefixOf(keys.id);
    this.#names = new NoteNames(keys);
  }

  async readBlocks(keys: readonly BlockKey[]): Promise<Array<Uint8Array | undefined>> {
    const boxes = await this.#store.readBlocks(keys.map(([file, block]) => [this.#prefix + file, block]));
    return Promise.all(
      boxes.map(async (box, n) => box && ((await decrypt(this.#keys.data, placeOfBlock(keys[n]), box)) ?? REFUSED)),
    );
  }

  async writeBlocks(blocks: ReadonlyArray<[BlockKey, Uint8Array]>): Promise<void> {
    const boxes = await Promise.all(blocks.map(([key, bytes]) => encrypt(this.#keys.data, placeOfBlock(key), bytes)));
    await this.#store.writeBlocks(blocks.map(([[file, block]], n) => [[this.#prefix + file, block], boxes[n]]));
  }

  removeFiles(files: readonly string[]): Promise<void> {
    return this.#store.removeFiles(files.map((file) => this.#prefix + file));
  }

  async reclaim(files: readonly string[]): Promise<void> {
    await this.#store.reclaim?.(files.map((file) => this.#prefix + file));
  }

  async files(): Promise<string[]> {
    const own = (await this.#store.files()).filter((file) => file.startsWith(this.#prefix));
    return own.map((file) => file.slice(this.#prefix.length));
  }

  async readManifest(): Promise<ManifestRecord> {
    const { format, generation, box } = this.#ownEnvelope(await this.#store.readManifest());
    const bytes = await decrypt(this.#keys.data, placeOfManifest({ format, generation }), box);
    // An altered format must not pass for that of a newer release.
    return bytes ? { format, generation, bytes } : { format: 0, generation, bytes: REFUSED };
  }

  async writeManifest(manifest: ManifestRecord): Promise<void> {
    const contents = await this.#contentsOf(manifest);
    await this.#replaceEnvelope((last) => {
      if (last.generation !== manifest.generation - 1) throw new CommitConflictError();
      return { ...last, ...contents };
    });
  }

  /** Puts the first encrypted manifest in the place of `last`. From then on the library is this store's. */
  async takeOver(manifest: ManifestRecord, slots: KeySlots, last: ManifestRecord | undefined): Promise<void> {
    const envelope = { keyId: this.#keys.id, slots, ...(await this.#contentsOf(manifest)) };
    await this.#store.writeManifest(recordOf(envelope, last));
  }

  /** Changes the passphrase, even while another tab commits. */
  writeSlots(slots: KeySlots): Promise<void> {
    return this.#replaceEnvelope((last) => ({ ...last, slots }));
  }

  /** One that was altered counts as absent, and so is made again where it can be. */
  async note<T>(key: string): Promise<T | undefined> {
    if (isHandle(key)) return this.#store.note(key);
    const bytes = await decrypt(this.#keys.data, placeOfNote(key), await this.#store.note(await this.#nameOf(key)));
    return bytes && unpackNote<T>(bytes);
  }

  async noteKeys(prefix: string): Promise<string[]> {
    const [handles, names] = await Promise.all([
      this.#handleKeys(prefix),
      this.#names.startFor(prefix).then((start) => this.#store.noteKeys(start)),
    ]);
    const keys = await Promise.all(names.map((name) => this.#names.keyOf(name)));
    return [...handles, ...keys].filter((key): key is string => Boolean(key?.startsWith(prefix))).sort();
  }

  /** Rejects if one was altered, since the rest could pass for the whole. */
  async notes<T>(prefix: string): Promise<Array<[key: string, value: T]>> {
    const open = async ([name, box]: [string, unknown]): Promise<Array<[string, T]>> => {
      const key = await this.#names.keyOf(name);
      if (key?.startsWith(prefix) === false) return [];
      const bytes = key === undefined ? undefined : await decrypt(this.#keys.data, placeOfNote(key), box);
      if (key === undefined || !bytes) throw new DamagedIndexError('one of its notes has been altered');
      return [[key, unpackNote<T>(bytes)]];
    };
    const [handles, stored] = await Promise.all([
      this.#handleKeys(prefix),
      this.#names.startFor(prefix).then((start) => this.#store.notes(start)),
    ]);
    const notes = (await Promise.all(stored.map(open))).flat();
    for (const key of handles) notes.push([key, (await this.#store.note(key)) as T]);
    return notes.sort(([one], [other]) => (one < other ? -1 : 1));
  }

  async writeNote(key: string, value: unknown): Promise<void> {
    await this.#store.writeNote(...(await this.#stored(key, value)));
  }

  async removeNotes(keys: readonly string[]): Promise<void> {
    await this.#store.removeNotes(await Promise.all(keys.map((key) => this.#nameOf(key))));
  }

  async commitNotes(changes: NoteChanges): Promise<void> {
    const [remove, write] = await Promise.all([
      Promise.all((changes.remove ?? []).map((key) => this.#nameOf(key))),
      Promise.all((changes.write ?? []).map(([key, value]) => this.#stored(key, value))),
    ]);
    await this.#store.commitNotes({ remove, write });
  }

  /** The key's slots go too. */
  erase(): Promise<void> {
    return this.#store.erase();
  }

  async #handleKeys(prefix: string): Promise<string[]> {
    if (isHandle(prefix)) return this.#store.noteKeys(prefix);
    return HANDLE_NOTES.startsWith(prefix) ? this.#store.noteKeys(HANDLE_NOTES) : [];
  }

  async #nameOf(key: string): Promise<string> {
    return isHandle(key) ? key : this.#names.nameOf(key);
  }

  async #stored(key: string, value: unknown): Promise<[name: string, value: unknown]> {
    if (isHandle(key)) return [key, value];
    return Promise.all([this.#nameOf(key), encrypt(this.#keys.data, placeOfNote(key), packNote(value))]);
  }

  async #contentsOf(manifest: ManifestRecord): Promise<Pick<Envelope, 'format' | 'generation' | 'box'>> {
    const { format, generation, bytes } = manifest;
    return { format, generation, box: await encrypt(this.#keys.data, placeOfManifest(manifest), bytes) };
  }

  #ownEnvelope(record: ManifestRecord | undefined): Envelope {
    const envelope = envelopeOf(record);
    if (envelope?.keyId !== this.#keys.id) throw new LockedError();
    return envelope;
  }

  async #replaceEnvelope(change: (last: Envelope) => Envelope): Promise<void> {
    for (;;) {
      const last = await this.#store.readManifest();
      const next = recordOf(change(this.#ownEnvelope(last)), last);
      try {
        return await this.#store.writeManifest(next);
      } catch (error) {
        if (!(error instanceof CommitConflictError)) throw error;
      }
    }
  }
}
