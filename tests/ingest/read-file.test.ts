import { expect, test } from 'vitest';
import { readChunks, ReadError } from '../../src/ingest/read-file.ts';

const MIB = 1 << 20;

test.each([0, 1, MIB, 2 * MIB + 1])('%i bytes come whole and in order', async (size) => {
  const bytes = Buffer.alloc(size, 'eleven byte');
  const chunks = [];
  for await (const chunk of readChunks(new Blob([bytes]))) chunks.push(Buffer.from(chunk));
  expect(Buffer.concat(chunks).equals(bytes)).toBe(true);
});

test('no more than one slice is read ahead', async () => {
  const starts = [];
  const slice = (start, end) => (starts.push(start), new Blob([new Uint8Array(end - start)]));
  const chunks = readChunks({ size: 10 * MIB, slice } as Blob);
  await chunks.next();
  await chunks.next();
  await new Promise((resume) => setTimeout(resume));
  expect(starts).toEqual([0, MIB, 2 * MIB]);
});

test('a file that has shrunk is not taken for whole', async () => {
  const shrunk = Object.defineProperty(new Blob(['short']), 'size', { value: 50 });
  await expect(readChunks(shrunk).next()).rejects.toThrow(ReadError);
});
