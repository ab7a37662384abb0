import { readFileSync } from 'node:fs';
import { forwarding } from '../../../src/store/forwarding.ts';
import { type LibraryStore, MemoryStore, StorageError } from '../../../src/store/index.ts';
import type { NodeTab } from '../../support/node-host.ts';

const read = (name: string) => readFileSync(`tests/library/fixtures/${name}`);
const withBytes = (_: string, value) =>
  value?.base64 === undefined ? value : new Uint8Array(Buffer.from(value.base64, 'base64'));

/** What the release stored, and the answers that it gave. */
export const RELEASED = JSON.parse(read('format-1.json').toString(), withBytes);
export const releasedBackup = () => new Blob([read('format-1.onceover')]);

export async function releasedStore(): Promise<MemoryStore> {
  const { blocks, manifest, notes } = RELEASED.database;
  const store = new MemoryStore();
  await store.writeBlocks(blocks);
  await store.commitNotes({ write: notes });
  const [[, record]] = manifest;
  for (let generation = 1; generation <= record.generation; generation++)
    await store.writeManifest({ ...record, generation });
  return store;
}

/** In the shape of `RELEASED.answers.files`. */
export async function filesIn(tab: NodeTab) {
  const files = [];
  for (const { path, size, modified, hashes, status } of await tab.files()) {
    files.push({ path, size, modified, hashes, status, text: await tab.text(path) });
  }
  return files;
}

/** Calls `before` ahead of each write, which may throw or never end. `adds` is false for one that only deletes. */
export function guarded(store: LibraryStore, before: (adds: boolean) => unknown): LibraryStore {
  const guard =
    (method: string, adds = (_: unknown) => true) =>
    async (...args) => (await before(adds(args[0])), store[method](...args));
  return {
    ...forwarding(store),
    writeBlocks: guard('writeBlocks'),
    writeManifest: guard('writeManifest'),
    writeNote: guard('writeNote'),
    commitNotes: guard('commitNotes', ({ write }) => write?.length > 0),
    removeFiles: guard('removeFiles', () => false),
  };
}

/** As in Chromium, a full one still deletes. */
export function withDisk(store: LibraryStore, isFull: () => boolean): LibraryStore {
  return guarded(store, (adds) => {
    if (adds && isFull()) throw new StorageError(new DOMException('Full.', 'QuotaExceededError'));
  });
}
