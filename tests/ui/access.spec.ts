import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '../support/fixtures.ts';
import { button, hits, preview, search, show, trySample } from './user.ts';

async function expectAccessible(page, where) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      where,
    )
    .toEqual([]);
  const overflow = await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth);
  expect.soft(overflow, `${where} scrolls sideways`).toBe(0);
}

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  test.describe(() => {
    test.use({ launch: { colorScheme, viewport: { width, height: 800 }, reducedMotion: 'reduce' } });

    test(`every view is accessible in the ${colorScheme} theme, ${width} px wide`, async ({ page }) => {
      await expect(button(page, 'Choose a folder')).toBeVisible();
      await expectAccessible(page, 'the first screen');
      await trySample(page);
      await search(page, 'prisms');
      await expect(hits(page).locator('mark').first()).toBeVisible();
      await button(page, 'Search help').click();
      await expectAccessible(page, 'hits and help');
      await page.keyboard.press('Escape');

      await hits(page).filter({ hasText: 'arrive on Thursday' }).first().click();
      await button(page, 'List all matches').click();
      await expect(page.getByRole('region', { name: 'All matches' }).locator('mark')).toHaveCount(2);
      await expectAccessible(page, 'the preview');
      await page.getByRole('tab', { name: 'Details' }).click();
      await expect(preview(page)).toContainText('harbour@example.org');
      await expectAccessible(page, 'the details');

      for (const view of ['Overview', 'Batch', 'Duplicates', 'Audit', 'Who and what', 'Storage', 'Folders']) {
        await show(page, view);
        await expect(page.getByRole('main').getByRole('heading', { level: 2 })).toContainText(
          view === 'Batch' ? 'Search-term report' : view,
        );
        await expect(page.getByText('Loading…')).toHaveCount(0);
        await expectAccessible(page, view);
      }
      await button(page, 'Settings').click();
      await expectAccessible(page, 'the settings');
    });
  });
}

test.describe(() => {
  test.use({ launch: { colorScheme: 'light', viewport: { width: 360, height: 700 } } });

  test('on a phone the filters are a drawer, the preview covers the hits, and the theme can be switched', async ({
    page,
  }) => {
    await trySample(page);
    await button(page, 'Filters').click();
    await button(page, /^Spreadsheets/).click();
    await page.keyboard.press('Escape');
    await expect(preview(page)).toBeHidden();
    await hits(page).filter({ hasText: 'Supplies' }).click();
    await expect(preview(page)).toContainText('Clock oil');
    await page.goBack();
    await expect(preview(page)).toBeHidden();

    await button(page, 'Menu').click();
    await button(page, 'Theme').click();
    await page.reload();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  });
});
