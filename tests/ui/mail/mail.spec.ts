import Papa from 'papaparse';
import { expect, test } from '../../support/fixtures.ts';
import { day, mail, mbox } from '../../support/mail.ts';
import { box, button, download, dropFolder, hits, preview, search, show } from '../user.ts';

const [ADA, BO] = ['Ada Quill <ada@example.org>', 'Bo Fenn <bo@example.net>'];
const FIRST = mail({ From: ADA, To: BO, Subject: 'Lease', Date: day(3), 'Message-ID': '<1@x>' }, 'The rent is ten.', {
  'terms.txt': 'The bollard stays.',
});
const ANSWER = { From: BO, To: ADA, Subject: 'Re: Lease', Date: day(44), References: '<1@x>' };

test('mail is listed, filtered, read and exported as mail', async ({ app, page, folder }) => {
  const files = {
    'first.eml': FIRST,
    'Inbox.mbox': mbox([`Received: by relay\n${FIRST}`, mail(ANSWER, 'Too dear.\n\nAda wrote:\n> The rent is ten.')]),
  };
  await dropFolder(app, folder('post', files));
  const filters = page.getByRole('region', { name: 'Filters' });

  await test.step('a row has the people, the sent date and a paperclip, and an attachment its mail', async () => {
    await search(page, 'subject:lease');
    await expect(hits(page)).toHaveCount(2);
    const first = hits(page).filter({ hasText: '+1 copy' });
    await expect(first).toContainText(/Feb 3, 2020.*Ada Quill to Bo Fenn/);
    await expect(first.getByRole('img', { name: '1 attachment' })).toBeVisible();
    await search(page, 'bollard');
    await expect(hits(page)).toHaveText([/Feb 3, 2020.*Attached to Lease from Ada Quill/]);
    await button(page, 'With families').click();
    await expect(hits(page)).toHaveCount(2);
    await button(page, 'With families').click();
  });

  await test.step('the conversation folds what is quoted, unless it matches', async () => {
    await search(page, 'dear');
    await preview(page).getByRole('tab', { name: 'Conversation' }).click();
    await expect(preview(page).getByRole('listitem')).toHaveText([/Ada Quill to Bo Fenn.*rent/s, /Too dear/]);
    await expect(preview(page).getByText('> The rent')).toBeHidden();
    await search(page, 'dear rent');
    await expect(preview(page).getByText('> The rent')).toBeVisible();
  });

  await test.step('From and the dates are filters, and the file’s time is one choice away', async () => {
    await search(page, 'rent');
    await filters.getByRole('group', { name: 'From' }).getByRole('button', { name: 'bo@example.net 1' }).click();
    await expect(box(page)).toHaveValue('rent from:"bo@example.net"');
    await expect(hits(page)).toHaveText([/Re: Lease/]);
    await search(page, 'rent');
    await filters.getByLabel('Last date').selectOption('Feb 2020');
    await expect(box(page)).toHaveValue('rent when:2020-02');
    await filters.getByLabel('Dates are by').selectOption('File’s time');
    await expect(box(page)).toHaveValue('rent modified:2020-02');
    await expect(hits(page)).toHaveText([/Inbox.mbox/]);
  });

  await test.step('an export has the date, the people, the parent and the hash', async () => {
    await search(page, 'bollard OR dear');
    await expect(hits(page)).toHaveCount(2);
    await button(page, 'Export hits').click();
    const csv = (await download(page, button(page, 'All hits as CSV'))).toString();
    const rows = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
    expect(rows.sort((a, b) => a.when.localeCompare(b.when))).toMatchObject([
      { when: '2020-02-03T12:00:00.000Z', parent: 'post/first.eml', sha256: expect.stringMatching(/^\w{64}$/) },
      { author: BO, from: BO, to: ADA, parent: '' },
    ]);
  });

  await show(page, 'Overview');
  await page.getByRole('region', { name: 'By year' }).getByRole('button', { name: '2020 5' }).click();
  await expect(box(page)).toHaveValue('when:2020');
});
