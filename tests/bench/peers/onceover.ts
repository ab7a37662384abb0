// What is measured of Onceover alone, on the index that the comparison has just built.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ASIDE_LOCK } from '../../../src/library/host/writer-lock.ts';
import type { App } from '../../support/app.ts';
import { CACHE } from '../harness/folders.ts';
import { firstAnswer, p95, type Queries } from '../harness/queries.ts';
import { median, secondsOf } from '../harness/statistics.ts';
import { storedBytes } from '../harness/system.ts';

const SLOW_QUERIES = 100;
/** The page has drawn its first list by then, and no merge has begun. */
const PAGE_SETTLES_MS = 2000;
/** Merges begin within so long of a scan. */
const MERGES_BEGIN_MS = 7000;
const PATIENCE_MS = 120_000;

export async function measureFeatures(app: App, root: string, queries: Queries) {
  return {
    'p95 with snippets, ms': await p95(app, queries.words, true),
    'p95 of phrases, ms': await p95(app, queries.phrases),
    'p95 of prefixes, ms': await p95(app, queries.prefixes),
    'p95 of fuzzy words, ms': await p95(app, queries.fuzzy.slice(0, SLOW_QUERIES)),
    'p95 of leading wildcards, ms': await p95(app, queries.leadingWildcards.slice(0, SLOW_QUERIES)),
    'duplicates view, ms': 1000 * (await secondsOf(() => showDuplicates(app))),
    'unchanged rescan, s': await unchangedRescan(app, root, false),
    'the same, starting a watch, s': await unchangedRescan(app, root, true),
    // Only a folder of our own is written to.
    'watched change searchable, ms': root.startsWith(CACHE) ? await watchedChange(app, root) : undefined,
  };
}

/** What a user meets from the next day on, where a first scan leaves enough segments to merge. */
export async function measureMerged(app: App, queries: Queries, bytes: number) {
  await app.page.waitForTimeout(MERGES_BEGIN_MS);
  await app.page.evaluate((name) => navigator.locks.request(name, () => {}), ASIDE_LOCK);
  await app.close();
  return {
    'once merged: open, ms': await firstAnswer(app, queries.words[0]),
    'once merged: p95, ms': await p95(app, queries.words),
    'once merged: p95 with snippets, ms': await p95(app, queries.words, true),
    'once merged: p95 of phrases, ms': await p95(app, queries.phrases),
    'once merged: stored': storedBytes(app.profile) / bytes,
  };
}

async function showDuplicates({ page }: App): Promise<void> {
  await page.getByRole('link', { name: 'Duplicates' }).click();
  const table = page.getByRole('table', { name: 'Identical files and folders' });
  await table.or(page.getByText('No two files are identical')).waitFor();
}

async function unchangedRescan(app: App, root: string, watch: boolean): Promise<number> {
  await app.load();
  await app.page.waitForTimeout(PAGE_SETTLES_MS);
  const handle = await app.handle(root);
  return secondsOf(async () => {
    const { bytesRead } = await app.call('addFolder', handle, { watch });
    if (bytesRead) throw new Error(`The rescan of an unchanged folder read ${bytesRead} bytes.`);
  });
}

async function watchedChange(app: App, root: string): Promise<number> {
  const file = join(root, 'watched-note.txt');
  const change = (word: string) =>
    secondsOf(() => {
      writeFileSync(file, word);
      return app.page.evaluate(
        async ({ word, patience }) => {
          const deadline = Date.now() + patience;
          while (!(await window.onceover.search(word, { snippets: false })).total) {
            if (Date.now() > deadline) throw new Error('A change in the watched folder never became searchable.');
            await new Promise((done) => setTimeout(done, 20));
          }
        },
        { word, patience: PATIENCE_MS },
      );
    });
  try {
    await change('quokkanew');
    return 1000 * median([await change('quokkaone'), await change('quokkatwice'), await change('quokkathrice')]);
  } finally {
    rmSync(file, { force: true });
  }
}
