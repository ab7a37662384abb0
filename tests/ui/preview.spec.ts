import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures.ts';
import { box, button, download, dropFolder, hits, preview, search, statusBar, trySample } from './user.ts';

const SURVEY = readFileSync('public/sample/Reports/Island-survey.pdf');
const tab = (page, name) => preview(page).getByRole('tab', { name });

test('the preview lands on the match in a PDF, a mail and a picture, and tells what is known', async ({
  app,
  page,
}) => {
  await trySample(page);

  await test.step('a PDF opens as pages at the match', async () => {
    await search(page, 'nesting');
    await expect(tab(page, 'Pages')).toHaveAttribute('aria-selected', 'true');
    await expect(preview(page)).toContainText('Page 3 · 1 of 1');
    await expect(preview(page).locator('canvas').last()).toBeInViewport();
    const mark = preview(page).locator('.viewer-mark.current');
    await expect(mark).toBeInViewport();
    await preview(page)
      .locator('.preview-panel [tabindex="0"]')
      .evaluate((pages) => pages.scrollTo(0, 0));
    await expect(mark).not.toBeInViewport();
    await button(page, 'Next match').click();
    await expect(mark).toBeInViewport();
    await tab(page, 'Text').click();
    await expect(preview(page).locator('mark.current')).toHaveText('nesting');
  });

  await test.step('details give the hash, the score, the addresses and the copies', async () => {
    await tab(page, 'Details').click();
    await expect(preview(page)).toContainText(createHash('sha256').update(SURVEY).digest('hex'));
    await expect(page.getByRole('group', { name: 'Why this hit' })).toContainText(/nesting.*\d\.\d\d/);
    await expect(page.getByRole('group', { name: 'Identical copies' })).toContainText('.pdf');
    await expect(page.getByRole('group', { name: 'Similar files' })).toContainText('Lighthouse sample/');
    await button(preview(page), 'survey@example.org').click();
    await expect(box(page)).toHaveValue('email:"survey@example.org"');
    await expect(hits(page)).toHaveText([/Island survey/]);
  });

  await test.step('mail shows its headers, and its attachment can be read and saved', async () => {
    await search(page, 'crane');
    await expect(preview(page).getByRole('term')).toHaveText(['From', 'To', 'Subject', 'Date']);
    await button(preview(page), 'packing-list.csv').click();
    await expect(preview(page)).toContainText('Brass reed');
    await button(page, 'More actions').click();
    expect((await download(page, button(page, 'Save a copy'))).toString()).toMatch(/^crate,contents/);
  });

  await test.step('the path is copied, and its folder searched', async () => {
    await app.context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await button(page, 'More actions').click();
    await button(page, 'Copy the path').click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe('Lighthouse sample/Mail/Lens-delivery.eml!/packing-list.csv');
    await button(page, 'More actions').click();
    await button(page, 'Search in this folder').click();
    await expect(box(page)).toHaveValue('crane folder:"Lighthouse sample/Mail"');
  });

  await test.step('a picture shows, after a reload too', async () => {
    await search(page, 'notice.png');
    await page.reload();
    await expect(preview(page).locator('canvas, img').first()).toBeVisible();
  });
});

test('a long log is stepped through and scrolled a window at a time, without the folder', async ({
  app,
  page,
  folder,
}) => {
  const lines = Array.from({ length: 100_000 }, (_, n) => `line ${n} ${n % 1000 === 500 ? 'petrel' : 'all quiet'}`);
  await dropFolder(app, folder('logs', { 'big.log': lines.join('\n'), 'survey.pdf': SURVEY }));
  await app.restart();
  page = app.page;
  await expect(statusBar(page)).toContainText('Reconnect logs');

  const text = page.getByRole('document', { name: 'Text of the file' });
  const expectAt = async (line) => {
    await expect(text).toContainText(`line ${line} petrel`);
    await expect(text.locator('mark.current')).toBeInViewport();
    expect((await text.textContent()).length).toBeLessThan(60_000);
  };
  await search(page, 'petrel');
  await expect(preview(page)).toContainText('1 of 100');
  await expectAt(500);
  await button(page, 'Previous match').click();
  await expect(preview(page)).toContainText('100 of 100');
  await expectAt(99_500);
  await page.keyboard.press('n');
  await button(page, 'List all matches').click();
  await button(page, '60 later').click();
  await button(page, /^43 .*line 42500/).click();
  await expectAt(42_500);

  await test.step('scrolling on brings the next lines, in order and each once', async () => {
    await expect(async () => {
      await text.evaluate((element) => element.scrollBy(0, 4000));
      expect(await text.textContent()).toContain('line 44500 petrel');
    }).toPass({ intervals: [20] });
    const shown = (await text.textContent()).trimEnd().split('\n');
    const first = lines.indexOf(shown[0]);
    expect(shown).toEqual(lines.slice(first, first + shown.length));
    await text.press('End');
    await expect(text).toContainText('line 99999');
  });

  await test.step('a PDF falls back to its stored text', async () => {
    await search(page, 'razorbills');
    await expect(button(preview(page), 'Reconnect')).toBeVisible();
    await expect(text.locator('mark.current')).toHaveText('razorbills');
  });
});

test('a page or a drawing opens as its source, and nothing in it runs', async ({ app, page, folder }) => {
  const script = '<script>localStorage.ran = 1</script>';
  const files = {
    'page.html': `<!doctype html><p>skua</p>${script}`,
    'drawing.svg': `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`,
  };
  await dropFolder(app, folder('web', files));
  for (const [name, source] of Object.entries(files)) {
    await search(page, `name:${name}`);
    await expect(preview(page).getByRole('heading')).toHaveText(name);
    const [opened] = await Promise.all([app.context.waitForEvent('page'), button(preview(page), 'Open').click()]);
    await expect(opened.locator('body')).toHaveText(source);
    await opened.close();
  }
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
});
