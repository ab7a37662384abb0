import 'fake-indexeddb/auto';
import { describe, expect, test } from 'vitest';
import { IdbStore, type LibraryStore, MemoryStore } from '../../src/engine.ts';

const STORES: Record<string, () => LibraryStore> = {
  MemoryStore: () => new MemoryStore(),
  IdbStore: () => new IdbStore(crypto.randomUUID()),
};

describe.each(Object.entries(STORES))('%s', (_, create) => {
  test('lists notes by prefix, in order, as copies', async () => {
    const store = create();
    const value = { tags: ['hot'] };
    await store.commitNotes({
      write: [
        ['tag/b', value],
        ['tag/\uffffz', 3],
        ['tag/a', 1],
        ['tags', 2],
      ],
    });
    value.tags.push('changed later');
    expect(await store.notes('tag/')).toEqual([
      ['tag/a', 1],
      ['tag/b', { tags: ['hot'] }],
      ['tag/\uffffz', 3],
    ]);
    await store.commitNotes({ remove: ['tag/a', 'tag/b'], write: [['tag/b', 4]] });
    expect(await store.noteKeys('tag')).toEqual(['tag/b', 'tag/\uffffz', 'tags']);
    expect(await store.note('tag/b')).toBe(4);
  });

  test('makes none of the changes to notes if one of them fails', async () => {
    const store = create();
    await store.writeNote('a', 1);
    await expect(
      store.commitNotes({
        remove: ['a'],
        write: [
          ['b', 2],
          ['c', () => {}],
        ],
      }),
    ).rejects.toThrow();
    expect(await store.notes('')).toEqual([['a', 1]]);
  });

  test('is empty and usable after it was erased', async () => {
    const store = create();
    const manifest = { format: 1, generation: 1, bytes: new Uint8Array(1) };
    await store.writeBlocks([[['file', 0], new Uint8Array(1)]]);
    await store.writeManifest(manifest);
    await store.writeNote('a', 1);
    await store.erase();
    expect([await store.files(), await store.notes(''), await store.readManifest()]).toEqual([[], [], undefined]);
    await store.writeManifest(manifest);
  });
});
