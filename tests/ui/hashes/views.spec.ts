import { createHash } from 'node:crypto';
import { renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test, writeFiles } from '../../support/fixtures.ts';
import { hits } from '../user.ts';
import { choose, download, expectAccessible, openView, prose } from './page.ts';

const digest = (text, algorithm = 'sha256') => createHash(algorithm).update(text).digest('hex');
const ESSAY = prose(1, 400);
const DRAFT = ESSAY.replace(ESSAY.split(' ')[200], '<b>walrus</b>');

test('the duplicates view shows copies, marks a draft’s differences, and looks a file up', async ({ app, folder }) => {
  const { page } = app;
  const trip = { 'a.txt': prose(2, 50), 'b.txt': prose(3, 50) };
  const under = (name) => Object.fromEntries(Object.entries(trip).map(([path, text]) => [`${name}/${path}`, text]));
  await app.add(
    folder('case', {
      ...under('trip'),
      ...under('trip copy'),
      'essay.txt': ESSAY,
      'final.txt': ESSAY,
      'draft.txt': DRAFT,
    }),
  );
  await openView(app, 'Duplicates');
  await expect(page.getByRole('table', { name: 'Identical' }).locator('tbody tr')).toHaveText([
    /2 files of .*case\/essay.txt.*case\/final.txt/,
    /2 folders, each with the same 2 files.*case\/trip\/.*case\/trip copy\/Not compared: excluded files/,
  ]);
  expect(String(await download(app, 'Export CSV'))).toMatch(
    /"2","folder","case\/trip copy",2,698,698,"","Not compared: excluded/,
  );

  const outside = join(folder('outside', { 'mine.txt': ESSAY }), 'mine.txt');
  const { x, y } = await page.getByText('or drop it here').boundingBox();
  const cdp = await app.context.newCDPSession(page);
  const data = { items: [], files: [outside], dragOperationsMask: 1 };
  await cdp.send('Input.dispatchDragEvent', { type: 'dragEnter', x: 5, y: 5, data });
  for (const type of ['dragOver', 'dragOver', 'drop']) await cdp.send('Input.dispatchDragEvent', { type, x, y, data });
  await expect(page.getByText('You have 2 copies of mine.txt. 1 other file')).toBeVisible();
  expect(await app.call('files')).toHaveLength(7);
  await expectAccessible(app);

  await page.getByRole('button', { name: 'Nearly the same' }).click();
  await page.getByRole('button', { name: 'Compare case/draft.txt with case/essay.txt' }).click();
  await expect(page.getByRole('dialog').locator('del')).toHaveText('<b>walrus</b>');
  await expect(page.getByRole('dialog').locator('ins')).toHaveText(ESSAY.split(' ')[200]);
  await expectAccessible(app);

  await page.keyboard.press('Escape');
  await page.getByRole('table', { name: 'Files with nearly' }).getByText('case/essay.txt').click();
  await expect(page.getByRole('heading', { name: 'Duplicates' })).toBeHidden();
  await page.goBack();
  await expect(page.getByText('You have 2 copies of mine.txt')).toBeVisible();
  expect(String(await download(app, 'Export CSV'))).toMatch(/"case\/draft.txt","case\/essay.txt",9\d\r\n$/);

  const bars = page.locator('[class*=chart-] > li > button');
  await openView(app, 'Overview');
  await expect(bars).toHaveCount(5);
  for (let n = 0; n < 5; n++) {
    const figure = await bars.nth(n).locator('.bar-figure').textContent();
    await bars.nth(n).click();
    await expect(hits(page)).toHaveCount(Number(figure));
    await page.goBack();
  }
});

test('the audit view audits, offers a missing hash, verifies, compares and exports', async ({ app, folder }) => {
  const { page } = app;
  const card = (name) => page.getByRole('region', { name });
  const root = folder('case', { 'é.txt': 'same', 'rot.txt': 'before' });
  utimesSync(join(root, 'rot.txt'), 1e9, 1e9);
  await app.add(root);
  await app.add(folder('spare', { 'é.txt': 'same' }));
  await openView(app, 'Audit');

  const list = `\ufeff${digest('same', 'md5')}  é.txt\r\noops\r\n${digest('gone', 'md5')}  =gone.txt\r\n${digest('before', 'md5')}  rot.txt`;
  await choose(app, 'Choose a hash list', { name: 'sums.md5', buffer: Buffer.from(list, 'utf16le') });
  await page.getByRole('button', { name: 'Rescan with MD5' }).click();
  await expect(card('Audit against').locator('summary')).toHaveText([/Missing 1/, /Unread lines 1/, /Matched 2/]);
  await expect(card('Audit against')).toContainText(/last really read.*Line 2/);
  expect(String(await download(app, 'Save the report'))).toContain(`"missing","'=gone.txt"`);

  await page.getByLabel('Format').selectOption('md5sum');
  expect(String(await download(app, 'Save the list'))).toContain(`${digest('same', 'md5')}  é.txt\n`);

  writeFiles(root, { 'rot.txt': 'bef0re' });
  utimesSync(join(root, 'rot.txt'), 1e9, 1e9);
  await page.getByRole('button', { name: 'Verify now' }).click();
  await expect(card('Verify')).toContainText('1 file changed silently');
  await expect(card('Verify')).toContainText(`before: ${digest('before')} SHA-256 after: ${digest('bef0re')}`);

  await card('Audit against').getByRole('button', { name: 'Update the report' }).click();
  await expect(card('Audit against').locator('summary').first()).toContainText('Changed 1');
  await expect(card('Audit against')).not.toContainText('since this report');

  await page.getByRole('button', { name: 'Compare' }).click();
  await expect(card('Is the backup complete?').getByRole('table', { name: 'Missing' })).toContainText('rot.txt');

  const zip = unzipSync(await download(app, 'Save the bulk files'));
  expect(Object.keys(zip)).toEqual(['mapping.json', 'bulk-00001.ndjson']);
  expect(strFromU8(zip['bulk-00001.ndjson'])).toContain('"content":"bef0re"');
  await expectAccessible(app);
});

test('an audit looks at the disk first, and without its folder is never green', async ({ app, folder }) => {
  const files = { 'a.txt': 'one', 'b.txt': 'two', 'c.txt': 'three' };
  const [root, spare] = [folder('case', files), folder('spare', files)];
  utimesSync(join(root, 'c.txt'), 1e9, 1e9);
  for (const path of [root, spare]) await app.add(path);
  const card = (name) => app.page.getByRole('region', { name });
  const click = (name) => app.page.getByRole('button', { name }).click();
  await openView(app, 'Audit');
  const list = { name: 'sums', buffer: await download(app, 'Save the list') };
  await choose(app, 'Choose a hash list', list);
  await expect(card('Audit against').locator('.notice.success')).toContainText('Everything matches');

  writeFiles(root, { 'c.txt': 'thr3e' });
  utimesSync(join(root, 'c.txt'), 1e9, 1e9);
  await click('Read every byte');
  await expect(card('Audit against')).toContainText(/Every byte was read.*Changed 1/);
  writeFiles(root, files);
  rmSync(join(spare, 'a.txt'));
  await click('Compare');
  await expect(card('Is the backup').locator('summary')).toHaveText([/Missing 1/, /Matched 2/]);
  await expect(card('Audit against')).toContainText('The library has changed');

  renameSync(root, `${root} unplugged`);
  await click('Update the report');
  await expect(card('Audit against').locator('.notice.warning')).toContainText(/was not looked at.*cannot be found/);
  expect(String(await download(app, 'Save the report', card('Audit against')))).toMatch(
    /not looked at.* as it was on \d{4}-\d\d-\d\dT/,
  );
  renameSync(`${root} unplugged`, root);

  // The browser's question stays open here. tests/ui/picker.spec.ts answers it.
  await app.restart();
  rmSync(join(root, 'a.txt'));
  await openView(app, 'Audit');
  await choose(app, 'Choose a hash list', list);
  await expect(card('Audit against').locator('.notice.warning')).toContainText(
    /“case” was not looked at.* as it was on /,
  );
  await expect(app.page.getByText('Everything matches')).toBeHidden();
});
