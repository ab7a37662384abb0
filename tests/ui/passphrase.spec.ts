import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { drawFile } from '../extract/ocr/draw.ts';
import { expect, test } from '../support/fixtures.ts';
import { box, button, download, dropFolder, hits, messages, pick, preview, search, show, statusBar } from './user.ts';

const PHRASE = 'four quiet herons';

const lockScreen = (page: Page) => page.getByRole('heading', { name: 'Onceover is locked' });

async function choose(page: Page, passphrase: string, action: string): Promise<void> {
  await expect(page.getByRole('dialog')).toContainText('cannot be recovered');
  await page.getByLabel('New passphrase').fill(passphrase);
  await page.getByLabel('The same again').fill(passphrase);
  await button(page.getByRole('dialog'), action).click();
  await expect(page.getByRole('dialog')).toBeHidden({ timeout: 60_000 });
}

async function unlock(page: Page, passphrase = PHRASE): Promise<void> {
  await expect(lockScreen(page)).toBeVisible();
  await page.getByLabel('Passphrase').fill(passphrase);
  await page.keyboard.press('Enter');
  await expect(box(page)).toBeVisible({ timeout: 60_000 });
}

/** Those of the words that any file of the profile holds, in any letter case, in one byte a letter or two. */
function wordsIn(profile: string, words: string[]): string[] {
  const files = readdirSync(profile, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const found = new Set<string>();
  for (const { parentPath, name } of files) {
    const text = readFileSync(join(parentPath, name), 'latin1').toLowerCase();
    for (const word of words) if (text.includes(word) || text.includes([...word].join('\0'))) found.add(word);
  }
  return [...found];
}

test('set first, it survives a kill, and leaves no word, name or hash in the profile', async ({ app, folder }) => {
  const scan = await drawFile(app.page, {
    lines: ['The keeper met Bramblewurst today', 'beside the northern landing'],
  });
  const path = folder('hollowgrange', {
    'plinthwick.png': scan,
    'marrowdene.eml': 'From: ada@fenwickshaw.example\nSubject: Tarnhollow\n\nThe informant is Quillfeather.\n',
  });
  await button(app.page, 'set a passphrase').click();
  await choose(app.page, PHRASE, 'Encrypt');
  await app.page.evaluate(
    (handle) =>
      new Promise((committed) => {
        window.onceover.subscribe(({ type }) => type === 'changed' && committed(true));
        window.onceover.addFolder(handle).catch(() => {});
      }),
    await app.handle(path),
  );
  await app.kill();
  const { page } = app;
  await unlock(page);
  await app.add(path, { ocr: true });
  expect(await app.call('check')).toEqual([]);
  await app.call('tag', ['hollowgrange/marrowdene.eml'], { add: ['Sedgemarch'] });
  await app.call('addNote', 'hollowgrange/marrowdene.eml', { text: 'Ask Wrenbarrow' });

  await test.step('Back works, with nothing in the address', async () => {
    await search(page, 'bramblewurst');
    await expect(hits(page)).toContainText(['plinthwick.png']);
    await search(page, 'quillfeather');
    await hits(page).filter({ hasText: 'Tarnhollow' }).click();
    await expect(preview(page)).toContainText('The informant');
    await show(page, 'Batch');
    await page.locator('textarea').fill('thistlecombe');
    await show(page, 'Search');
    expect(page.url()).toBe(app.host.url);
    while ((await box(page).inputValue()) !== 'bramblewurst') await page.goBack();
    await expect(hits(page)).toContainText(['plinthwick.png']);
    await show(page, 'Batch');
    await page.locator('textarea').fill('thistlecombe');
    await Promise.all([page.waitForEvent('load'), button(page, 'Lock now').click()]);
    await expect(lockScreen(page)).toBeVisible();
  });

  await app.close();
  const secrets = ['bramblewurst', 'plinthwick', 'marrowdene', 'fenwickshaw', 'tarnhollow', 'quillfeather', PHRASE];
  secrets.push('sedgemarch', 'wrenbarrow', 'thistlecombe', createHash('sha256').update(scan).digest('hex'));
  // The folder's own name is in its handle, and shows that this search sees what is stored.
  expect(wordsIn(app.profile, [...secrets, 'hollowgrange'])).toEqual(['hollowgrange']);
});

test('a library is encrypted, locked in every tab, killed in a scan, restored and made plain', async ({
  app,
  folder,
}) => {
  test.skip(!process.env.SLOW_TESTS, 'It runs Argon2 nine times. Set SLOW_TESTS to run it.');
  test.slow();
  await app.page.evaluate(() => (window.showSaveFilePicker = undefined));
  await dropFolder(app, folder('case', { 'a.txt': 'an otter' }));
  await search(app.page, 'otter');
  const other = await app.newTab();
  await button(statusBar(app.page), /Set a passphrase/).click();
  await choose(app.page, PHRASE, 'Encrypt');
  expect(await app.page.evaluate(() => location.href + JSON.stringify(localStorage))).not.toContain('otter');
  await expect(lockScreen(other.page)).toBeVisible();
  expect((await new AxeBuilder({ page: other.page }).analyze()).violations).toEqual([]);
  await unlock(other.page);

  await show(app.page, 'Storage');
  const backup = await download(app.page, button(app.page, 'Save a backup'));
  await expect(messages(app.page)).not.toContainText('not encrypted');
  await app.call('tag', ['case/a.txt'], { add: ['hot'] });
  await download(app.page, button(app.page, 'Save the review'));
  await expect(messages(app.page)).toContainText('is not encrypted');

  await test.step('"Lock now" reloads every tab', async () => {
    const reloads = [app, other].map(({ page }) => page.waitForEvent('load'));
    await button(app.page.getByRole('navigation'), 'Lock now').click();
    await Promise.all(reloads);
    for (const { page } of [app, other]) await expect(lockScreen(page)).toBeVisible();
    await expect(other.find('otter')).rejects.toThrow(/locked/);
    await other.page.close();
    await app.page.getByLabel('Passphrase').fill('three quiet herons');
    await button(app.page, 'Unlock').click();
    await expect(app.page.getByRole('alert')).toContainText('not the passphrase', { timeout: 60_000 });
    await unlock(app.page);
  });

  const many = folder('many', Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`${n}.txt`, `heron ${n}`])));
  await test.step('the idle time covers a scan, and a kill in it loses nothing', async () => {
    const handle = await app.handle(many);
    await app.page.evaluate(async (given) => {
      // Holding the writer's lock keeps the scan from ending.
      await new Promise((held) =>
        navigator.locks.request('onceover-writer', () => new Promise((free) => held(((window.free = free), 0)))),
      );
      window.onceover.addFolder(given).catch(() => {});
    }, handle);
    await expect(statusBar(app.page)).toContainText('many');
    await app.page.clock.setSystemTime(Date.now() + 16 * 60_000);
    await app.page.keyboard.press('Shift');
    await expect(app.page.getByText('A scan goes on behind this screen')).toBeVisible();
    await app.page.evaluate(
      () =>
        new Promise((committed) => {
          window.onceover.subscribe(({ type }) => type === 'changed' && committed(true));
          window.free();
        }),
    );
    await app.kill();
    await unlock(app.page);
    expect([await app.call('check'), await app.find('tag:hot')]).toEqual([[], ['case/a.txt']]);
    await app.add(many);
    expect(await app.find('heron')).toHaveLength(300);
  });

  await test.step('with no scan it locks, and erasing is left', async () => {
    await app.page.clock.setSystemTime(Date.now() + 16 * 60_000);
    await Promise.all([app.page.waitForEvent('load'), app.page.keyboard.press('Shift')]);
    await button(app.page, 'Forgotten it?').click();
    await Promise.all([app.page.waitForEvent('load'), button(app.page, 'Erase').click()]);
    await expect(button(app.page, 'Choose a folder')).toBeVisible();
  });

  await show(app.page, 'Storage');
  await pick(
    app.page,
    button(app.page, 'Restore a backup'),
    join(folder('saved', { 'b.onceover': backup }), 'b.onceover'),
  );
  await button(app.page, 'Restore').click();
  await app.page.getByLabel('The backup’s passphrase').fill(PHRASE);
  await button(app.page, 'Restore').click();
  await expect(messages(app.page)).toContainText('is restored', { timeout: 60_000 });

  await test.step('a script locks and unlocks without a reload', async () => {
    await app.call('lock');
    await expect(lockScreen(app.page)).toBeVisible();
    await expect(app.find('otter')).rejects.toThrow(/locked/);
    await app.call('unlock', PHRASE);
  });
  await button(app.page, 'Remove the passphrase').click();
  await app.page.getByLabel('Current passphrase').fill(PHRASE);
  await button(app.page, 'Remove').click();
  await expect(messages(app.page)).toContainText('is removed', { timeout: 60_000 });
  await app.load();
  expect(await app.find('otter')).toEqual(['case/a.txt']);
});
