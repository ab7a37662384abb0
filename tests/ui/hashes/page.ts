// Steps that the tests of the duplicates and audit views share.
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '../../support/fixtures.ts';

/** Made-up words. Another seed gives an unrelated text. */
export function prose(seed, words) {
  let state = seed;
  const letter = () => String.fromCharCode(97 + ((state = (state * 48271) % 2147483647) % 26));
  return Array.from({ length: words }, () => Array.from({ length: 6 }, letter).join('')).join(' ');
}

export async function openView({ page }, name) {
  await page.getByRole('navigation').getByText(name).click();
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
}

/** The bytes that a button saves. */
export async function download({ page }, name, within = page) {
  // No test can answer the browser's own dialog.
  await page.evaluate(() => (window.showSaveFilePicker = undefined));
  const [saved] = await Promise.all([page.waitForEvent('download'), within.getByRole('button', { name }).click()]);
  return readFileSync(await saved.path());
}

export async function choose({ page }, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByRole('button', { name }).click()]);
  await chooser.setFiles({ mimeType: 'text/plain', ...file });
}

/** Wide and light, then narrow and dark. */
export async function expectAccessible({ page }) {
  for (const [width, colorScheme] of [
    [360, 'dark'],
    [1280, 'light'],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))).toEqual([]);
    const frames = page.locator('html, .page, .card, .table-frame, dialog');
    expect(await frames.evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length)).toBe(0);
  }
}
