import { expect, test } from 'vitest';
import { readManifest } from '../../../src/index/codec/manifest.ts';
import { copyGroupsIn, readCopiesNote, writeCopiesNote } from '../../../src/library/commits/noted-copies.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';

async function withCopies() {
  const profile = new Profile();
  const folder = new FakeFolder('f', { 'a.txt': 'pelican one', 'b.txt': 'pelican one', 'c.txt': 'pelican two' });
  const tab = await profile.open();
  await tab.addFolder(folder.handle);
  return { profile, folder, tab, store: profile.store };
}

async function hitsOnOpening(profile: Profile) {
  const tab = await profile.open();
  const { hits } = await tab.search('pelican', { sort: 'path' });
  tab.kill();
  return hits.map(({ path, copies }) => [path, ...copies].join(' '));
}

const TRUE_HITS = ['f/a.txt f/b.txt', 'f/c.txt'];

test('a scan notes which files are copies, and an opening goes by that note', async () => {
  const { profile, store } = await withCopies();
  const manifest = await readManifest(store);
  expect(copyGroupsIn(await readCopiesNote(store), manifest)?.filter((group) => group >= 0)).toHaveLength(2);
  expect(await hitsOnOpening(profile)).toEqual(TRUE_HITS);

  await writeCopiesNote(store, manifest, Int32Array.of(-1, -1, -1));
  expect(await hitsOnOpening(profile)).toEqual(['f/a.txt', 'f/b.txt', 'f/c.txt']);
});

test('a note of an earlier commit is not believed', async () => {
  const { profile, folder, tab, store } = await withCopies();
  const earlier = await readCopiesNote(store);
  folder.write('b.txt', 'pelican two');
  await tab.rescan('f');
  await store.writeNote('copies', earlier);
  expect(await hitsOnOpening(profile)).toEqual(['f/a.txt', 'f/b.txt f/c.txt']);
});

test.each([
  ['missing', () => undefined],
  ['altered', (note) => ({ ...note, groups: note.groups.map((byte, n) => (n === 9 ? byte ^ 1 : byte)) })],
  ['of another shape', (note) => ({ ...note, groups: 'none' })],
])('a note that is %s changes no answer, and is made anew', async (_, spoil) => {
  const { profile, tab, store } = await withCopies();
  tab.kill();
  const sound = await readCopiesNote(store);
  await store.writeNote('copies', spoil(sound));
  expect(await hitsOnOpening(profile)).toEqual(TRUE_HITS);

  await profile.open();
  await profile.pass(5000);
  expect(await readCopiesNote(store)).toEqual(sound);
});

test('a scan succeeds where the note cannot be written', async () => {
  const profile = new Profile();
  const writeNote = profile.store.writeNote.bind(profile.store);
  profile.store.writeNote = (key, value) =>
    key === 'copies' ? Promise.reject(new Error('No room.')) : writeNote(key, value);
  const tab = await profile.open();
  expect(await tab.addFolder(new FakeFolder('f', { 'a.txt': 'pelican' }).handle)).toMatchObject({ added: 1 });
});
