import type { LibraryStore } from './store.ts';

/** The base of a wrapper that changes some of a store's methods: `{ ...forwarding(store), readManifest }`. */
export const forwarding = (store: LibraryStore): LibraryStore => ({
  readBlocks: (keys) => store.readBlocks(keys),
  writeBlocks: (blocks) => store.writeBlocks(blocks),
  removeFiles: (files) => store.removeFiles(files),
  files: () => store.files(),
  readManifest: () => store.readManifest(),
  writeManifest: (manifest) => store.writeManifest(manifest),
  note: (key) => store.note(key),
  noteKeys: (prefix) => store.noteKeys(prefix),
  notes: (prefix) => store.notes(prefix),
  writeNote: (key, value) => store.writeNote(key, value),
  removeNotes: (keys) => store.removeNotes(keys),
  commitNotes: (changes) => store.commitNotes(changes),
  reclaim: async (files) => store.reclaim?.(files),
  erase: () => store.erase(),
});
