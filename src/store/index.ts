export { CommitConflictError, DamagedIndexError, NewerFormatError, StorageError } from './errors.ts';
export { MemoryStore } from './memory-store.ts';
export { spillInto } from './spill.ts';
export type { BlockKey, LibraryStore, ManifestRecord, NoteChanges, Store } from './store.ts';
