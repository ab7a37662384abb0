// What a user sees and does, for the specs in this folder.
import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { findCommand } from '../../scripts/chromium.js';
import type { App } from '../support/app.ts';
import { expect, test } from '../support/fixtures.ts';

export const box = (page: Page) => page.getByRole('searchbox');
export const hits = (page: Page) => page.getByRole('listbox', { name: 'Hits' }).getByRole('option');
export const selectedHit = (page: Page) => hits(page).and(page.locator('[aria-selected=true]'));
export const preview = (page: Page) => page.getByRole('region', { name: 'Preview' });
export const statusBar = (page: Page) => page.getByRole('contentinfo');
export const messages = (page: Page) => page.getByRole('region', { name: 'Messages' });
export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });

/** Until then, the hits of the search before stay on show. */
export async function hitsArrived(page: Page): Promise<void> {
  await expect(page.locator('[aria-label=Results][aria-busy=true]')).toHaveCount(0);
}

/** Returns when the list answers the query. */
export async function search(page: Page, query: string): Promise<void> {
  await box(page).fill(query);
  await box(page).press('Enter');
  await hitsArrived(page);
}

export async function show(page: Page, view: string): Promise<void> {
  if (await button(page, 'Menu').isVisible()) await button(page, 'Menu').click();
  await page.getByRole('navigation').getByRole('link', { name: view }).click();
}

export async function trySample(page: Page): Promise<void> {
  await button(page, 'Try a sample folder').click();
  await expect(messages(page)).toContainText('is up to date', { timeout: 60_000 });
}

export async function dropFolder(app: App, path: string): Promise<void> {
  await app.drop(path);
  await expect(messages(app.page)).toContainText(`${path.split(/[\\/]/).at(-1)} is up to date`, { timeout: 90_000 });
}

export async function download(page: Page, trigger: Locator): Promise<Buffer> {
  const [saved] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFile(await saved.path());
}

export async function pick(page: Page, trigger: Locator, path: string): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger.click()]);
  await chooser.setFiles(path);
}

/** The programs' paths. Without one of them the test is skipped, or in CI fails. */
export function programs(...names: string[]): string[] {
  const missing = names.filter((name) => !findCommand(name));
  if (process.env.CI) expect(missing, 'programs that .ci/run installs').toEqual([]);
  test.skip(missing.length > 0, `This test needs ${missing.join(' and ')} on PATH.`);
  return names.map((name) => findCommand(name));
}
