import { agile, KEY, lockedFixture } from '../extract/locked/write.ts';
import { fixture } from '../extract/office/write.ts';
import { expect, test } from '../support/fixtures.ts';
import { button, download, hits, preview, search, show } from './user.ts';

test('passwords are taken in a preview and in a list, and asked for again after a restart', async ({ app, folder }) => {
  const files = {
    'letter.pdf': lockedFixture('rc4.pdf'),
    'report.docx': agile(fixture('report.docx'), 'harbour'),
    'tides.7z': lockedFixture('two.7z'),
  };
  const path = folder('case', files);
  await app.add(path);
  const { page } = app;
  const open = async (query: string) => {
    await search(page, query);
    await expect(hits(page)).toHaveCount(1);
    await hits(page).click();
  };
  const enter = async (password: string, within = preview(page)) => {
    await within.getByLabel('Password', { exact: true }).fill(password);
    await button(within, 'Unlock').click();
  };

  await open('name:letter');
  await expect(preview(page)).toContainText('stored like any other');
  await enter('wrong');
  await expect(preview(page)).toContainText('That password does not open it.');
  await enter(KEY);
  await expect(preview(page).locator('canvas')).toBeVisible();

  await show(page, 'Folders');
  await button(page, 'Passwords').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill('harbour \nsecret');
  await button(dialog, 'Try them').click();
  await expect(dialog).toContainText('3 files opened. None is locked now.', { timeout: 60_000 });
  const traces = await page.evaluate(() => JSON.stringify([location, history.state, localStorage, sessionStorage]));
  expect(traces).not.toMatch(/secret|harbour|grüne/);

  // A reload ends the worker that had the passwords.
  await app.load();
  await app.add(path);
  await open('name:report');
  await expect(preview(page)).toContainText('Enter the password again to see the layout.');
  await enter('harbour');
  await expect(preview(page).locator('iframe')).toBeVisible();

  await open('otter ext:txt');
  await app.call('forgetPasswords');
  await button(preview(page), 'More actions').click();
  await button(page, 'Save a copy').click();
  await dialog.getByLabel('Password', { exact: true }).fill('secret');
  expect(String(await download(page, button(dialog, 'Unlock')))).toBe('An otter in the harbour.\n');
});
