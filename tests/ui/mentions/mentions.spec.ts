import { expect, test } from '../../support/fixtures.ts';
import { button, download, hits, preview, search, show } from '../user.ts';

const FILES = {
  'a.txt': 'The lease: call +1 (202) 555-0147 about the $4,812.60.',
  'b.txt': 'Ring +1 202 555 0147 or +44 20 7946 0958. They shall mend the old sluice.',
  'cut.zip': 'PK\u0003\u0004 and no more',
};

test('who and what lists mentions without the folder, and no hits leads to why', async ({ app, folder }, info) => {
  await app.add(folder('case', FILES));
  await app.restart();
  const { page } = app;
  const rows = page.getByRole('table').getByRole('row');
  await show(page, 'Who and what');
  await button(page, 'Phones').click();
  await expect(rows).toHaveText([/Phones/, '+120255501472', '+4420794609581']);
  await page.screenshot({ path: info.outputPath('mentions.png') });
  await page.getByLabel('Filter the list').fill('555 01');
  expect(String(await download(page, button(page, 'Export')))).toMatch(/"files"\r\n"'\+12025550147",2\r\n$/);

  await search(page, 'lease');
  await show(page, 'Who and what');
  await expect(rows).toHaveText([/Phones/, '+120255501471']);
  await button(page, '+12025550147').click();
  await expect(hits(page)).toHaveText([/a\.txt/]);
  await hits(page).click();
  await expect(preview(page).locator('mark').filter({ hasText: '555-0147' })).toBeVisible();

  await search(page, '"mend the sluice"');
  await expect(page.getByRole('region', { name: 'Results' })).toContainText('1 file could not be searched in full.');
  await button(page, /why it was not found/).click();
  await page.getByLabel('File that you expected').fill('b.t');
  await button(page, 'case/b.txt').click();
  await expect(page.getByRole('group', { name: 'Findings' })).toContainText('the phrase is broken by “old”');
  await page.screenshot({ path: info.outputPath('why.png') });
});
