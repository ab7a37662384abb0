import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import Papa from 'papaparse';
import { holdFiles } from '../library/support.ts';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { day, mail, mbox } from '../support/mail.ts';
import { button, download, dropFolder, hits, messages, pick, preview, programs } from './user.ts';
import { hitsArrived, search, selectedHit, show } from './user.ts';

const letter = (n: number, From: string, Subject: string, body: string, attached = {}): string =>
  mail({ From, To: 'bo@acme.example', Subject, Date: day(n), 'Message-ID': `<${n}@acme.example>` }, body, attached);

const MATTER = {
  'bo.mbox': mbox([
    letter(1, 'ann@quay.example', 'Rent', 'The lease is late.', { 'advice.txt': 'Counsel says to settle.' }),
    letter(2, 'counsel@firm.example', 'Our position', 'The lease is void, in my opinion.'),
    letter(3, 'cy@acme.example', 'Lunch', 'Soup at noon?'),
  ]),
  'contracts/quay.txt': 'This lease runs for ten years. Either party may terminate it in March.',
  'contracts/yard.txt': 'A lease of the yard.',
};

const rowsOf = (csv: Buffer): Array<Record<string, string>> =>
  Papa.parse<Record<string, string>>(csv.toString(), { header: true, skipEmptyLines: true }).data;

test('a paralegal takes a mailbox and contracts from a term report to a set and a log', async ({
  app,
  page,
  folder,
}) => {
  const [unzip, sha256sum] = programs('unzip', 'sha256sum');
  const dialog = page.getByRole('dialog');
  const tagFilter = page.getByRole('group', { name: 'Tags', exact: true }).getByRole('button');
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const expectAccessible = async () => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect.soft((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  };
  const exporting = async (name: string) => {
    await button(page, 'Export hits').click();
    return button(page, name);
  };
  await page.evaluate(() => localStorage.setItem('onceover-saved', 'rent OR lease'));
  await app.load();
  await page.evaluate(() => {
    window.showSaveFilePicker = undefined;
    navigator.storage.persist = () => Promise.resolve(false);
  });
  const matter = folder('matter', MATTER);
  await dropFolder(app, matter);
  await expect(page.getByRole('link', { name: 'Review' })).toHaveCount(0);

  await test.step('a term report leads to the hits', async () => {
    await show(page, 'Batch');
    await page.getByLabel('Names or terms').fill('lease\nsettle');
    await button(page, 'Search 2 terms').click();
    await button(page, '1 file with settle').click();
    await expect(hits(page)).toHaveText([/advice\.txt/]);
    await hits(page).click();
    await keys('t');
    await dialog.getByLabel('Tag to add').fill('Privileged');
    await keys('Enter');
    await expect(hits(page)).toHaveText([/advice\.txt.*Privileged/]);
    await expect(messages(page)).toContainText('Save a copy');
    await button(messages(page), 'Dismiss').last().click();
    await show(page, 'Review');
    await page.getByLabel('New tag').fill('Relevant');
    await keys('Enter');
    await page.getByLabel('Name of Relevant').fill('Responsive');
    await keys('Enter');
    await page.getByLabel('Colour of Responsive').selectOption('blue');
  });

  await test.step('number keys work through what is untagged, and a slip is undone', async () => {
    await show(page, 'Search');
    await search(page, 'lease');
    await page.getByLabel('Sort').selectOption('Oldest first');
    await expect(tagFilter).toHaveText(['Privileged 0', 'Responsive 0', 'Untagged 4']);
    await tagFilter.last().click();
    await expect(tagFilter.last()).toHaveAttribute('aria-pressed', 'true');
    await hitsArrived(page);
    await hits(page).filter({ hasText: 'Rent' }).click();
    await keys('2', '2');
    await expect(hits(page)).toHaveText([/\.txt/, /\.txt/]);
    await keys('u');
    await expect(selectedHit(page)).toContainText('Our position');
    await keys('a');
    await dialog.getByLabel('Note', { exact: true }).fill('=Legal advice on *the* lease');
    await keys('Control+Enter');
    await expect(dialog).toBeHidden();
    await expect(preview(page).getByRole('list', { name: 'Notes' })).toContainText('Legal advice');
    await expectAccessible();
    await keys('1', '2', '2');
    await expect(tagFilter).toHaveText(['Privileged 1', 'Responsive 3', 'Untagged 0']);
    await expect(hits(page)).toHaveCount(0);
  });

  await test.step('a note on a passage stays marked, and leads back to it', async () => {
    await search(page, 'terminate');
    await preview(page).locator('mark').dblclick();
    await keys('a');
    await expect(dialog.locator('blockquote')).toHaveText('terminate');
    await page.keyboard.type('Break clause');
    await button(dialog, 'Save the note').click();
    await expect(preview(page).locator('[data-extra]')).toHaveText('terminate');
    await search(page, 'soup');
    await show(page, 'Review');
    await button(page, 'terminate').click();
    await expect(preview(page).locator('[data-extra] mark.current')).toHaveText('terminate');
  });

  await test.step('the set warns of what it would carry, and holds what was chosen', async () => {
    await search(page, 'tag:Responsive');
    await expect(hits(page)).toHaveCount(3);
    await (await exporting('Produce a set…')).click();
    await expect(dialog.getByRole('table', { name: 'Carried but not chosen' })).toContainText('advice.txtPrivileged');
    await expect(dialog).toContainText('1 family is split');
    await expect(button(dialog, /^Produce 3 files/)).toBeDisabled();
    await expectAccessible();
    await dialog.getByLabel('With families').check();
    await expect(dialog.getByRole('table', { name: 'Brought in' })).toContainText('advice.txtPrivileged');
    await button(dialog, 'Cancel').click();
    expect(await app.call('hitPaths', 'tag:Responsive -tag:Privileged -attachment:(tag:Privileged)')).toHaveLength(2);

    await hits(page).first().click();
    await keys('Control+a');
    await expect(page.getByRole('group', { name: 'Selected hits' })).toContainText('All 3 selected');
    await hits(page)
      .filter({ hasText: 'Rent' })
      .click({ modifiers: ['ControlOrMeta'] });
    await expect(hits(page).and(page.locator('[aria-checked=true]'))).toHaveCount(2);
    await expectAccessible();
    await button(page, 'Produce the selected hits').click();
    await dialog.getByLabel('Prefix').fill('ACME');
    await dialog.getByLabel('First number').fill('7');
    const out = folder('out', { 'set.zip': await download(page, button(dialog, /^Produce 2 files/)) });
    await expect(dialog).toContainText('The next free number is 9');
    await button(dialog, 'Done').click();
    execFileSync(unzip, ['-q', 'set.zip'], { cwd: out });
    execFileSync(sha256sum, ['-c', 'SHA256SUMS'], { cwd: out });
    expect(readdirSync(`${out}/natives`)).toEqual(['ACME000007.txt', 'ACME000008.txt']);
    expect(readFileSync(`${out}/natives/ACME000007.txt`, 'utf8')).toBe(MATTER['contracts/quay.txt']);
    expect(readFileSync(`${out}/index.csv`, 'utf8')).not.toMatch(/Responsive|Break clause/);

    await search(page, 'tag:Privileged');
    await expect(hits(page)).toHaveText([/Privileged/, /Privileged/]);
    expect(rowsOf(await download(page, await exporting('Log of withheld files')))).toMatchObject([
      { name: 'advice.txt', tags: 'Privileged' },
      { from: 'counsel@firm.example', subject: 'Our position', notes: "'=Legal advice on *the* lease" },
    ]);
  });

  await test.step('the review tells what has changed or gone, and outlives an erasure as a file', async () => {
    writeFiles(matter, { 'contracts/quay.txt': `Amended. ${MATTER['contracts/quay.txt']}` });
    rmSync(`${matter}/contracts/yard.txt`);
    await show(page, 'Review');
    await expect(page.getByRole('table', { name: 'Files that are gone' })).toContainText('yard.txtResponsive');
    await expect(page.getByRole('main')).toContainText('1 file has changed');
    await expectAccessible();
    expect(String(await download(page, button(page, 'Export as Markdown')))).toContain('advice on \\*the\\* lease');

    await show(page, 'Folders');
    await button(page, 'Remove matter').click();
    await expect(dialog).toContainText(/5 tagged files and 2 notes\. The tags and notes are kept/);
    await button(dialog, 'Cancel').click();
    await show(page, 'Storage');
    await button(page, 'Erase everything').click();
    await expect(dialog).toContainText('and 1 saved search.');
    const kept = folder('kept', { 'review.json': await download(page, button(dialog, 'Save the review first')) });
    await button(dialog, 'Erase').click();
    await expect(button(page, 'Choose a folder')).toBeVisible();
    await dropFolder(app, folder('again', MATTER));
    await show(page, 'Storage');
    await pick(page, button(page, 'Import a review'), `${kept}/review.json`);
    await expect(messages(page)).toContainText('Imported the tags and notes of 5 files');
    await show(page, 'Search');
    await expect(tagFilter).toHaveText([/Privileged 2/, /Responsive 3/, /Untagged/]);
    await expect(button(preview(page), 'rent OR lease')).toBeVisible();
  });
});

test('keys that come faster than the list tag each hit once, across its pages', async ({ app, page, folder }) => {
  const names = Array.from({ length: 60 }, (_, n) => `${n + 10}.txt`);
  await app.add(folder('pile', Object.fromEntries(names.map((name) => [name, `deed ${name}`]))));
  for (const tag of ['odd', 'even', 'late']) await app.call('editTag', tag);
  const tagsOfAll = async () =>
    (
      await app.call(
        'reviewOf',
        names.map((name) => `pile/${name}`),
      )
    ).map(({ tags }) => tags.join());
  await search(page, 'is:untagged');
  await page.getByLabel('Sort').selectOption('Name, A to Z');
  await hitsArrived(page);
  await expect(hits(page).first()).toContainText('10.txt');
  // The list loads 25 hits at a time.
  const goToRow24 = async (name: string) => {
    await hits(page).first().click();
    for (let n = 0; n < 3; n++) await page.keyboard.press('PageDown');
    await expect(selectedHit(page)).toContainText(name);
  };
  await goToRow24('34.txt');
  await page.keyboard.type('121212');
  await expect(selectedHit(page)).toContainText('40.txt');
  await expect.poll(tagsOfAll).toEqual(names.map((_, n) => (n < 24 || n >= 30 ? '' : n % 2 ? 'even' : 'odd')));

  await search(page, 'deed');
  await expect(hits(page).first()).toContainText('10.txt');
  await goToRow24('34.txt');
  await page.keyboard.type('333333');
  await expect(selectedHit(page)).toContainText('40.txt');
  await expect.poll(() => app.call('tags')).toContainEqual({ name: 'late', count: 6 });

  await page.keyboard.press('Shift+End');
  await expect(page.getByRole('group', { name: 'Selected hits' })).toContainText('30 selected');
  await page.keyboard.press('3');
  await expect
    .poll(async () => (await tagsOfAll()).map((tags) => tags.includes('late')))
    .toEqual(names.map((_, n) => n >= 24));
});

test('a tag shows during a scan, and a set survives a lost folder, a cancel and a changed file', async ({
  app,
  page,
  folder,
}) => {
  const dialog = page.getByRole('dialog');
  const deeds = folder('deeds', { 'a.txt': 'deed one', 'b.txt': 'deed two', 'twin.txt': 'deed two' });
  await app.add(deeds, { watch: false });
  await page.evaluate(() => (window.showSaveFilePicker = undefined));
  await search(page, 'deed');
  await expect(hits(page)).toHaveCount(2);

  const reading = await holdFiles(app, /slow/);
  const scan = app.add(folder('more', { 'slow.txt': 'later' }));
  await expect.poll(reading.held).toBeGreaterThan(0);
  await hits(page).first().click();
  await page.keyboard.press('Space');
  await button(page, 'Select all').click();
  await button(page, 'Tag').click();
  await page.keyboard.type('a "good" one\n');
  await expect(hits(page)).toHaveText([/a "good" one/, /a "good" one/]);
  expect(await app.call('tags')).toEqual([{ name: 'a "good" one', count: 3 }]);
  await reading.release();
  await scan;

  renameSync(deeds, `${deeds}-away`);
  await button(page, 'Produce the selected hits').click();
  await expect(dialog).toContainText('The originals in deeds cannot be reached');
  await expect(button(dialog, /^Produce 3 files/)).toBeDisabled();
  renameSync(`${deeds}-away`, deeds);
  await button(dialog, 'Reconnect').click();
  await expect(messages(page)).toContainText('deeds is up to date');

  const copying = await holdFiles(app, /^b\.txt/);
  const progress = dialog.getByRole('progressbar');
  // Each look that follows the scan disables the button for a moment, and a click may fall into that.
  await expect(async () => {
    if (await progress.isHidden()) await button(dialog, /^Produce 3 files/).click({ timeout: 5000 });
    await expect(progress).toBeVisible({ timeout: 2000 });
  }).toPass({ timeout: 30_000 });
  await expect.poll(copying.held).toBeGreaterThan(0);
  await button(dialog, 'Cancel').click();
  await copying.release();
  await expect(messages(page)).toContainText('The set was cancelled');

  writeFiles(deeds, { 'a.txt': 'another deed' });
  await download(page, button(dialog, /^Produce 3 files/));
  await expect(dialog).toContainText('The set holds 2 files');
  await expect(dialog.getByRole('table', { name: 'Skipped files' })).toContainText(/a\.txt.*changed/);
  await button(dialog, 'Done').click();

  await show(page, 'Folders');
  await button(page, 'Remove deeds').click();
  await dialog.getByLabel('Delete its tags and notes too').check();
  await button(dialog, 'Remove').click();
  await expect(messages(page)).toContainText('deeds was removed');
  expect(await app.call('reviewSize')).toMatchObject({ files: 0 });
});
