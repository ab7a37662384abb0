import type { Page } from '@playwright/test';
import { drawFile, drawGrey } from '../../extract/ocr/draw.ts';
import { writeTiff } from '../../extract/ocr/write-tiff.ts';
import { greyImage, line, scannedPage, writePdf } from '../../extract/pdf/write-pdf.ts';
import { expect, test } from '../../support/fixtures.ts';
import { button, hits, preview, search } from '../user.ts';

/** The current mark's sheet, its middle in percent of that sheet, and whether ink has been drawn under it. */
function currentMark(page: Page) {
  return page
    .locator('.viewer-mark.current')
    .first()
    .evaluate((mark) => {
      const sheet = mark.parentElement!;
      const [box, paper, canvas] = [
        mark.getBoundingClientRect(),
        sheet.getBoundingClientRect(),
        sheet.querySelector('canvas'),
      ];
      const scale = (canvas?.width ?? 0) / paper.width;
      const under = [box.x - paper.x, box.y - paper.y, box.width, box.height].map((length) => length * scale);
      return {
        sheet: sheet.querySelector('[role=img]')!.ariaLabel,
        x: ((box.x + box.width / 2 - paper.x) / paper.width) * 100,
        y: ((box.y + box.height / 2 - paper.y) / paper.height) * 100,
        inked: canvas
          ?.getContext('2d')!
          .getImageData(...under)
          .data.some((level) => level < 100),
      };
    });
}

async function expectMark(page: Page, number: number, x: number, y: number): Promise<void> {
  // A mark may be replaced while it is measured, and a poll gives up at the first error.
  await expect
    .poll(() => currentMark(page).catch(String))
    .toEqual({ sheet: `Page ${number}`, x: expect.closeTo(x, -0.7), y: expect.closeTo(y, -0.7), inked: true });
  await expect(page.locator('.viewer-mark.current').first()).toBeInViewport();
}

async function open(page: Page, query: string, name: string): Promise<void> {
  await search(page, query);
  await hits(page).filter({ hasText: name }).click();
}

test('the viewer lands on each match, and marks it where it is drawn', async ({ app, folder }) => {
  const { page } = app;
  const pages = Array.from({ length: 40 }, (_, at) => ({ content: line(`Plain page ${at + 1}`) }));
  // Narrow letters come first, so that a box placed by counting characters would miss.
  pages[29] = { content: line('illicit little lilies fill it till puffin WWW MMM', 72, 100, 20) };
  pages[35] = { content: line('puffin', 400, 600, 20), entries: '/Rotate 90' };
  pages[9] = { content: line('hand back every', 300, 200, 20) + line('Gull Lane 10', 72, 30, 9) };
  pages[10] = { content: line('borrowed key', 72, 600, 20) + line('Gull Lane 11', 72, 30, 9) };
  const writing = (word: string) => ({ lines: ['The keeper counted many birds', word] });
  const scan = await drawGrey(page, writing('herons'));
  const files = {
    'long.pdf': writePdf(pages, { catalog: '/PageLabels<</Nums[0<</S/r>>]>>', trailer: '/Info<</Title(untitled)>>' }),
    'scan.pdf': writePdf(['Typed', scannedPage(100, scan)], { objects: [greyImage(scan)] }),
    'turned.png': await drawFile(page, { ...writing('ravens'), degrees: 180 }),
    'fax.tif': writeTiff([await drawGrey(page, { lines: [] }), scan, await drawGrey(page, writing('eagles'))]),
  };
  await app.add(folder('papers', files), { ocr: true });

  await test.step('far into a PDF, with few pages drawn', async () => {
    await open(page, 'puffin', 'long.pdf');
    await expectMark(page, 30, 47, 87);
    expect(await page.locator('.viewer-sheet').count()).toBeLessThan(8);
  });

  await test.step('on a turned page, and after zooming in', async () => {
    await button(preview(page), /^Next match/).click();
    await expectMark(page, 36, 77, 69);
    await button(preview(page), 'Zoom in').click();
    await expectMark(page, 36, 77, 69);
  });

  await test.step('across a page break and in the running foot there, with the printed label', async () => {
    await open(page, '"every borrowed"', 'long.pdf');
    await expectMark(page, 10, 69, 74);
    await expect(page.locator('.viewer-mark.current')).toHaveCount(2);
    await expect(hits(page)).toHaveText([/^long\.pdf.*Page 10 \(x\)/]);
    await expect(preview(page)).toContainText('Page 10 (x) of 40');
    await open(page, '"Lane 11"', 'long.pdf');
    await expectMark(page, 11, 17, 96);
  });

  await test.step('on a scanned page, an upside-down picture and a fax', async () => {
    await open(page, 'herons', 'scan.pdf');
    await expectMark(page, 2, 16, 49);
    await open(page, 'ravens', 'turned.png');
    await expectMark(page, 1, 84, 51);
    await open(page, 'eagles', 'fax.tif');
    await expectMark(page, 3, 16, 50);
    await expect(preview(page)).toContainText('Page 3 of 3');
  });
});
