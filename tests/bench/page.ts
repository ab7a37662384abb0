// What the page costs to load, how it answers the keyboard during a scan, and how it takes a long list and a long text.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { zipSync } from 'fflate';
import type { App } from '../support/app.ts';
import type { Bench } from './harness/bench.ts';
import { CACHE, emptyFolder } from './harness/folders.ts';
import { queriesFor } from './harness/queries.ts';
import { percentile, secondsOf } from './harness/statistics.ts';

const KEY_DELAY_MS = 90;
const SCROLLED_FRAMES = 200;

export async function run(bench: Bench): Promise<void> {
  const dist = await bench.built();
  const kilobytes = (paths: string[]) =>
    [...new Set(paths)].reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, path))).length, 0) / 1000;
  const scripts = await bench.withApp(firstVisit);
  bench.table('The first visit', [
    { download: "the page's own scripts, for the first screen", 'gzipped, KB': kilobytes(scripts) },
  ]);

  for (const name of bench.folders ?? ['medium']) {
    const root = bench.folder(name);
    const { words } = queriesFor(root);
    const { typing } = await bench.interleave(['typing'], () =>
      bench.withApp((app) => typeDuringScan(app, root, words)),
    );
    // The browser reports only the tasks that take 50 ms or more.
    const longest = typing['longest task, ms'] || 'under 50';
    bench.table(`Typing during a scan of the ${basename(name)} folder`, [{ ...typing, 'longest task, ms': longest }]);
  }

  const outsize = writeOutsizeFolder();
  const rows = await bench.withApp((app) => browse(app, outsize)).finally(() => rmSync(outsize, { recursive: true }));
  bench.table('A long list and a long text', rows);
}

async function firstVisit(app: App) {
  const loaded = await app.page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  return loaded
    .map((url) => url.slice(app.host.url.length))
    .filter((path) => path.endsWith('.js') && !path.startsWith('assets/worker-'));
}

const watchLongTasks = (page: Page) =>
  page.evaluateHandle(() => {
    const durations: number[] = [];
    const record = (list: PerformanceObserverEntryList) =>
      durations.push(...list.getEntries().map((task) => task.duration));
    new PerformanceObserver(record).observe({ type: 'longtask' });
    return durations;
  });

async function typeDuringScan(app: App, root: string, queries: string[]) {
  const handle = await app.handle(root);
  await app.page.locator('#query').focus();
  const tasks = await watchLongTasks(app.page);

  let scanning = true;
  let keys = 0;
  const type = async () => {
    for (let at = 0; scanning; at++) {
      const query = queries[at % queries.length];
      await app.page.keyboard.press('ControlOrMeta+a');
      await app.page.keyboard.type(query, { delay: KEY_DELAY_MS });
      await app.page.waitForTimeout(4 * KEY_DELAY_MS);
      keys += query.length;
    }
  };
  await Promise.all([app.call('addFolder', handle).finally(() => (scanning = false)), type()]);

  const durations = await tasks.jsonValue();
  return {
    'keys typed': keys,
    'tasks of 50 ms or more': durations.length,
    'longest task, ms': Math.max(0, ...durations),
  };
}

/** 100,000 notes, packed since that is quicker to write and to scan, and a log of 100 MB with 1,000 matches. */
function writeOutsizeFolder(): string {
  const root = emptyFolder(join(CACHE, 'outsize'));
  for (let pack = 0; pack < 20; pack++) {
    const notes = Array.from({ length: 5000 }, (_, n) => [`${n}.txt`, Buffer.from(`A tern, number ${pack}-${n}`)]);
    writeFileSync(join(root, `${pack}.zip`), zipSync(Object.fromEntries(notes), { level: 0 }));
  }
  const quiet = Array.from({ length: 2000 }, (_, n) => `${n} the watch reports that all is quiet`.padEnd(49, '.'));
  writeFileSync(join(root, 'watch.log'), `${quiet.join('\n')}\na petrel\n`.repeat(1000));
  const rows = Array.from(
    { length: 300_000 },
    (_, n) => `${n},2024-03-01,${n === 150_000 ? 'skua' : 'fee'},,${n % 977}.50,paid,a,b`,
  );
  writeFileSync(join(root, 'fees.csv'), `id,day,item,debit,credit,state,from,to\n${rows.join('\n')}\n`);
  return root;
}

async function browse(app: App, root: string) {
  const { page } = app;
  await app.add(root);
  await page.locator('#hits .hit').first().waitFor();
  const timed = async (action: string, act: () => Promise<unknown>, selector: string, text: string) => {
    const shown = ([selector, text]: string[]) => document.querySelector(selector)?.textContent.includes(text);
    const seconds = await secondsOf(() => act().then(() => page.waitForFunction(shown, [selector, text])));
    return { action, ms: 1000 * seconds };
  };
  const search = (query: string) => () => page.locator('#query').fill(query);
  const press = (selector: string, key: string) => () => page.locator(selector).press(key);
  return [
    await timed('list 100,000 hits', search('tern '), '.hits h2', '100,000 hits'),
    { action: 'a frame while scrolling them, p95', ms: percentile(await scrollFrames(page, '#hits'), 95) },
    await timed('jump to the last hit', press('#hits', 'End'), '#hit-99999', 'tern'),
    await timed('search a 100 MB log, and show its first match', search('petrel '), 'mark.current', 'petrel'),
    await timed('step to its last match', press('#preview', 'p'), '.stepper', '1,000 of 1,000'),
    await timed('search a sheet of 300,000 rows, and show its cell', search('skua '), '.grid mark.current', 'skua'),
    { action: 'a frame while scrolling its rows, p95', ms: percentile(await scrollFrames(page, '.grid'), 95) },
  ];
}

/** The milliseconds between frames, at 250 pixels a frame. */
const scrollFrames = (page: Page, selector: string): Promise<number[]> =>
  page.locator(selector).evaluate(async (list, frames) => {
    const times = [];
    while (times.length <= frames) {
      times.push(await new Promise<number>(requestAnimationFrame));
      list.scrollBy(0, 250);
    }
    return times.slice(1).map((time, at) => time - times[at]);
  }, SCROLLED_FRAMES);
