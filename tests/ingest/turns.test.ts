import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { takingTurns, Turns } from '../../src/ingest/turns.ts';
import { MemoryStore } from '../../src/store/index.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0, toFake: ['setTimeout', 'Date', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** On a fake clock: the moments at which each worker began a piece of work, which takes it a millisecond. */
async function work(count: number, keyEveryMs: number, forMs: number): Promise<number[][]> {
  const workers = Array.from({ length: count }, () => new Turns());
  const press = () => workers.forEach((turns, own) => turns.keyPressed(own, count));
  for (let at = keyEveryMs; at < forMs; at += keyEveryMs) setTimeout(press, at);
  press();
  const moments = workers.map(async (turns) => {
    const own = [];
    for (await turns.wait(); Date.now() < forMs; await turns.wait()) {
      own.push(Date.now());
      await new Promise((done) => setTimeout(done, 1));
    }
    return own;
  });
  await vi.runAllTimersAsync();
  return Promise.all(moments);
}

test('after a key the workers run one at a time, and later all together again', async () => {
  const moments = await work(3, Infinity, 1500);
  const workingAt = (moment: number) => moments.filter((own) => own.includes(moment)).length;
  expect([20, 70, 120, 170, 1400].map(workingAt)).toEqual([1, 1, 1, 1, 3]);
});

test.each([10, 50, 100])('a key every %i ms starves no worker', async (keyEveryMs) => {
  for (const own of await work(2, keyEveryMs, 3000)) {
    expect(Math.max(...[...own, 3000].map((moment, n) => moment - (own[n - 1] ?? 0)))).toBeLessThan(100);
  }
});

test('without a key nobody waits', () => {
  expect(new Turns().wait()).toBeUndefined();
});

test('a write waits for its turn', async () => {
  const [store, turns] = [new MemoryStore(), new Turns()];
  turns.keyPressed(2, 4);
  const written = takingTurns(store, turns).writeBlocks([[['file', 0], Uint8Array.of(1)]]);
  await vi.advanceTimersByTimeAsync(99);
  expect(await store.files()).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  await written;
  expect(await store.files()).toEqual(['file']);
});
