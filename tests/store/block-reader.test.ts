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
