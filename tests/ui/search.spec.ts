import Papa from 'papaparse';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { box, button, download, dropFolder, hits, hitsArrived, messages, preview } from './user.ts';
import { search, selectedHit, trySample } from './user.ts';

test('a new user tries the sample offline, and finds a word while still typing it', async ({ app, page }) => {
  await expect(page.getByText('nothing is uploaded')).toBeVisible();
  await expect(box(page)).toHaveCount(1);
  await app.goOffline();
  await trySample(page);

  await test.step('an empty query lists the files, the newest first', async () => {
    await page.getByLabel('Dates are by').selectOption('File’s time');
    await expect(hits(page).first()).toContainText('Read-me.md');
  });

  await test.step('the last word is a prefix, and can be completed', async () => {
    await box(page).pressSequentially('kittiw');
    await expect(hits(page)).toHaveText([/Island survey 2024.*\+1 copy.*KB.*Page 2/]);
    await expect(hits(page).locator('mark')).toHaveText('Kittiwakes');
    await expect(messages(page)).toContainText('1 hit found');
    await button(page.getByRole('group', { name: 'Completions' }), 'kittiwakes').click();
    await expect(box(page)).toHaveValue(/^kittiwakes ?$/);
  });

  await test.step('copies, word forms and any word can be switched', async () => {
    await button(page, 'Show copies').click();
    await expect(hits(page)).toHaveCount(2);
    await search(page, 'kittiwake');
    await button(page, 'Exact words').click();
    await button(page, 'Other word forms too (2 hits)').click();
    await search(page, 'kittiwakes wick');
    await expect(page.getByText('Nothing matches')).toBeVisible();
    await button(page, 'Any word').click();
    await expect(hits(page)).toHaveCount(4);
    await button(page, 'Any word').click();
  });

  await test.step('a mistake gets a suggestion or a hint', async () => {
    await search(page, 'parrafin');
    await button(page, 'paraffin').click();
    await expect(hits(page).filter({ hasText: 'Supplies' })).toContainText('Stores, cell A4');
    await search(page, 'modified:yesterdayish');
    await expect(page.getByRole('region', { name: 'Results' })).toContainText('yesterdayish');
  });

  await test.step('a question gets the best matches, says what each lacks, and offers all words', async () => {
    await search(page, 'where do the kittiwakes and walruses nest?');
    await expect(hits(page).first()).toContainText(/Island survey.*Lacks: walruses/s);
    await button(page, 'Require all words').click();
    await expect(page.getByText('Nothing matches')).toBeVisible();
    await button(page, 'All words').click();
  });

  await test.step('a legal habit is one click from being read as meant, and a broken query names its place', async () => {
    const results = page.getByRole('region', { name: 'Results' });
    await search(page, 'kittiw! and not walrus');
    await button(page, 'Read it as legal syntax').click();
    await expect(results).toContainText('Read as: words that begin “kittiw” AND NOT “walrus”');
    await expect(hits(page)).toHaveCount(2);
    await search(page, '(kittiw! w/5 nest');
    await expect(results).toContainText('At character 1, “(” is never closed.');
    await button(page, 'Legal syntax').click();
  });

  await test.step('the help beside the box runs its examples', async () => {
    await button(page, 'Search help').click();
    await button(page, /^\*\.pdf/).click();
    await expect(hits(page)).toHaveText([/Island survey/, /Island survey/]);
    await button(page, 'Search help').click();
    await page.getByText('All fields and filters').click();
    await button(page, /^type:mail/).click();
    await expect(hits(page)).toHaveText([/Lens-delivery/]);
  });
});

test('filters write the query, the address keeps it, and Back undoes each step', async ({ page }) => {
  await trySample(page);
  const filters = page.getByRole('region', { name: 'Filters' });
  await search(page, 'lens');
  for (const [choice, query] of [
    [/^Reports/, 'lens folder:"Lighthouse sample/Reports"'],
    [/^PDFs 1/, 'lens folder:"Lighthouse sample/Reports" type:pdf'],
    [/^English/, 'lens folder:"Lighthouse sample/Reports" type:pdf lang:en'],
    ['Clear the folder filter', 'lens type:pdf lang:en'],
    ['Under 100 KB', 'lens type:pdf lang:en size:<100KB'],
  ]) {
    await button(filters, choice).click();
    await expect(box(page)).toHaveValue(query);
  }
  await expect(hits(page)).toHaveText([/Island survey/]);
  await page.goBack();
  await expect(box(page)).toHaveValue('lens type:pdf lang:en');

  await test.step('dragging across the dates writes a range', async () => {
    await button(page, 'Clear the search').click();
    await filters.getByLabel('Dates are by').selectOption('File’s time');
    await expect(hits(page).first()).toContainText('Read-me.md');
    const { x, y, width } = await filters.getByRole('img', { name: 'Hits by date' }).boundingBox();
    await page.mouse.move(x + width - 1, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.9, y + 20);
    await page.mouse.up();
    await expect(box(page)).toHaveValue(/^modified:\[2025-0[34] TO 2025-06\]$/);
    await search(page, '');
    await filters.getByLabel('Last date').selectOption('Oct 2023');
    await expect(box(page)).toHaveValue('modified:[2023-01 TO 2023-10]');
    await expect(hits(page)).toHaveCount(4);
    await filters.getByLabel('Last date').selectOption('Jun 2025');
    await expect(box(page)).toHaveValue('modified:[2023-01 TO 2025-06]');
    await page.goBack();
  });

  await test.step('query, sort and selection survive a reload', async () => {
    await page.getByLabel('Sort').selectOption('Name, Z to A');
    await expect(hits(page)).toHaveText([/Tending/, /Old-logs/, /january/, /april/]);
    await hits(page).nth(2).click();
    await page.reload();
    await expect(selectedHit(page)).toContainText('january.log');
    await expect(hits(page).first()).toContainText('Tending');
    await expect(preview(page)).toContainText('power failed in storm');
  });

  await test.step('searches are remembered and can be saved', async () => {
    const kept = page.getByRole('group', { name: 'Saved and recent searches' });
    await button(page, 'Saved and recent searches').click();
    await button(kept, 'lens').click();
    await button(page, 'Saved and recent searches').click();
    await button(kept, 'Save this search').click();
    await expect(messages(page)).toContainText('Search saved');
    await expect(button(page, 'Saved and recent searches')).toBeFocused();
    await page.reload();
    await button(page, 'Saved and recent searches').click();
    await expect(button(kept, 'Forget lens')).toBeVisible();
    await page.keyboard.press('Escape');
  });

  await test.step('a search without Enter is a step for Back, and is kept with its switches and order', async () => {
    const kept = page.getByRole('group', { name: 'Saved and recent searches' });
    await box(page).fill('paraffin');
    await box(page).fill('kittiw');
    await page.goBack();
    await expect(box(page)).toHaveValue('paraffin');
    await page.goForward();
    await button(page, 'Exact words').click();
    await expect(page.getByText('Nothing matches')).toBeVisible();
    await button(page, 'Exact words').click();
    await button(page, 'Show copies').click();
    await page.getByLabel('Sort').selectOption('Largest first');
    await button(page, 'Saved and recent searches').click();
    await button(kept, 'Save this search').click();
    await button(page, 'Saved and recent searches').click();
    await button(kept, 'paraffin…').click();
    await expect(button(page, 'Show copies')).toHaveAttribute('aria-pressed', 'false');
    await button(page, 'Saved and recent searches').click();
    await button(kept, 'kittiw… · Show copies · Largest first').first().click();
    await expect(hits(page)).toHaveText([/Island survey/, /Island survey/]);
  });
});

test('a long list is walked by keyboard, keeps its place as files arrive, and is exported whole', async ({
  app,
  page,
  folder,
}) => {
  const numbered = (n) => `note-${String(n).padStart(4, '0')}.txt`;
  const notes = Object.fromEntries(Array.from({ length: 1100 }, (_, n) => [numbered(n), `=tern() ${n}\nsecond tern`]));
  const path = folder('notes', notes);
  await dropFolder(app, path);

  await box(page).blur();
  await page.keyboard.press('/');
  await page.keyboard.type('tern');
  await page.keyboard.press('Enter');
  await page.getByLabel('Sort').selectOption('Name, A to Z');
  await hitsArrived(page);
  await expect(selectedHit(page)).toContainText(numbered(0));
  await box(page).press('ArrowDown');
  await page.keyboard.press('End');
  await expect(selectedHit(page)).toContainText(numbered(1099));
  await page.keyboard.press('ArrowUp');
  await expect(selectedHit(page)).toContainText(numbered(1098));
  expect(await hits(page).count()).toBeLessThan(40);

  await test.step('Enter goes into the preview and through its matches, and Escape comes back', async () => {
    await expect(preview(page).getByRole('heading')).toHaveText(numbered(1098));
    await page.keyboard.press('Enter');
    await expect(preview(page)).toContainText('1 of 2');
    await page.keyboard.press('Enter');
    await expect(preview(page)).toContainText('2 of 2');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('listbox')).toBeFocused();
    await page.keyboard.press('?');
    await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('listbox')).toBeFocused();
  });

  await test.step('a watched folder adds a hit without moving the selection', async () => {
    writeFiles(path, { 'z-late.txt': 'tern' });
    await expect(page.getByRole('heading', { name: '1,101 hits' })).toBeVisible();
    await expect(selectedHit(page)).toContainText(numbered(1098));
    await expect(selectedHit(page)).toBeInViewport();
  });

  await test.step('Back and a reload return to the place in the list', async () => {
    await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
    await expect(hits(page).nth(4)).toContainText('note-05');
    const middle = hits(page).filter({ hasText: /note-\d+/.exec(await hits(page).nth(4).textContent())[0] });
    await search(page, 'second');
    await expect(hits(page).first()).toContainText(numbered(0));
    await page.goBack();
    await expect(middle).toBeInViewport();
    await page.reload();
    await expect(middle).toBeInViewport();
  });

  await test.step('exports hold every hit, and no cell is a formula', async () => {
    await button(page, 'Export hits').click();
    const csv = await download(page, button(page, 'All hits as CSV'));
    const { data } = Papa.parse(csv.toString(), { header: true, skipEmptyLines: true });
    expect(data.map((row) => row.path)).toEqual([...Object.keys(notes), 'z-late.txt'].map((name) => `notes/${name}`));
    expect(data[0].snippet).toMatch(/^'=tern/);
    await button(page, 'Export hits').click();
    const lines = (await download(page, button(page, 'All hits as JSON Lines'))).toString().trimEnd().split('\n');
    expect([lines.length, JSON.parse(lines[1100]).path]).toEqual([1101, 'notes/z-late.txt']);
  });
});

test('an input method is left alone, and right-to-left text runs from the right', async ({ app, page, folder }) => {
  await dropFolder(app, folder('world', { 'a.txt': '灯台へようこそ', 'b.txt': 'مرحبا بكم في المنارة' }));
  const session = await app.context.newCDPSession(page);
  await box(page).focus();
  await session.send('Input.imeSetComposition', { text: 'とうだい', selectionStart: 4, selectionEnd: 4 });
  await box(page).dispatchEvent('keydown', { key: 'ArrowDown', isComposing: true });
  await expect(box(page)).toBeFocused();
  await expect(page.getByRole('heading', { name: '2 files' })).toBeVisible();
  await session.send('Input.insertText', { text: '灯台' });
  await expect(hits(page)).toHaveText([/a\.txt/]);

  await search(page, 'المنارة');
  await expect(box(page)).toHaveCSS('direction', 'rtl');
  await expect(hits(page).locator('mark')).toHaveCSS('direction', 'rtl');
});
