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

test('set before the first folder, it leaves no word, name or hash in the profile', async ({ app, folder }) => {
  const { page } = app;
  const scan = await drawFile(page, { lines: ['The keeper met Bramblewurst today', 'beside the northern landing'] });
  const path = folder('hollowgrange', {
    'plinthwick.png': scan,
    'marrowdene.eml': 'From: ada@fenwickshaw.example\nSubject: Tarnhollow\n\nThe informant is Quillfeather.\n',
  });
  await button(page, 'set a passphrase').click();
  await choose(page, PHRASE, 'Encrypt');
  await app.add(path, { ocr: true });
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
    await page.reload();
    await expect(lockScreen(page)).toBeVisible();
  });

  await app.close();
  const secrets = ['bramblewurst', 'plinthwick', 'marrowdene', 'fenwickshaw', 'tarnhollow', 'quillfeather', PHRASE];
  secrets.push('sedgemarch', 'wrenbarrow', 'thistlecombe', createHash('sha256').update(scan).digest('hex'));
  // The folder's own name is in its handle, and shows that this search sees what is stored.
  expect(wordsIn(app.profile, [...secrets, 'hollowgrange'])).toEqual(['hollowgrange']);
});
