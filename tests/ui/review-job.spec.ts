import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import Papa from 'papaparse';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { day, mail, mbox } from '../support/mail.ts';
import { button, download, dropFolder, hits, messages, pick, preview, programs } from './user.ts';
import { search, selectedHit, show } from './user.ts';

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
    await hits(page).filter({ hasText: 'Rent' }).click();
    await keys('2', '2');
    await expect(hits(page)).toHaveText([/\.txt/, /\.txt/]);
    await keys('u');
    await expect(selectedHit(page)).toContainText('Our position');
    await keys('a');
    await dialog.getByLabel('Note', { exact: true }).fill('=Legal advice on *the* lease');
    await keys('Control+Enter');
    await expect(preview(page).getByRole('list', { name: 'Notes' })).toContainText('Legal advice');
    await expectAccessible();
    await keys('1', '2', '2');
    await expect(tagFilter).toHaveText(['Privileged 1', 'Responsive 3', 'Untagged 0']);
    await expect(hits(page)).toHaveCount(0);
  });

  await test.step('the set warns of what it would carry, and holds what was chosen', async () => {
    await search(page, 'tag:Responsive');
    await expect(hits(page)).toHaveCount(3);
    await (await exporting('Produce a set…')).click();
    await expect(dialog.getByRole('table', { name: 'Carried but not chosen' })).toContainText('advice.txtPrivileged');
    await expect(dialog).toContainText('1 family is split');
    await expect(button(dialog, /^Produce 3 files/)).toBeDisabled();
    await expectAccessible();
    await button(dialog, 'Cancel').click();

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
    await expect(dialog).toContainText(/the tags of 5 files and \d notes?\. They are kept/);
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
  await expect(hits(page).first()).toContainText('10.txt');
  await hits(page).first().click();
  await page.keyboard.type('12'.repeat(15));
  const alternating = names.map((_, n) => (n >= 30 ? '' : n % 2 ? 'even' : 'odd'));
  await expect.poll(tagsOfAll).toEqual(alternating);
  await expect(selectedHit(page)).toContainText('40.txt');

  await search(page, 'deed');
  await expect(hits(page).first()).toContainText('10.txt');
  await hits(page).first().click();
  await page.keyboard.type('3'.repeat(55));
  await expect(selectedHit(page)).toContainText('65.txt');
  await expect
    .poll(async () => (await tagsOfAll()).map((tags) => tags.includes('late')))
    .toEqual(names.map((_, n) => n < 55));

  await page.keyboard.press('Shift+End');
  await expect(page.getByRole('group', { name: 'Selected hits' })).toContainText('5 selected');
  await page.keyboard.press('3');
  await expect.poll(() => app.call('tags')).toContainEqual({ name: 'late', count: 60 });
});
