import { expect, test, vi } from 'vitest';
import { BlockReader } from '../../src/store/block-reader.ts';
import { loadCodecs } from '../../src/store/codecs.ts';
import { BLOCK_BYTES, FileWriter } from '../../src/store/file-writer.ts';
import { MemoryStore } from '../../src/store/index.ts';

test('a short range is served again after its block has left the cache, until its file is forgotten', async () => {
  await loadCodecs();
  const store = new MemoryStore();
  const bytes = Uint8Array.from({ length: 3 * BLOCK_BYTES }, (_, n) => n % 251);
  const writer = new FileWriter(store, 'file');
  writer.append(bytes);
  const file = await writer.close();
  const reader = new BlockReader(store, BLOCK_BYTES, BLOCK_BYTES);
  await reader.read(file, 10, 20);
  await reader.read(file, 2 * BLOCK_BYTES, 20);

  const reads = vi.spyOn(store, 'readBlocks');
  expect(await reader.read(file, 10, 20)).toEqual(bytes.slice(10, 30));
  expect(reads).not.toHaveBeenCalled();
  reader.retain(new Set());
  await reader.read(file, 10, 20);
  expect(reads).toHaveBeenCalledOnce();
});

test('of many blocks that are asked for together, the first do not wait for the last', async () => {
  await loadCodecs();
  const store = new MemoryStore();
  const writer = new FileWriter(store, 'file');
  writer.append(new Uint8Array(20 * BLOCK_BYTES).fill(3, 3 * BLOCK_BYTES, 4 * BLOCK_BYTES));
  const file = await writer.close();
  const readBlocks = store.readBlocks.bind(store);
  const reads = vi
    .spyOn(store, 'readBlocks')
    .mockImplementation((keys) => (keys.some(([, block]) => block === 19) ? new Promise(() => {}) : readBlocks(keys)));

  const reader = new BlockReader(store, 20 * BLOCK_BYTES);
  const asked = Array.from({ length: 20 }, (_, block) => reader.read(file, block * BLOCK_BYTES, 1));
  expect([...(await asked[3])]).toEqual([3]);
  expect(reads).toHaveBeenCalledTimes(2);
});
