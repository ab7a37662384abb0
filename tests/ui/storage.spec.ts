import { appendFileSync, cpSync } from 'node:fs';
import { dumpDatabase, putRecords, withFlippedByte } from '../library/support.ts';
import { DIST, expect, test } from '../support/fixtures.ts';
import { button, download, hits, messages, pick, search, show } from './user.ts';

test('the library is repaired, backed up, erased and restored', async ({ app, page, folder }) => {
  const path = folder('kept', { 'a.txt': 'guillemot' });
  await app.add(path);
  const [key, block] = (await dumpDatabase(app)).blocks.find(([[file]]) => file.endsWith('.text'));
  await putRecords(app, { blocks: [[key, withFlippedByte(block)]] });
  await app.load();
  await app.handle(path);
  await search(page, 'guillemot');
  await button(page, 'Check and repair').click();
  await expect(page.getByRole('region', { name: 'Space' })).toContainText(/takes \d.*Storage is (not )?persistent/);
  await button(page, 'Check the index').click();
  await expect(page.getByRole('table', { name: 'Faults' })).toContainText('checksum');
  await button(page, 'Repair').click();
  await expect(page.getByText('Read again: kept.')).toBeVisible();
  await expect(page.getByText('The index is sound.')).toBeVisible();
  await page.evaluate(() => (window.showSaveFilePicker = undefined));
  const backup = await download(page, button(page, 'Save a backup'));

  await button(page, 'Erase everything').click();
  await button(page, 'Erase').click();
  await expect(button(page, 'Choose a folder')).toBeVisible();
  expect([await app.call('files'), await page.evaluate(() => localStorage.length), page.url()]).toEqual([
    [],
    0,
    app.host.url,
  ]);

  const saved = folder('saved', { whole: backup, cut: backup.subarray(0, -20) });
  await show(page, 'Storage');
  await pick(page, button(page, 'Restore a backup'), `${saved}/cut`);
  await button(page, 'Restore').click();
  await expect(messages(page)).toContainText(/“cut” is cut short.*Nothing was changed/);
  await pick(page, button(page, 'Restore a backup'), `${saved}/whole`);
  await button(page, 'Restore').click();
  await expect(messages(page)).toContainText('The backup is restored.');
  await search(page, 'guillemot');
  await expect(hits(page)).toHaveText([/a\.txt/]);
});

test('an update waits for the user, and then for a scan in another tab', async ({ app, page, folder }) => {
  await app.cached();
  const other = await app.newTab();
  const release = folder('release');
  cpSync(DIST, release, { recursive: true });
  appendFileSync(`${release}/sw.js`, '\n// the next release');
  app.host.replace(release);
  const isWaiting = () => page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting));
  await other.page.evaluate(() => {
    void navigator.locks.request('onceover-writer', () => new Promise((end) => (window.endScan = end)));
  });
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

  await button(page, 'Update now').click();
  await expect(messages(page)).toContainText('as soon as no tab is scanning');
  expect(await isWaiting()).toBe(true);
  await Promise.all([page.waitForEvent('load'), other.page.evaluate(() => window.endScan())]);
  expect(await isWaiting()).toBe(false);
  await expect(messages(other.page)).toContainText('updated in another tab');
  expect(await other.page.evaluate(() => 'endScan' in window)).toBe(true);
});
