import type { Locator, Page } from '@playwright/test';
import { drawFile } from '../../extract/ocr/draw.ts';
import { fixture } from '../../extract/office/write.ts';
import { line, writePdf } from '../../extract/pdf/write-pdf.ts';
import { expect, test } from '../../support/fixtures.ts';
import { mail } from '../../support/mail.ts';
import { expectAccessiblePreview, expectTrueOffsets, panel, tab } from '../preview/reader.ts';
import { button, hits, preview, search } from '../user.ts';

const word = (page: Page, text: string) => page.locator('.viewer-text span', { hasText: text });
const menu = (page: Page) => page.getByRole('group', { name: 'Selected text' });
const expectCopied = (page: Page, text: string) =>
  expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);

/** From the margin before one word to the blank paper after another. */
async function drag(page: Page, from: Locator, to: Locator): Promise<void> {
  const [first, last] = [(await from.boundingBox())!, (await to.boundingBox())!];
  await page.mouse.move(first.x - 8, first.y + first.height / 2);
  await page.mouse.down();
  await page.mouse.move(last.x + last.width + 8, last.y + last.height / 2, { steps: 2 });
  await page.mouse.up();
}

test('text on pages, scans, slides, cells and in mail is copied with its source', async ({ app, page, folder }) => {
  test.slow();
  const pages = ['puffins', 'gannets', 'skuas', 'terns'].map((birds, n) => ({
    content: [
      line('Report of the keeper', 72, 760, 9),
      line(`We counted the ${birds} at dawn${n} and`, 72, 680, 14),
      line(`found ${birds.length} nests. Rain followed${n}.`, 72, 663, 14),
    ].join('\n'),
  }));
  const files = {
    'report.pdf': writePdf(pages),
    'scan.png': await drawFile(page, { lines: ['The keeper counted many birds', 'and several herons'] }),
    'count.csv': 'kind,remark\nauk,"seen, with a razorbill"\n',
    'works.pptx': fixture('works.pptx'),
    'a.eml': mail({ From: 'a@example.org', Subject: 'Birds', 'Message-ID': '<1@x>' }, 'Any shearwaters?'),
    'b.eml': mail({ From: 'b@example.org', Subject: 'Re: Birds', 'In-Reply-To': '<1@x>' }, 'Only petrels.'),
    'diary.txt': 'It was cold. A fulmar came by. Then it left.',
  };
  await app.context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.add(folder('p', files), { ocr: true });
  async function open(query: string, name: string): Promise<void> {
    await search(page, query);
    await hits(page).filter({ hasText: name }).click();
  }

  await test.step('on a page, by the mouse', async () => {
    await open('gannets', 'report.pdf');
    await expect(page.locator('.viewer-mark.current')).toBeInViewport();
    const [mark, over] = [
      await page.locator('.viewer-mark.current').boundingBox(),
      await word(page, 'gannets').boundingBox(),
    ];
    expect([over!.x, over!.y]).toEqual([expect.closeTo(mark!.x, -0.7), expect.closeTo(mark!.y, -0.7)]);
    await drag(page, page.locator('[data-page="2"]').getByText('We', { exact: true }), word(page, 'followed1'));
    await button(menu(page), 'Copy with source').click();
    await expectCopied(
      page,
      '“We counted the gannets at dawn1 and found 7 nests. Rain followed1.”\n— p/report.pdf, page 2',
    );
    await expectAccessiblePreview(page, 'a selection on a page');
    expect(await expectTrueOffsets(page, 'p/report.pdf')).toBeGreaterThan(15);
  });

  await test.step('over a page break, without the running head', async () => {
    for (let n = 0; n < 3; n++) await button(preview(page), 'Zoom out').click();
    await word(page, 'followed2').scrollIntoViewIfNeeded();
    await drag(page, page.locator('[data-page="2"]').getByText('found', { exact: true }), word(page, 'followed2'));
    await page.keyboard.press('c');
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(
        /^“found 7 nests\. Rain followed1\.\s+We counted the skuas[^—]*followed2\.”\n— p\/report.pdf, pages 2–3$/,
      );
    await button(preview(page), 'Fit to width').click();
    const widthOf = async (selector: string) => (await page.locator(selector).first().boundingBox())?.width ?? NaN;
    await expect.poll(async () => (await widthOf('.viewer')) - (await widthOf('.viewer-sheet'))).toBeLessThan(45);
  });

  for (const [query, name, quote] of [
    ['terns', 'report.pdf', '“We counted the terns at dawn3 and found 5 nests.”\n— p/report.pdf, page 4'],
    ['razorbill', 'count.csv', '“seen, with a razorbill”\n— p/count.csv, cell B2'],
    ['dredge', 'works.pptx', '“Dredge the basin”\n— p/works.pptx, slide 1'],
    ['fulmar', 'diary.txt', '“A fulmar came by.”\n— p/diary.txt'],
  ]) {
    await test.step(`in ${name}, by the keyboard`, async () => {
      await open(query, name);
      await expect(preview(page).locator('[data-at]', { hasText: query }).last()).toBeInViewport();
      await page.keyboard.press('s');
      await expect(menu(page)).toBeVisible();
      await page.keyboard.press('c');
      await expectCopied(page, quote);
      await page.keyboard.press('Escape');
      await expect(menu(page)).toBeHidden();
    });
  }

  await test.step('a noted passage is marked on its page', async () => {
    const start = (await app.call('text', 'p/report.pdf')).indexOf('dawn0');
    await app.call('addNote', 'p/report.pdf', { text: 'Early', start, end: start + 5 });
    await open('puffins', 'report.pdf');
    const mark = page.locator('[data-page="1"] [data-extra]');
    await expect(mark).toBeInViewport();
    expect((await mark.boundingBox())!.x).toBeCloseTo((await word(page, 'dawn0').boundingBox())!.x, -0.7);
  });

  await test.step('on a scan', async () => {
    await open('herons', 'scan.png');
    await expect(page.locator('.viewer-mark.current').first()).toBeInViewport();
    await drag(page, word(page, 'several'), word(page, 'herons'));
    await button(menu(page), 'Copy with source').click();
    await expectCopied(page, '“several herons”\n— p/scan.png, page 1, recognised text');
  });

  await test.step('in a conversation, from the message that has the words', async () => {
    await open('petrels', 'b.eml');
    await tab(page, 'Conversation').click();
    await panel(page).locator('.message-text').getByText('Any shearwaters?').selectText();
    await button(menu(page), 'Copy with source').click();
    await expectCopied(page, '“Any shearwaters?”\n— p/a.eml');
  });
});
