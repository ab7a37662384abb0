import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from '../../support/fixtures.ts';
import { box, button, download, hits, messages, preview, search, selectedHit } from '../user.ts';

async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .include('.search-view')
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
}

test('the hits are a table with chosen columns, and the room to read is the user’s', async ({ app, page, folder }) => {
  const notes = Array.from({ length: 70 }, (_, n) => [
    `note ${n}.txt`,
    `An eider, ${'and an eider '.repeat(n % 3)}on day ${n}.`,
  ]);
  const titled = (title: string) => `<title>${title}</title><p>One eider.`;
  await app.add(folder('f', { ...Object.fromEntries(notes), 'a.html': titled('Zebra'), 'b.html': titled('émeu') }));
  const headings = page.getByRole('group', { name: 'Columns', exact: true });
  const splitter = page.getByRole('separator', { name: 'Width of the hits' });
  const widthOf = async (name: string) => (await page.getByRole('region', { name, exact: true }).boundingBox())!.width;
  await search(page, 'eider');

  await test.step('every match is exported', async () => {
    await page.evaluate(() => (window.showSaveFilePicker = undefined));
    await button(page, 'Export hits').click();
    const csv = String(await download(page, button(page, 'Every match as CSV')));
    expect(csv.trim().split('\r\n')).toHaveLength(1 + 141);
    expect(csv).toContain('"f/note 2.txt","",0,3,3,"","An eider, and an eider and an","eider","on day 2."');
    await expect(messages(page)).toContainText('Exported 141 matches in 72 hits');
  });

  await test.step('columns are chosen and sorted', async () => {
    await button(page, 'Show as a table').click();
    await button(page, 'Choose columns').click();
    for (const name of ['Title', 'SHA-256']) await page.getByRole('checkbox', { name, exact: true }).check();
    await page.keyboard.press('Escape');
    await button(headings, /^Title/).click();
    await expect(hits(page).nth(0)).toContainText(/émeu.*[\da-f]{64}/);
    await expect(hits(page).nth(1)).toContainText('Zebra');
    await button(headings, /^Name/).click();
    await button(headings, /^Name/).click();
    await expect(hits(page).first()).toContainText('note 69.txt');
    expect(await hits(page).count()).toBeLessThan(40);
  });

  await test.step('with the keys and the selection of the list', async () => {
    await hits(page).first().getByText('note 69.txt').click();
    await page.keyboard.press('End');
    await expect(selectedHit(page)).toContainText('a.html');
    await expect(selectedHit(page)).toBeInViewport();
    await page.keyboard.press('Shift+ArrowUp');
    await expect(hits(page).and(page.locator('[aria-checked=true]'))).toHaveCount(2);
    await expectAccessible(page);
  });

  await test.step('the splitter and the columns are remembered', async () => {
    const { x, y } = (await splitter.boundingBox())!;
    const before = await widthOf('Results');
    await page.mouse.move(x + 2, y + 200);
    await page.mouse.down();
    await page.mouse.move(x + 2 - 100, y + 200);
    await page.mouse.up();
    await splitter.press('ArrowLeft');
    await expect.poll(() => widthOf('Results')).toBeCloseTo(before - 132, -0.5);
    await page.reload();
    await expect(button(headings, /^Title/)).toBeAttached();
    expect(await widthOf('Results')).toBeCloseTo(before - 132, -0.5);
  });

  await test.step('the preview takes the window, and gives it back', async () => {
    await button(preview(page), 'Full window').click();
    await expect.poll(() => widthOf('Preview')).toBe(page.viewportSize()!.width);
    await expect(box(page)).toBeHidden();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('listbox', { name: 'Hits' })).toBeFocused();
    await page.keyboard.press('f');
    await expect(box(page)).toBeHidden();
    await page.keyboard.press('/');
    await expect(box(page)).toBeFocused();
  });
});
