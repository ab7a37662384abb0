import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import { fixture, SAMPLES } from '../../extract/media/samples.ts';
import { expect, test } from '../../support/fixtures.ts';
import { button, hits, preview, search, selectedHit } from '../user.ts';

/** The samples are red on the left and blue on the right. This gives the side that is red as they are shown. */
const redSide = (picture: Locator) =>
  picture.evaluate(async (element: HTMLImageElement) => {
    await element.decode?.();
    const context = new OffscreenCanvas(4, 4).getContext('2d')!;
    context.drawImage(element, 0, 0, 4, 4);
    const isRed = (x: number, y: number) => context.getImageData(x, y, 1, 1).data[0] > 200;
    const corners = [isRed(0, 0), isRed(3, 0), isRed(0, 3), isRed(3, 3)].map(Number).join('');
    return { '1010': 'left', '1100': 'top', '0011': 'bottom' }[corners];
  });

test('pictures of every kind are a grid of thumbnails, which outlast the permission', async ({ app, folder }) => {
  const sides = { 'photo.heic': 'left', 'photo.tif': 'left', 'raw.raf': 'left', 'raw.nef': 'top', 'raw.cr3': 'bottom' };
  const many = Array.from({ length: 90 }, (_, n) => [
    `many/${n}.jpg`,
    Buffer.concat([fixture('windows.jpg'), Buffer.of(n)]),
  ]);
  await app.add(
    folder('f', {
      ...Object.fromEntries([...Object.keys(sides), 'song.flac'].map((name) => [`kinds/${name}`, SAMPLES[name]])),
      'kinds/cut.jpg': fixture('photo.jpg').subarray(0, 300),
      ...Object.fromEntries(many),
    }),
  );
  const tile = (name: string) => hits(app.page).filter({ hasText: name });
  const { page } = app;

  await test.step('hits without a picture offer no grid', async () => {
    await search(page, 'album:"low tide"');
    await expect(hits(page)).toHaveCount(1);
    await expect(button(page, 'Show as thumbnails')).toBeHidden();
    expect(app.host.requests.filter((path) => path.startsWith('readers/'))).toEqual([]);
  });

  await test.step('each kind is the right way up, in the grid and in the preview', async () => {
    await search(page, 'folder:f/kinds');
    await button(page, 'Show as thumbnails').click();
    for (const [name, side] of Object.entries(sides)) expect(await redSide(tile(name).locator('img')), name).toBe(side);
    await expect(tile('cut.jpg')).toContainText('No thumbnail');
    await tile('photo.heic').click();
    await expect(preview(page)).toContainText('photo.heic');
    await expect.poll(() => redSide(preview(page).locator('canvas').first())).toBe('left');
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.hit-grid').analyze();
    expect(violations).toEqual([]);
  });

  await test.step('the keys move in two directions and pick, and only what is in view is drawn', async () => {
    await search(page, 'folder:f/many');
    await tile('.jpg').and(page.locator('[aria-setsize="90"]')).first().click();
    const start = (await selectedHit(page).boundingBox())!;
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => selectedHit(page).boundingBox()).toMatchObject({ x: start.x, y: start.y + start.height });
    await page.keyboard.press('Shift+ArrowRight');
    await expect(hits(page).and(page.locator('[aria-checked=true]'))).toHaveCount(2);
    expect(await hits(page).count()).toBeLessThan(45);
  });

  await test.step('after a restart, those that were shown need no folder', async () => {
    await app.restart();
    await search(app.page, 'folder:f/kinds');
    expect(await redSide(tile('photo.heic').locator('img'))).toBe('left');
    await search(app.page, 'folder:f/many');
    await tile('.jpg').and(app.page.locator('[aria-setsize="90"]')).first().click();
    await app.page.keyboard.press('End');
    await expect(selectedHit(app.page)).toContainText('Folder not connected');
  });
});
