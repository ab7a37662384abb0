import { AxeBuilder } from '@axe-core/playwright';
import Papa from 'papaparse';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { button, download, dropFolder, hits, messages, pick, show } from './user.ts';

const LIST =
  'Proposed terms\r\n\r\nNo.;Search term;By\r\n1;Zoë Åberg;Them\r\n2;terminat! w/5 lease;Them\r\n3;(lease;Us\r\n4;=walrus;Us\r\n';

test('a list as it was saved gives a report, which can be scoped, followed and exported', async ({
  app,
  page,
  folder,
}) => {
  const files = { 'a.txt': 'Zoë Åberg terminated the lease', 'b.txt': 'termination of a lease', 'c.md': 'Zoë Åberg' };
  const path = folder('port', files);
  await dropFolder(app, path);
  await show(page, 'Batch');
  const lists = folder('lists', { 'terms.csv': Buffer.from(LIST, 'latin1') });
  const terms = page.getByLabel('Names or terms');
  const rows = page.getByRole('table', { name: 'Terms and their hits' }).getByRole('row');
  const exported = async (name: string) =>
    Papa.parse<string[]>((await download(page, button(page, name))).toString(), { skipEmptyLines: true }).data;

  await test.step('the column and the encoding are guessed, and can be changed', async () => {
    await pick(page, button(page, 'Load a list'), `${lists}/terms.csv`);
    await expect(terms).toHaveValue('Zoë Åberg\nterminat! w/5 lease\n(lease\n=walrus');
    await page.getByLabel('Encoding').selectOption('Cyrillic');
    await expect(terms).toHaveValue(/^Zoл Еberg/);
    await page.getByLabel('Encoding').selectOption('Western (Windows)');
    await expect(terms).toHaveValue(/^Zoë/);
    await page.getByLabel('Column').selectOption('By');
    await expect(button(page, 'Search 2 terms')).toBeVisible();
    await page.getByLabel('Column').selectOption('Search term');
  });

  await button(page, 'Read the list as legal syntax').click();
  await button(page, 'Search 4 terms').click();
  await expect(rows).toHaveText([
    /Term/,
    /Zoë Åberg212/,
    /within 5 words of “lease”212/,
    /never closed/,
    /000Not found/,
  ]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const report = await exported('Export the report');
  expect(report.slice(1, 7).map(([term, , ...counts]) => [term, ...counts.slice(0, 3)].join('|'))).toEqual([
    'Zoë Åberg|2|1|2',
    'terminat! w/5 lease|2|1|2',
    '(lease|||',
    "'=walrus|0|0|0",
    'All terms|3||3',
    'Files searched|3||',
  ]);

  await page.getByLabel('Only in the hits of').fill('ext:txt');
  await button(page, 'Search 4 terms').click();
  await button(page, '1 file with Zoë Åberg').click();
  await expect(hits(page)).toHaveText([/a\.txt/]);
  await page.goBack();
  const found = (await exported('Export each term’s files')).slice(1, 4).map(([, , file]) => file);
  expect(found.sort()).toEqual(['port/a.txt', 'port/a.txt', 'port/b.txt']);

  await test.step('a change in the library is told, and no export mixes the two states', async () => {
    writeFiles(path, { 'd.txt': 'Zoë Åberg again' });
    await expect(button(page, 'Update the report')).toBeVisible();
    await button(page, 'Export each term’s files').click();
    await expect(messages(page)).toContainText('Update the report first');
    await button(page, 'Update the report').click();
    await expect(button(page, '2 files with Zoë Åberg')).toBeVisible();
  });
});
