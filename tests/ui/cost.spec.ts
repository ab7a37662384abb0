import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { holdFiles } from '../library/support.ts';
import { DIST, expect, test } from '../support/fixtures.ts';
import { box, button, hits, statusBar } from './user.ts';

test('the first screen needs under 100 KB of script, and not the library', async ({ app, page }) => {
  await page.addInitScript(() => (Worker.prototype.postMessage = () => {}));
  await app.load();
  await expect(button(page, 'Choose a folder')).toBeVisible();
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const sizes = loaded
    .map((url) => url.slice(app.host.url.length))
    .filter((path) => path.endsWith('.js') && !path.startsWith('assets/worker-'))
    .map((path) => gzipSync(readFileSync(`${DIST}/${path}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(100_000);
});

test('a hidden page leaves its list alone, and catches up when it is shown', async ({ app, page, folder }) => {
  await app.add(folder('first', { 'a.txt': 'eider' }));
  await expect(hits(page)).toHaveCount(1);
  const hide = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await hide(true);
  await app.add(folder('second', { 'b.txt': 'scoter' }));
  expect(await app.find('scoter')).toEqual(['second/b.txt']);
  await expect(hits(page)).toHaveCount(1);
  await hide(false);
  await expect(hits(page)).toHaveCount(2);
});

test('a scan ends under endless typing without showing as paused, and all rows are drawn meanwhile', async ({
  app,
  page,
  folder,
}) => {
  const notes = (word: string, count: number) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`${word}-${n}.txt`, `${word} ${n}`]));
  await app.add(folder('first', { ...notes('eider', 6), ...notes('scoter', 6) }));
  await page.evaluate(() =>
    window.onceover.subscribe((event) => (window.paused ||= event.activities?.some(({ paused }) => paused))),
  );
  const gate = await holdFiles(app, /^tern-7\./);
  const scan = app.add(folder('second', notes('tern', 300)));
  await expect(button(statusBar(page), 'Pause')).toBeVisible();
  for (const word of ['eider', 'scoter']) {
    await box(page).fill(word);
    await expect(hits(page)).toHaveText(Array(6).fill(new RegExp(word)));
  }

  await page.evaluate(() => setInterval(() => window.onceover.search(`t${Date.now()}`, { typing: true }), 30));
  await gate.release();
  expect(await scan).toMatchObject({ added: 300 });
  expect(await app.call('rescan', 'second', { verify: true })).toMatchObject({ unchanged: 300 });
  expect(await page.evaluate(() => window.paused)).toBeFalsy();
});
