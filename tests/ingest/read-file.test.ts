import { expect, onTestFinished, test, vi } from 'vitest';
import { readChunks, ReadError } from '../../src/ingest/read-file.ts';

const MIB = 1 << 20;

test.each([0, 1, MIB, 2 * MIB + 1])('%i bytes come whole and in order', async (size) => {
  const bytes = Buffer.alloc(size, 'eleven byte');
  const chunks = [];
  for await (const chunk of readChunks(new Blob([bytes]))) chunks.push(Buffer.from(chunk));
  expect(Buffer.concat(chunks).equals(bytes)).toBe(true);
});

test('a stream that never starts is given up for another, and a slow disk is waited for', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const delays = [undefined, 10_000, 10_000];
  const cancel = vi.fn();
  function stream() {
    const delay = delays.shift();
    let timer;
    const give = (into) => (into.enqueue(Uint8Array.of(1, 2, 3)), into.close());
    return new ReadableStream({
      start: (into) => void (timer = delay && setTimeout(give, delay, into)),
      cancel: () => cancel(clearTimeout(timer)),
    });
  }
  const chunks = readChunks({ size: 3, stream } as Blob);
  const first = chunks.next();
  await vi.runAllTimersAsync();
  expect([...(await first).value]).toEqual([1, 2, 3]);
  expect([(await chunks.next()).done, cancel.mock.calls.length]).toEqual([true, 2]);
});

test('a file that has shrunk is not taken for whole', async () => {
  const shrunk = Object.defineProperty(new Blob(['short']), 'size', { value: 50 });
  const chunks = readChunks(shrunk);
  await chunks.next();
  await expect(chunks.next()).rejects.toThrow(ReadError);
});
