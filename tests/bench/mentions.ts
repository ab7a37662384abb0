// Listing what a folder mentions, and searching for long numbers, each just after a restart.
import { basename } from 'node:path';
import type { Bench } from './harness/bench.ts';
import { p95 } from './harness/queries.ts';
import { seededRandom } from './harness/statistics.ts';

const KINDS = ['entity', 'email', 'url', 'phone', 'amount'] as const;

export async function run(bench: Bench): Promise<void> {
  const random = seededRandom(3);
  const numbers = Array.from({ length: 40 }, () => `${200 + random(800)}${1e6 + random(9e6)}`);
  for (const name of bench.folders ?? ['medium']) {
    const figures = await bench.withApp(async (app) => {
      await app.add(bench.folder(name));
      return bench.interleave([...KINDS, 'numbers'], async (kind) => {
        await app.restart();
        if (kind === 'numbers') return { 'p95 of 10 digits in any grouping, ms': await p95(app, numbers) };
        const timed = (query: string) =>
          app.page.evaluate(
            async ([kind, query]) => {
              await window.onceover.folders();
              const start = performance.now();
              await window.onceover.mentions(kind, query, 1000);
              return performance.now() - start;
            },
            [kind as (typeof KINDS)[number], query] as const,
          );
        return { 'all files, ms': await timed(''), 'the hits of a word, ms': await timed('driver') };
      });
    });
    bench.table(
      `Mentions in the ${basename(name)} folder`,
      KINDS.map((kind) => ({ kind, ...figures[kind] })),
    );
    bench.table(`Long numbers in the ${basename(name)} folder`, [figures.numbers]);
  }
}
