import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { fixture, zip } from '../../extract/office/write.ts';
import { restore } from '../../library/support.ts';
import { expect, test } from '../../support/fixtures.ts';
import { button, dropFolder, hits, preview, statusBar } from '../user.ts';
import {
  currentMark,
  expectAccessiblePreview,
  expectTrueOffsets,
  look,
  pages,
  panel,
  selectedText,
  tab,
} from './reader.ts';

const named = (stem: string, extensions: string): string[] =>
  extensions.split(' ').map((extension) => `${stem}.${extension}`);
const [LEASES, ACCOUNTS, WORKS] = [
  named('lease', 'odt rtf doc docx'),
  named('accounts', 'ods xls xlsx'),
  named('works', 'odp ppt pptx'),
];
const ROWS = 300_000;

test('documents, sheets, slides and code keep their shape, and all but a layout without the folder', async ({
  app,
  page,
  folder,
}) => {
  test.slow();
  await dropFolder(
    app,
    folder('desk', {
      ...Object.fromEntries([...LEASES, ...ACCOUNTS, ...WORKS].map((name) => [name, fixture(name)])),
      'export.js': `${'// filler\n'.repeat(999)}post("news\\nharvest at the p\\u00e9pini\\u00e8re");\n${'// filler\n'.repeat(300)}`,
      'long.csv': `id;bird;note\n${Array.from({ length: ROWS - 1 }, (_, n) => `${n + 2};;${n === 249_998 ? '"a ""heron"""' : 'x'}\n`).join('')}`,
    }),
  );
  const status = () => preview(page).getByRole('group', { name: 'Matches' });

  await test.step('a docx shows its own layout and picture, with its matches', async () => {
    await look(page, 'lease.docx', 'sluice OR pennant OR μg');
    await expect(tab(page, 'Layout')).toHaveAttribute('aria-selected', 'true');
    await expect(pages(page).locator('mark')).toHaveText(['sluice', 'μ', 'g', 'sluice']);
    await expect(pages(page).locator('img')).toHaveJSProperty('naturalWidth', 2);
    await pages(page)
      .getByText('Payments')
      .dblclick({ position: { x: 5, y: 5 } });
    expect(await selectedText(page, 'desk/lease.docx')).toBe('Payments');
    await page.keyboard.press('p');
    await expect(pages(page).locator('td mark.current')).toBeInViewport();
    expect(await expectTrueOffsets(page, 'desk/lease.docx')).toBeGreaterThan(20);
    await expectAccessiblePreview(page, 'the layout');
  });

  await app.restart();
  page = app.page;
  await expect(statusBar(page)).toContainText('Reconnect desk');

  for (const name of LEASES) {
    await test.step(`${name} has its headings, numbers and table`, async () => {
      await look(page, name, 'refund');
      await expect(panel(page).getByRole('heading')).toHaveText(['Lease of the boathouse', 'Payments']);
      const clause = panel(page).getByRole('listitem').nth(2);
      expect(`${await clause.getAttribute('data-marker')} ${await clause.textContent()}`).toMatch(/\(b\)\skeep copper/);
      await expect(panel(page).getByRole('row').nth(1).getByRole('cell')).toHaveText([/Refund/, '', '450']);
      await expect(panel(page).getByRole('cell', { name: 'Balance' })).toHaveAttribute('colspan', '2');
      await expect(currentMark(page)).toHaveText('Refund');
      await expectTrueOffsets(page, `desk/${name}`);
    });
  }
  await expectAccessiblePreview(page, 'a document');

  const cell = (row: number, column: number) => panel(page).locator(`[data-row="${row}"] [data-column="${column}"]`);
  for (const name of ACCOUNTS) {
    await test.step(`${name} is a grid, in which a credit stands under Credit`, async () => {
      await look(page, name, 'sluice OR dredger');
      await preview(page).getByRole('button', { name: 'Bank' }).click();
      for (const [row, column, text] of [
        [1, 3, 'Credit'],
        [5, 2, ''],
        [5, 3, '450.00'],
        [2, 2, '2,345.60'],
      ] as const) {
        await expect(cell(row, column)).toHaveText(text);
      }
      await expectTrueOffsets(page, `desk/${name}`);
    });
  }
  await test.step('matches are stepped through across sheets and comments', async () => {
    await look(page, 'accounts.xlsx', 'repair OR spare OR dredger');
    await expect(hits(page)).toContainText(/cell (A2|AB1)/);
    await button(page, 'List all matches').click();
    await button(page, /^1 /).click();
    await button(page, 'List all matches').click();
    await expect(status()).toContainText('Bank, cell A2');
    await button(page, 'Next match').click();
    await expect(panel(page)).toContainText('In a comment or link on row 5: Promised by the dredger');
    await expectAccessiblePreview(page, 'a grid');
    await button(page, 'Next match').click();
    await expect(cell(1, 28).locator('mark.current')).toBeInViewport();
    await tab(page, 'Text').click();
    await expect(panel(page).locator('.text-divider').filter({ hasText: /\w/ })).toHaveText(['Bank', 'Stock']);
  });

  await test.step('a long CSV file opens at its cell, under its header, and is never all in the page', async () => {
    await look(page, 'long.csv', 'heron');
    await expect(status()).toContainText('Cell C250000');
    await expect(cell(250_000, 3)).toHaveText('a "heron"');
    await expect(cell(1, 2)).toHaveText('bird');
    await hits(page).first().click();
    await page.keyboard.press('Enter');
    await page.keyboard.press('End');
    await expect(cell(ROWS, 1)).toHaveText(String(ROWS));
    await expect(cell(ROWS, 1)).toBeInViewport();
    expect(await panel(page).getByRole('row').count()).toBeLessThan(50);
    await button(page, 'Next match').click();
    await expect(cell(250_000, 3)).toBeInViewport();
  });

  for (const name of WORKS) {
    await test.step(`${name} shows one slide at a time, with its notes`, async () => {
      await look(page, name, 'dearest');
      await expect(panel(page)).toContainText('Slide 3 of 3');
      await expect(currentMark(page)).toHaveText('dearest');
      await button(page, 'Previous slide').click();
      await expect(panel(page)).toContainText('No text on this slide');
      await panel(page).getByRole('document').press('ArrowLeft');
      await expect(panel(page).getByRole('heading')).toHaveText('Winter works');
      await expect(panel(page).getByRole('listitem')).toHaveText(['Dredge the basin', 'Mend the sluice']);
      await expect(panel(page).getByRole('note')).toHaveText('Ask about the crane.');
    });
  }
  await expectAccessiblePreview(page, 'a slide');

  await test.step('code has its line numbers and its escapes; the keys scroll it, and Next match returns', async () => {
    await look(page, 'export.js', '"harvest at the pépinière"');
    await expect(panel(page).locator('[data-line="1000"]')).toHaveText(
      String.raw`post("news\nharvest at the p\u00e9pini\u00e8re");`,
    );
    await expect(currentMark(page)).toBeInViewport();
    await panel(page).locator('[data-line="1000"]').selectText();
    expect(await selectedText(page, 'desk/export.js')).toBe('post("news harvest at the pépinière");\n');
    await expectAccessiblePreview(page, 'code');
    await hits(page).first().click();
    await page.keyboard.press('Enter');
    await page.keyboard.press('PageDown');
    await expect(currentMark(page)).not.toBeInViewport();
    await button(page, 'Next match').click();
    await expect(currentMark(page)).toBeInViewport();
  });
});

test('a sheet that the release indexed is shown as text, and says that its columns may mislead', async ({
  app,
  page,
}) => {
  await restore(app, readFileSync('tests/library/fixtures/format-1.onceover'));
  await look(page, 'Supplies.xlsx');
  await expect(preview(page).getByRole('tab')).toHaveText(['Text', 'Details']);
  await expect(panel(page)).toContainText('Empty cells are left out here');
  expect(await expectTrueOffsets(page, 'sample/Accounts/Supplies.xlsx')).toBeGreaterThan(0);
});

test('pages, Markdown, mail and layouts are rendered, and nothing in them runs or loads', async ({
  app,
  page,
  folder,
  host,
}) => {
  const bait = `${host.url}bait`;
  const run = 'top.localStorage.ran=1';
  const html = `<h1>Notice</h1><p onclick="${run}">A <b>skua</b> <a href="javascript:${run}">is here</a><img src="${bait}" onerror="${run}">
<script>${run}</script><script src="${bait}"></script><iframe src="${bait}"></iframe><link rel="stylesheet" href="${bait}">
<style>p{background:url(${bait})}</style><svg onload="${run}"></svg><meta http-equiv="refresh" content="0;url=${bait}">`;
  const lease = unzipSync(fixture('lease.docx'));
  const edited = (part: string, before: string, added: string) => ({
    [part]: Buffer.from(lease[part])
      .toString()
      .replace(before, added + before),
  });
  const related = (id: string, type: string, target: string, mode = 'External') =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}" TargetMode="${mode}"/>`;
  const files = {
    'page.html': html,
    'notes.md': `# Notice\n\nA **skua** [is here](javascript:${run}) ![](${bait})\n\n${html.replace(/<h1>.*?<\/h1>|skua|is here/g, '')}`,
    'mail.eml': `From: a@example.org\nSubject: Birds\nContent-Type: text/html\n\n${html}`,
    'word.docx': zip({
      ...lease,
      'word/chunk.html': html.replace('skua', ''),
      ...edited(
        'word/_rels/document.xml.rels',
        '</Relationships>',
        related('l', 'hyperlink', `javascript:${run}`) +
          related('i', 'image', bait) +
          related('c', 'aFChunk', 'chunk.html', 'Internal'),
      ),
      ...edited(
        'word/document.xml',
        '<w:sectPr>',
        `<w:p><w:hyperlink r:id="l"><w:r><w:t>A skua is here</w:t></w:r></w:hyperlink><w:r><w:pict><v:shape style="width:9pt;background:url(${bait})"><v:imagedata r:id="i"/></v:shape></w:pict></w:r></w:p><w:altChunk r:id="c"/>`,
      ),
    }),
  };
  await dropFolder(app, folder('web', files));
  const fetched: string[] = [];
  app.context.on('requestfinished', (request) => fetched.push(request.url()));

  for (const name of ['page.html', 'notes.md', 'mail.eml']) {
    await look(page, name, 'skua');
    await expect(panel(page).getByRole('heading')).toHaveText('Notice');
    await expect(panel(page).locator('strong mark.current')).toHaveText('skua');
    await panel(page).getByText('is here').first().click();
    await expect(
      panel(page).locator('script, style, iframe, link, meta, img, svg, [href], [src], [onclick]'),
    ).toHaveCount(0);
  }
  await expectAccessiblePreview(page, 'a mail');

  await look(page, 'word.docx', 'skua');
  await pages(page).locator('mark.current').click();
  await expect(panel(page).locator('iframe')).toHaveAttribute('sandbox', 'allow-same-origin');
  await expect(pages(page).locator('script, iframe, a[href], [src^=http], [href^=http], [style*="url("]')).toHaveCount(
    0,
  );
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
  expect(fetched.filter((url) => url.includes('bait'))).toEqual([]);
});
