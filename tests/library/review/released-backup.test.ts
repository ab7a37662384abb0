import { expect, test } from 'vitest';
import { Profile } from '../../support/node-host.ts';
import { releasedBackup, releasedStore } from '../commits/stores.ts';

test('a backup of format 1 has no tags, notes or searches, and takes none away', async () => {
  const profile = new Profile(await releasedStore());
  const tab = await profile.open();
  await tab.tag(['notes/a.txt'], { add: ['Hot'] });
  await tab.addNote('notes/b.txt', { text: 'Ask Ada' });
  await tab.saveSearch('Birds', { q: 'puffins' });
  await profile.pass(5000);
  await tab.restore(releasedBackup());
  await profile.pass(5000);
  expect([await tab.find('tag:hot'), await tab.find('note:ada')]).toEqual([['notes/a.txt'], ['notes/b.txt']]);
  expect(await tab.reviewSize()).toMatchObject({ waiting: 0, searches: 1 });
});
