import { readFileSync, renameSync } from 'node:fs';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { button, dropFolder, hits, messages, pick, preview, search, show, statusBar } from './user.ts';

const card = (page, name) => page.getByRole('region', { name, exact: true });

test('a dropped folder is watched, and all that was left out of it is told', async ({ app, page, folder }) => {
  const path = folder('papers', {
    'kept.txt': 'fulmar',
    'drafts/old.txt': 'fulmar draft',
    'minutes 10:30.txt': 'fulmar unseen',
    'node_modules/a:b.js': 'fulmar',
    'broken.pdf': '%PDF-1.7\nnothing else',
  });
  await dropFolder(app, path);
  await button(statusBar(page), '1 name hidden by the browser').click();
  const papers = card(page, 'papers');
  await expect(papers).toContainText(/Watching.*3 files.*1 file or folder left out/);
  await papers.getByText('1 name hidden by the browser').click();
  await expect(papers.getByRole('cell', { name: 'minutes 10:30.txt', exact: true })).toBeVisible();
  const [{ reason }] = await app.call('problems');
  await expect(papers.getByRole('row', { name: /broken\.pdf/ })).toContainText(reason);

  await test.step('the overview counts it by cause, and its bars search', async () => {
    await show(page, 'Overview');
    await expect(button(card(page, 'By type'), 'Text 2')).toBeVisible();
    await button(card(page, 'What could not be read'), 'Damaged 1').click();
    await expect(hits(page)).toHaveText([/broken\.pdf/]);
    await expect(preview(page)).toContainText(reason);
  });

  await test.step('settings show the default patterns, and take new ones and hashes', async () => {
    await show(page, 'Folders');
    await button(papers, 'Settings').click();
    await expect(page.getByLabel('Leave out')).toHaveValue(/\.git[^]*node_modules/);
    await page.getByLabel('Leave out').fill('node_modules\ndrafts/\n');
    await page.getByLabel('MD5').check();
    await page.getByLabel('Watch this folder').uncheck();
    await button(page, 'Save and rescan').click();
    await expect(papers).toContainText(/Connected.*2 files.*2 files and folders left out/);
    await expect.poll(async () => (await app.call('details', 'papers/kept.txt')).hashes.md5?.length).toBe(32);
  });

  await test.step('a folder that has gone says so, and one click brings it back', async () => {
    // A look that the last scan has set off may miss the folder, or find it, before the click.
    const refresh = button(papers, /^(Reconnect|Rescan)$/);
    renameSync(path, `${path}-away`);
    await refresh.click();
    await expect(papers).toContainText('cannot be found');
    await expect(button(papers, 'Reconnect')).toBeVisible();
    renameSync(`${path}-away`, path);
    await refresh.click();
    await expect(button(papers, 'Rescan')).toBeEnabled();
  });

  await test.step('a folder inside another is explained, and can be removed', async () => {
    await dropFolder(app, `${path}/drafts`);
    await expect(card(page, 'drafts')).toContainText('“papers” lies around this one');
    await button(page, 'Remove drafts').click();
    await button(page, 'Remove').click();
    await expect(card(page, 'drafts')).toBeHidden();
    expect(await app.find('fulmar')).toEqual(['papers/kept.txt']);
  });

  await test.step('a single file is turned away with advice', async () => {
    await app.drop(`${path}/kept.txt`);
    await expect(messages(page)).toContainText('drop the folder that holds the file');
  });
});

test('a scan shows its progress, keeps the screen awake, and can be paused and cancelled', async ({
  app,
  page,
  folder,
}) => {
  await page.evaluate(() => {
    window.awake = 0;
    navigator.wakeLock.request = async () => (window.awake++, { release: () => window.awake-- });
  });
  const text = Array.from({ length: 40_000 }, (_, n) => `word${n}`).join(' ');
  await app.drop(folder('big', Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${n}.txt`, n + text]))));
  await expect(statusBar(page)).toContainText(/Reading big.* of .* files · .*B\/s/);
  expect(await page.evaluate(() => window.awake)).toBe(1);
  await button(page, 'Pause').click();
  await expect(statusBar(page)).toContainText('Paused');
  await expect.poll(() => page.evaluate(() => window.awake)).toBe(0);
  await button(page, 'Resume').click();
  await expect(statusBar(page)).toContainText('Reading big');
  await button(page, 'Cancel').click();
  await expect(messages(page)).toContainText('was cancelled');
  await expect(statusBar(page)).toContainText('1 folder only partly read');
});

test('text recognition is offered for a scan, and what it reads is labelled', async ({ app, page, folder }) => {
  await dropFolder(app, folder('scans', { 'notice.png': readFileSync('public/sample/Visitors/Notice.png') }));
  await button(statusBar(page), /^Recognise text in the pictures of 1 file/).click();
  await button(page, 'Recognise their text…').click();
  await expect(page.getByLabel('English')).toBeChecked();
  await button(page, 'Save and rescan').click();
  await search(page, 'causeway');
  await expect(hits(page)).toHaveText([/Recognised.*causeway/s], { timeout: 60_000 });
  await page.getByRole('tab', { name: 'Text' }).click();
  await expect(preview(page)).toContainText('Recognised text');
});

test('a pick that fails names the guarded folders, and offers to read one once', async ({ page, folder }) => {
  await page.evaluate(() => {
    window.showDirectoryPicker = () => Promise.reject(new DOMException('The user aborted a request.', 'AbortError'));
  });
  await button(page, 'Choose a folder').click();
  await expect(messages(page)).toContainText('Home, Desktop, Documents or Downloads');
  const path = folder('Documents', { 'a/one.txt': 'shearwater' });
  await pick(page, button(page, 'Read a folder once'), path);
  await expect(hits(page)).toHaveText([/one\.txt.*Documents\/a/]);

  writeFiles(path, { 'two.txt': 'shearwater again' });
  await show(page, 'Folders');
  await expect(card(page, 'Documents')).toContainText('cannot be watched');
  await pick(page, button(page, 'Choose again'), path);
  await expect(messages(page)).toContainText('Documents is up to date: 1 added');
  await expect(card(page, 'Documents')).toContainText('2 files');
});

test('without handles, a dropped folder is read through its entries', async ({ app, page, folder }) => {
  await page.evaluate(() => delete DataTransferItem.prototype.getAsFileSystemHandle);
  const many = Object.fromEntries(Array.from({ length: 130 }, (_, n) => [`deep/er/${n}.txt`, `auk ${n}`]));
  await dropFolder(app, folder('entries', many));
  expect(await app.find('auk')).toEqual(
    Object.keys(many)
      .map((path) => `entries/${path}`)
      .sort(),
  );
});
