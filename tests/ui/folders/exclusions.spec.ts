import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../support/fixtures.ts';
import { expectAccessible } from '../hashes/page.ts';
import { button, dropFolder, messages, show } from '../user.ts';

test('patterns show what they leave out, sub-folders are ticked, and a renamed hidden name is struck off', async ({
  app,
  page,
  folder,
}) => {
  const names = [
    'a.txt',
    'private/b.txt',
    '[2020] Taxes/c.txt',
    'old/[x]/d.txt',
    'old/y/e.txt',
    'old/10:30.txt',
    'why?.txt',
  ];
  const path = folder('docs', Object.fromEntries(names.map((name) => [name, 'fulmar'])));
  const hidden = async () => (await app.call('folders'))[0].hidden;
  await dropFolder(app, path);
  await expect.poll(hidden).toEqual(['old/10:30.txt', 'why?.txt']);
  renameSync(join(path, 'old/10:30.txt'), join(path, 'minutes.txt'));
  await expect.poll(hidden).toEqual(['why?.txt']);

  await show(page, 'Folders');
  await page.getByRole('main').getByText('1 name hidden by the browser').click();
  await button(page, 'why?.txt is renamed or gone').click();
  await expect.poll(hidden).toEqual([]);

  await button(page, 'Settings').click();
  await page.getByLabel('Leave out').fill('docs/private/\n[2020] Taxes/\nprivat');
  await expect(page.getByRole('list', { name: 'What each pattern does' }).getByRole('listitem')).toHaveText([
    'docs/private/ is read as /private/, and leaves out 1 folder: private/',
    '[2020] Taxes/ leaves out 1 folder: [2020] Taxes/',
    'privat matches nothing',
  ]);
  await page.getByText('Tick sub-folders').click();
  await expect(page.getByRole('checkbox', { name: 'private' })).toBeChecked();
  await button(page, 'Sub-folders of old').click();
  await page.getByRole('checkbox', { name: '[x]' }).check();
  await expect(page.getByText('leaves out 1 folder: old/[x]/')).toBeVisible();
  await expectAccessible(app);
  await button(page, 'Save and rescan').click();
  await expect(messages(page)).toContainText('Nothing in docs matches “privat”');
  await expect.poll(() => app.find('fulmar')).toEqual(['docs/a.txt', 'docs/minutes.txt', 'docs/old/y/e.txt']);

  await button(page, 'Settings').click();
  await page.getByText('Tick sub-folders').click();
  await page.getByRole('checkbox', { name: 'private' }).uncheck();
  await expect(page.getByLabel('Leave out')).toHaveValue('[2020] Taxes/\nprivat\n/old/\\[x\\]/');

  renameSync(path, `${path} away`);
  expect(await app.call('outline', 'docs')).toEqual({
    paths: ['a.txt', 'minutes.txt', 'old/', 'old/y/', 'old/y/e.txt'],
    fromDisk: false,
  });
});
