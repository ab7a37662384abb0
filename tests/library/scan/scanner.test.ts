import { expect, test } from 'vitest';
import { FakeFolder, Profile } from '../../support/node-host.ts';

test('a folder is scanned, followed, and found again by a tab that opens after a crash', async () => {
  const profile = new Profile();
  const folder = new FakeFolder('notes', { 'a.txt': 'pelican', 'deep/b.txt': 'heron' });
  const tab = await profile.open();
  expect(await tab.addFolder(folder.handle, { watch: true })).toMatchObject({ added: 2 });
  folder.write('deep/c.txt', 'pelican too');
  await profile.pass(1000);
  expect(await tab.find('pelican')).toEqual(['notes/a.txt', 'notes/deep/c.txt']);

  tab.kill();
  folder.remove('a.txt');
  const next = await profile.open();
  await profile.pass(10_000);
  expect(await next.find('pelican')).toEqual(['notes/deep/c.txt']);
  expect(await next.check()).toEqual([]);
});
