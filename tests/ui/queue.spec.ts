import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, holdFiles, restore } from '../library/support.ts';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { button, dropFolder, messages, show, statusBar } from './user.ts';

const invoices = (client: string) => Object.fromEntries([1, 2, 3].map((n) => [`${n}.txt`, `${client} owes ${n}`]));

test('jobs wait in a queue, and a folder that comes back is asked about, found again and watched', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const card = (name: string) => page.getByRole('region', { name, exact: true });
  const willPick = async (path: string) =>
    page.evaluate((handle) => void (window.showDirectoryPicker = async () => handle), await app.handle(path));

  // The page is redrawn under the pointer all the while.
  const redrawing = await page.evaluate(() => {
    const cover = document.body.appendChild(document.createElement('div'));
    cover.id = 'cover';
    return setInterval(() => {
      cover.replaceChildren(document.createElement('div'));
      Object.assign(cover.firstChild.style, { position: 'fixed', inset: 0, zIndex: 9 });
    }, 4);
  });
  const root = folder('invoices', invoices('anna'));
  await dropFolder(app, root);
  await page.evaluate((timer) => (clearInterval(timer), document.querySelector('#cover').remove()), redrawing);
  await show(page, 'Folders');

  const gate = await holdFiles(app, /held/);
  await app.drop(folder('slow', { 'held.txt': 'heron' }));
  await expect.poll(gate.held).toBe(1);
  await app.drop(folder('second', { 'b.txt': 'berry' }));
  await app.drop(folder('third', { 'c.txt': 'cherry' }));
  // The watches may have queued a second look at their folders meanwhile.
  const queue = statusBar(page)
    .getByRole('listitem')
    .filter({ hasNotText: /invoices|slow/ });
  await expect(queue).toHaveText([/Waiting to read second.*A scan is running/, /Waiting to read third/]);
  await button(page, 'Do not read third').click();
  await button(statusBar(page), 'Cancel').click();
  await gate.release();
  await expect(messages(page)).toContainText('second is up to date');
  expect(await app.find('heron OR berry OR cherry')).toEqual(['second/b.txt']);

  const renamed = join(root, '../bills');
  renameSync(root, renamed);
  await app.drop(renamed);
  const question = page.getByRole('dialog', { name: 'Is “bills” already in the library?' });
  await expect(question).toContainText('all with the same content');
  await button(question, 'Update invoices').click();
  await expect(card('invoices')).toContainText('Watching');

  await restore(app, await backUp(app).finally(() => app.call('erase')));
  await willPick(folder('invoices', invoices('bert')));
  await button(card('invoices'), 'Choose again').click();
  await expect(page.getByRole('dialog')).toContainText('none with the same content');
  await button(page.getByRole('dialog'), 'Cancel').click();
  await willPick(renamed);
  await button(card('invoices'), 'Choose again').click();
  await expect(card('invoices')).toContainText('Watching');
  writeFiles(renamed, { '4.txt': 'pelican' });
  await expect.poll(() => app.find('pelican')).toEqual(['invoices/4.txt']);

  const moved = join(root, '../paid');
  renameSync(renamed, moved);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await willPick(moved);
  await expect(card('invoices')).toContainText('cannot be found');
  await button(card('invoices'), /Choose its new place/).click();
  await expect(card('invoices')).toContainText('Watching');
  expect((await app.call('folders')).map(({ name }) => name)).toEqual(['invoices', 'slow', 'second']);
});
