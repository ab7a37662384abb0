import { expect, test } from 'vitest';
import { BlockReader } from '../../src/store/block-reader.ts';
import { randomBytes } from '../../src/store/encryption/cipher.ts';
import { makeSlots, openSlot } from '../../src/store/encryption/key-slot.ts';
import { BLOCK_BYTES, FileWriter } from '../../src/store/file-writer.ts';
import { MemoryStore } from '../../src/store/index.ts';
import { encrypted, newKeys } from './encryption.ts';

async function stores() {
  const stored = new MemoryStore();
  return { stored, store: await encrypted(stored, await newKeys()) };
}

test('an altered or swapped block is refused, and equal blocks share no bytes', async () => {
  const { stored, store } = await stores();
  const bytes = new Uint8Array(2 * BLOCK_BYTES).fill(7);
  const files = [];
  for (const id of ['a.text', 'b.text']) {
    const writer = new FileWriter(store, id);
    writer.append(bytes);
    files.push(await writer.close());
  }
  const [a, b] = await stored.files();
  expect(a).toMatch(/\.text$/);
  const boxes = await stored.readBlocks([
    [a, 0],
    [a, 1],
    [b, 0],
  ]);
  expect(boxes[0].length).toBeLessThan(64 << 10);
  expect(new Set(boxes.map((box) => box.subarray(0, 12).join())).size).toBe(3);
  const read = () => new BlockReader(store, 0).read(files[0]);
  expect(Buffer.from(await read()).equals(bytes)).toBe(true);

  const flipped = (at) => boxes[0].map((byte, n) => (n === at ? byte ^ 1 : byte));
  for (const box of [boxes[1], boxes[2], flipped(0), flipped(500), flipped(boxes[0].length - 1), boxes[0].slice(1)]) {
    await stored.writeBlocks([[[a, 0], box]]);
    expect(await store.readBlocks([['a.text', 0]])).toEqual([new Uint8Array(0)]);
    await expect(read()).rejects.toThrow(/damaged/);
  }
});

test('notes are listed by any prefix, in order, under names that show nothing', async () => {
  const { stored, store } = await stores();
  const picture = { size: [1, 2], bytes: new Uint8Array([10, 0, 255]), more: [new Uint8Array(0), null] };
  const notes = [
    ['handle/1', 'as it is'],
    ['overlaps', false],
    ['parsing/case/a.txt', picture],
    ['parsing/case/\ud800', 'line\nfeed'],
    ['parsing/case/\ud801', 0],
    ['parsing/other/b.txt', 2],
  ] as const;
  await store.commitNotes({ write: notes.toReversed() });
  for (const prefix of ['', 'pars', 'parsing/', 'parsing/case/', 'h', 'handle/', 'overlaps', 'none/']) {
    const expected = notes.filter(([key]) => key.startsWith(prefix));
    expect(await store.notes(prefix)).toEqual(expected);
    expect(await store.noteKeys(prefix)).toEqual(expected.map(([key]) => key));
  }
  expect((await stored.noteKeys('')).join()).not.toMatch(/parsing|case|overlaps/);
  await store.commitNotes({ remove: ['overlaps'], write: [['parsing/other/b.txt', 3]] });
  expect([await store.note('overlaps'), await store.note('parsing/other/b.txt')]).toEqual([undefined, 3]);
  await expect(store.writeNote('a', { when: new Date() })).rejects.toThrow(/JSON values/);
});

test('a note in the place of another is refused', async () => {
  const { stored, store } = await stores();
  await store.writeNote('review/1', 'one');
  await store.writeNote('review/2', 'two');
  const [[first, one], [second, other]] = await stored.notes('');
  await stored.writeNote(first, other);
  await stored.writeNote(second, one);
  expect(await store.note('review/1')).toBeUndefined();
  await expect(store.notes('review/')).rejects.toThrow(/altered/);
});

test('Argon2id opens a slot with its passphrase, however its accents are composed', async () => {
  const secret = randomBytes(32);
  const { library } = await makeSlots('caf\u00e9 herons', secret);
  expect(await openSlot(library, 'cafe\u0301 herons', 'it')).toEqual(secret);
});
