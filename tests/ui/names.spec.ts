import { expect, test } from '../support/fixtures.ts';
import { hits, preview, search } from './user.ts';

const FILES = {
  'Otters/&amp; otter_notes.txt': 'Nothing to see.',
  'page.html': '<title>On otters</title><p>Nothing to see.',
};

test('matches in a hit’s name, title and folders are marked', async ({ app, page, folder }) => {
  await app.add(folder('otter', FILES));
  await search(page, 'otter');
  const [note, titled] = ['notes.txt', 'page.html'].map((hasText) => hits(page).filter({ hasText }));
  await expect(note.locator('.hit-title')).toHaveText('&amp; otter_notes.txt');
  await expect(note.locator('.hit-line mark')).toHaveText(['otter', 'Otters']);
  await expect(titled.locator('.hit-line mark')).toHaveText(['otters']);
  expect((await app.call('search', 'otter')).hits[0]).not.toHaveProperty('marks');
});

test('the details show a name and a title as they were indexed', async ({ app, page, folder }) => {
  await app.add(folder('otter', FILES));
  await search(page, 'page.html');
  await preview(page).getByRole('tab', { name: 'Details' }).click();
  await preview(page).getByText('As indexed').click();
  await expect(preview(page).locator('details').locator('dt, bdi')).toHaveText([
    ...['name:', 'page', 'html'],
    ...['title:', 'on', 'otters'],
  ]);
});
