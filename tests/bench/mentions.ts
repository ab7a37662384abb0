// Listing what a folder mentions, each kind just after a restart.
import { basename } from 'node:path';
import type { Bench } from './harness/bench.ts';

const KINDS = ['entity', 'email', 'url', 'phone', 'amount'] as const;

export async function run(bench: Bench): Promise<void> {
  for (const name of bench.folders ?? ['medium']) {
    const figures = await bench.withApp(async (app) => {
      await app.add(bench.folder(name));
      return bench.interleave([...KINDS], async (kind) => {
        await app.restart();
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
  }
}
