// Tagging a great many hits, and producing a large set. `--folder tiny` takes a tenth of the files and a hundredth of the bytes.
import { randomBytes } from 'node:crypto';
import { linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../support/app.ts';
import { mbox } from '../support/mail.ts';
import type { Bench } from './harness/bench.ts';
import { cachedFolder } from './harness/folders.ts';
import { secondsOf } from './harness/statistics.ts';
import { costOf } from './harness/system.ts';

const mailboxOf = (count: number): string =>
  cachedFolder(`notes-${count}`, (into) => {
    const letters = Array.from(
      { length: count },
      (_, n) => `From: a@example.org\nSubject: Note ${n}\n\nA weir, ${n}.\n`,
    );
    writeFileSync(join(into, 'all.mbox'), mbox(letters));
  });

/** Half of the bytes are in files that wait in memory, and half in files that are streamed. Links spare the disk. */
const originalsOf = (bytes: number): string =>
  cachedFolder(`originals-${bytes}`, (into) => {
    for (const size of [2e6, 50e6]) {
      writeFileSync(join(into, `${size}-0.bin`), randomBytes(size));
      for (let n = 1; n < bytes / 2 / size; n++) linkSync(join(into, `${size}-0.bin`), join(into, `${size}-${n}.bin`));
    }
  });

async function measureTags(app: App, folder: string) {
  await app.add(folder);
  await app.restart();
  const [{ path }] = (await app.call('search', 'weir')).hits;
  const all = await secondsOf(() => app.call('tagHits', 'weir', { add: ['All'] }));
  const one = await secondsOf(async () => {
    await app.call('tag', [path], { add: ['One'] });
    await app.call('reviewOf', [path]);
  });
  await app.restart();
  await app.call('search', 'weir');
  const filter = await secondsOf(() => app.call('search', 'tag:one'));
  return {
    'tag all hits, s': all,
    'then tag one and show it, ms': 1000 * one,
    'tag: after a restart, ms': 1000 * filter,
  };
}

async function measureProduction(app: App, folder: string) {
  await app.add(folder);
  await app.restart();
  // Dropping it again gives the permission back.
  await app.add(folder);
  const { seconds, memory } = await costOf(app, () =>
    app.page.evaluate(async () => {
      const paths = (await window.onceover.files()).map(({ path }) => path);
      const { skipped } = await window.onceover.produce(paths, new WritableStream());
      if (skipped.length) throw new Error(`${skipped[0].path}: ${skipped[0].reason}`);
    }),
  );
  return { 'produce, s': seconds, 'its memory, MiB': memory };
}

export async function run(bench: Bench): Promise<void> {
  const [hits, bytes] = bench.folders?.includes('tiny') ? [10_000, 1e8] : [100_000, 1e10];
  const { tags, set } = await bench.interleave(['tags', 'set'], (part) =>
    bench.withApp((app) =>
      part === 'tags' ? measureTags(app, mailboxOf(hits)) : measureProduction(app, originalsOf(bytes)),
    ),
  );
  bench.table(`Tags on ${hits.toLocaleString('en')} hits, and a set of ${bytes / 1e9} GB`, [{ ...tags, ...set }]);
}
