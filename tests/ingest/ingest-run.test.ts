import { afterEach, expect, test, vi } from 'vitest';
import { IngestRun } from '../../src/ingest/ingest-run.ts';
import { MemoryStore } from '../../src/store/index.ts';

afterEach(() => vi.restoreAllMocks());

/** Runs on so many binary files of 1 MiB, with a clock that moves on by so much for each. */
async function runOn(count: number, msEach: number) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const file = new File([new Uint8Array(1 << 20)], 'blank');
  const jobs = Array.from({ length: count }, (_, n) => ({
    kind: 'index',
    path: `f/${n}`,
    size: file.size,
    modified: 1,
    bytes: file,
  }));
  const taken: string[] = [];
  const handedOver: string[] = [];
  let documents = 0;
  const host = {
    async take() {
      now += msEach;
      taken.push(...jobs.slice(0, 1).map(({ path }) => path));
      return jobs.splice(0, 1);
    },
    async handOver(segments, results) {
      for (const { docCount } of segments) documents += docCount;
      handedOver.push(...results.map(({ path }) => path));
    },
    async report() {},
  };
  const settings = { algorithms: [], group: 'f', budget: 8 << 20 };
  const retired = await new IngestRun(new MemoryStore(), settings, host).run();
  expect([handedOver, documents]).toEqual([taken, taken.length]);
  return { retired, left: jobs.length };
}

test('a worker that has worked long and much retires, having handed over all that it took', async () => {
  const { retired, left } = await runOn(200, 1000);
  expect(retired).toBe(true);
  expect(left).toBeGreaterThan(0);
});

test.each([
  ['long', 20, 10_000],
  ['much', 200, 1],
])('one that has only worked %s goes on to the end', async (_, count, msEach) => {
  expect(await runOn(count, msEach)).toEqual({ retired: false, left: 0 });
});

test.each([
  ['short', 1000, [2]],
  ['long', 3 << 20, [1, 1]],
])('a %s file that follows a segment more than half full', async (_, size, expected) => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  // These fill about two thirds of the budget.
  const words = Array.from({ length: 70_000 }, (_, n) => `w${n.toString(36)}`).join(' ');
  const jobs = [words, ' '.repeat(size)].map((text, n) => {
    return { kind: 'index', path: `f/${n}.txt`, size: text.length, modified: 1, bytes: new File([text], `${n}.txt`) };
  });
  const documents: number[] = [];
  const host = {
    take: async () => jobs.splice(0),
    handOver: async (segments) => void documents.push(...segments.map(({ docCount }) => docCount)),
    async report() {},
  };
  await new IngestRun(new MemoryStore(), { algorithms: [], group: 'f', budget: 8 << 20 }, host).run();
  expect(documents).toEqual(expected);
});
