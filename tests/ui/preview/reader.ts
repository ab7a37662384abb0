// What a reader sees and does in the preview.
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import withoutTypes from 'ts-blank-space';
import { expect } from '../../support/fixtures.ts';
import { preview, search } from '../user.ts';

export const tab = (page: Page, name: string) => preview(page).getByRole('tab', { name, exact: true });
export const panel = (page: Page) => preview(page).getByRole('tabpanel');
export const pages = (page: Page) => preview(page).frameLocator('iframe');
export const currentMark = (page: Page) => panel(page).locator('mark.current').last();

/** Searches one file, and waits for its preview. */
export async function look(page: Page, name: string, query = ''): Promise<void> {
  await search(page, `${query && `(${query})`} path:"${name}"`);
  await expect(
    preview(page)
      .locator('.preview-header')
      .getByText(new RegExp(`(^|/)${name}$`))
      .first(),
  ).toBeVisible();
  await expect(panel(page)).toBeVisible();
  await expect(panel(page).locator('.loading')).toHaveCount(0);
}

/** In both themes. The layout's frame holds the document's own colours, and runs no script of axe's either. */
export async function expectAccessiblePreview(page: Page, where: string): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const axe = new AxeBuilder({ page }).setLegacyMode().include('#preview');
    const { violations } = await axe.options({ resultTypes: ['violations'], iframes: false }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, `${where}, ${colorScheme}`).toEqual([]);
  }
}

/** The stored text that the page takes the selection for. */
export async function selectedText(page: Page, path: string): Promise<string | undefined> {
  const source = withoutTypes(readFileSync('src/ui/preview/selected-range.ts', 'utf8')).replace('export ', '');
  const range = await page.evaluate<[number, number] | undefined>(`(() => { ${source}; return selectedRange(); })()`);
  return range && (await page.evaluate((path) => window.onceover.text(path), path)).slice(...range);
}

/** Each piece that is drawn must be the stored text at the offset that it names. Gives how many there are. */
export async function expectTrueOffsets(page: Page, path: string): Promise<number> {
  const { count, wrong } = await panel(page).evaluate(async (element, path) => {
    const text = await window.onceover.text(path);
    const root = element.querySelector('iframe')?.contentDocument ?? element;
    const pieces = [...root.querySelectorAll<HTMLElement>('[data-at]:not([data-end])')];
    const words = (stretch: string) => stretch.replace(/\s/g, '');
    const isRight = ({ dataset, textContent }: HTMLElement) =>
      words(text.slice(Math.max(0, Number(dataset.at)), Number(dataset.at) + textContent.length + 9)).startsWith(
        words(textContent),
      );
    return { count: pieces.length, wrong: pieces.filter((piece) => !isRight(piece)).map((piece) => piece.outerHTML) };
  }, path);
  expect.soft(wrong, path).toEqual([]);
  return count;
}
