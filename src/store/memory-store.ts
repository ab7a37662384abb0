import { CommitConflictError } from './errors.ts';
import type { BlockKey, LibraryStore, ManifestRecord, NoteChanges } from './store.ts';

/** For an index that need not last, and wherever there is no IndexedDB. */
export class MemoryStore implements LibraryStore {
  readonly #files = new Map<string, Uint8Array[]>();
  readonly #notes = new Map<string, unknown>();
  #manifest: ManifestRecord | undefined;

  async readBlocks(keys: readonly BlockKey[]): Promise<Array<Uint8Array | undefined>> {
    return keys.map(([file, block]) => this.#files.get(file)?.[block]);
  }

  async writeBlocks(blocks: ReadonlyArray<[BlockKey, Uint8Array]>): Promise<void> {
    for (const [[file, block], bytes] of blocks) {
      const stored = this.#files.get(file) ?? [];
      stored[block] = bytes.slice();
      this.#files.set(file, stored);
    }
  }

  async removeFiles(files: readonly string[]): Promise<void> {
    for (const file of files) this.#files.delete(file);
  }

  async files(): Promise<string[]> {
    return [...this.#files.keys()];
  }

  async readManifest(): Promise<ManifestRecord | undefined> {
    return this.#manifest;
  }

  async writeManifest(manifest: ManifestRecord): Promise<void> {
    if ((this.#manifest?.generation ?? 0) !== manifest.generation - 1) throw new CommitConflictError();
    this.#manifest = manifest;
  }

  async note<T>(key: string): Promise<T | undefined> {
    return copyOf(this.#notes.get(key)) as T | undefined;
  }

  async noteKeys(prefix: string): Promise<string[]> {
    return this.#keys(prefix);
  }

  async notes<T>(prefix: string): Promise<Array<[key: string, value: T]>> {
    return this.#keys(prefix).map((key) => [key, copyOf(this.#notes.get(key)) as T]);
  }

  writeNote(key: string, value: unknown): Promise<void> {
    return this.commitNotes({ write: [[key, value]] });
  }

  removeNotes(keys: readonly string[]): Promise<void> {
    return this.commitNotes({ remove: keys });
  }

  async commitNotes({ remove = [], write = [] }: NoteChanges): Promise<void> {
    const copies = write.map(([key, value]) => [key, copyOf(value)] as const);
    for (const key of remove) this.#notes.delete(key);
    for (const [key, value] of copies) this.#notes.set(key, value);
  }

  async erase(): Promise<void> {
    this.#files.clear();
    this.#notes.clear();
    this.#manifest = undefined;
  }

  #keys(prefix: string): string[] {
    return [...this.#notes.keys()].filter((key) => key.startsWith(prefix)).sort();
  }
}

/** A folder's handle is kept as it is, since only a browser can copy one. */
const copyOf = (value: unknown): unknown =>
  (value as { kind?: unknown } | undefined)?.kind === 'directory' && 'getFileHandle' in (value as object)
    ? value
    : structuredClone(value);
