import { expect, test } from 'vitest';
import { checkSegment, Committer, IndexWriter, openIndex } from '../../src/index/index.ts';
import { fileIdsOf } from '../../src/index/codec/manifest.ts';
import { EncryptedStore } from '../../src/store/encryption/encrypted-store.ts';
import { MemoryStore } from '../../src/store/index.ts';
import { encrypted, newKeys } from '../store/encryption.ts';
import { contentOf, expectedContent, note } from './plain-model.ts';

/** From the nth write on, every write fails, as after a kill. With `lands`, the nth itself still takes effect. */
function failingAt(store, failure, lands) {
  let writes = 0;
  const guarded = (method) => async (argument) => {
    if (++writes < failure || (writes === failure && lands)) await store[method](argument);
    if (writes >= failure) throw new Error('killed');
  };
  return {
    reached: () => writes >= failure,
    readBlocks: (keys) => store.readBlocks(keys),
    readManifest: () => store.readManifest(),
    files: () => store.files(),
    writeBlocks: guarded('writeBlocks'),
    removeFiles: guarded('removeFiles'),
    writeManifest: guarded('writeManifest'),
  };
}

function seededRounds(seed) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return Array.from({ length: 5 }, (_, round) => ({
    put: new Map(Array.from({ length: 3 }, () => [String(below(6)), `round ${round} word${below(50)} wi-fi`])),
    remove: String(below(6)),
    merge: round % 2 === 1,
  }));
}

test.each([
  [false, false],
  [true, false],
  [true, true],
])(
  'whichever write fails, the index reopens as a commit left it (it lands: %s, encrypted: %s)',
  async (lands, isEncrypted) => {
    const keys = await newKeys();
    let failure = 0;
    for (let reached = true; reached;) {
      const stored = new MemoryStore();
      const store = isEncrypted ? await encrypted(stored, keys) : stored;
      const failing = failingAt(stored, ++failure, lands);
      const writer = new IndexWriter(isEncrypted ? new EncryptedStore(failing, keys) : failing);
      let committed = new Map();
      let attempted = committed;
      try {
        for (const { put, remove, merge } of seededRounds(11)) {
          for (const id of [remove, ...put.keys()]) writer.delete('id', id);
          for (const [id, text] of put) await writer.add(note(id, text));
          attempted = new Map([...[...committed].filter(([id]) => id !== remove), ...put]);
          await writer.commit();
          committed = attempted;
          if (merge) await writer.merge({ all: true });
        }
      } catch (error) {
        expect(error.message).toBe('killed');
      }
      reached = failing.reached();

      await new Committer(store).sweep();
      expect((lands ? [committed, attempted] : [committed]).map(expectedContent)).toContainEqual(
        await contentOf(store),
      );
      const { segments } = (await openIndex(store)).manifest;
      for (const segment of segments) expect(await checkSegment(store, segment)).toBeUndefined();
      expect(new Set(await store.files())).toEqual(fileIdsOf(segments));
    }
    expect(failure).toBeGreaterThan(40);
  },
);
