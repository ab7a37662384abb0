import { expect, test } from 'vitest';
import { MemoryStore } from '../../../src/store/index.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { releasedStore, withDisk } from './stores.ts';

test('a folder is removed from a full disk, stays removed, and comes back with a backup', async () => {
  let full = false;
  const profile = new Profile(withDisk(new MemoryStore(), () => full));
  const tab = await profile.open();
  const add = (name: string) => tab.addFolder(new FakeFolder(name, { 'a.txt': `otter ${name}` }).handle);
  await add('kept');
  const filesOfKept = await profile.store.files();
  await add('gone');
  const backup: Uint8Array[] = [];
  await tab.writeBackup(async (bytes) => void backup.push(bytes.slice()));
  const other = await profile.open();

  full = true;
  await tab.removeFolder('gone');
  expect(await profile.store.files()).toEqual(filesOfKept);
  for (const one of [tab, other, await profile.open()]) {
    expect((await one.folders()).map(({ name }) => name)).toEqual(['kept']);
    expect([await one.find('otter'), await one.check()]).toEqual([['kept/a.txt'], []]);
  }

  full = false;
  await tab.restore(new Blob(backup));
  expect(await (await profile.open()).find('otter')).toEqual(['gone/a.txt', 'kept/a.txt']);

  full = true;
  await tab.removeFolder('gone');
  full = false;
  await add('gone');
  expect([await other.find('otter'), await other.check()]).toEqual([['gone/a.txt', 'kept/a.txt'], []]);
  expect(await profile.store.noteKeys('listed/')).toHaveLength(4);
});

test('a released library that has had no room since refuses with advice that can be followed', async () => {
  const tab = await new Profile(withDisk(await releasedStore(), () => true)).open();
  await expect(tab.removeFolder('notes')).rejects.toThrow('Free a little disk space, or erase the library');
  expect(await tab.check()).toEqual([]);
});
