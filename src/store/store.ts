/** A file's id and the number of a block in it. */
export type BlockKey = [file: string, block: number];

/** The manifest as it is kept. The two numbers can be read even by a release that cannot read the rest. */
export interface ManifestRecord {
  format: number;
  generation: number;
  bytes: Uint8Array;
}

/** Where an index lives. Each call is atomic. */
export interface Store {
  readBlocks(keys: readonly BlockKey[]): Promise<Array<Uint8Array | undefined>>;
  writeBlocks(blocks: ReadonlyArray<[BlockKey, Uint8Array]>): Promise<void>;
  removeFiles(files: readonly string[]): Promise<void>;
  /** The ids of all files that have a block. */
  files(): Promise<string[]>;
  readManifest(): Promise<ManifestRecord | undefined>;
  /** Durable when it resolves. Throws `CommitConflictError` unless the stored generation is the one before. */
  writeManifest(manifest: ManifestRecord): Promise<void>;
}

export interface NoteChanges {
  /** Removed before anything is written. */
  remove?: readonly string[];
  write?: ReadonlyArray<readonly [key: string, value: unknown]>;
}

/**
 * All that a library stores: the index, and notes beside it that are no part of a commit. A note is made of JSON
 * values and byte arrays, or is a folder's handle, and each read gives a copy. Notes are listed by ascending key.
 */
export interface LibraryStore extends Store {
  note<T>(key: string): Promise<T | undefined>;
  noteKeys(prefix: string): Promise<string[]>;
  notes<T>(prefix: string): Promise<Array<[key: string, value: T]>>;
  /** These two are quick, and a power cut may undo them. */
  writeNote(key: string, value: unknown): Promise<void>;
  removeNotes(keys: readonly string[]): Promise<void>;
  /** All of the changes or none, and durable when it resolves: for what cannot be made again. */
  commitNotes(changes: NoteChanges): Promise<void>;
  /** Asks for the room of these removed files, where a store does not give that back by itself. It takes seconds. */
  reclaim?(files: readonly string[]): Promise<void>;
  /** Removes everything. The store can be used afterwards. */
  erase(): Promise<void>;
}

/**
 * Random, so that workers need not agree on it, and one id always means the same bytes. It starts with the time,
 * since the browser's database has less to rewrite when keys ascend.
 */
export function newId(): string {
  const random = Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, '0'));
  return Date.now().toString(36) + random.join('');
}
