import { expect, test, vi } from 'vitest';
import { SERVED_METHODS } from '../../../src/library/api/methods.ts';
import { MemoryStore } from '../../../src/store/index.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { withDisk } from '../commits/stores.ts';
import { libraryOf } from '../review/support.ts';
import { PHRASE, plainIn } from './support.ts';

vi.mock('../../../src/store/encryption/argon2.ts', async () => (await import('./support.ts')).quickStretch);

const LOCKED = { code: 'locked', message: expect.stringMatching(/locked/) };

async function lockedLibrary() {
  const library = await libraryOf({ 'a.txt': 'an otter' });
  await library.tab.setPassphrase(PHRASE);
  return library;
}

async function unlocked(profile: Profile, passphrase = PHRASE) {
  const tab = await profile.open();
  await tab.unlock(passphrase);
  return tab;
}

function holdScans(profile: Profile) {
  const [started, released] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  profile.starting = () => (started.resolve(), released.promise);
  return { started: started.promise, release: released.resolve };
}

test('a lock makes every call in every tab reject, but for erasing', async () => {
  const { profile, tab } = await lockedLibrary();
  const other = await unlocked(profile);
  expect(await other.find('otter')).toEqual(['r/a.txt']);
  await tab.lock();
  const fresh = await profile.open();
  const open = ['passphraseState', 'unlock', 'lock', 'erase', 'setPassphrase'];
  for (const one of [tab, other, fresh]) {
    for (const name of SERVED_METHODS.filter((method) => !open.includes(method)))
      await expect(one[name]('otter'), name).rejects.toMatchObject(LOCKED);
    await expect(one.setPassphrase(null)).rejects.toMatchObject(LOCKED);
  }
  expect(other.events).toContainEqual({ type: 'passphrase', state: 'locked' });
  for (const wrong of ['', 'four quiet heron'])
    await expect(fresh.unlock(wrong)).rejects.toMatchObject({ code: 'wrong-passphrase' });
  await fresh.erase();
  expect([await fresh.passphraseState(), await fresh.folders(), await profile.store.files()]).toEqual(['none', [], []]);
});

test('a change rewrites no file, waits for no scan, and is kept by that scan in another tab', async () => {
  const { profile, tab } = await lockedLibrary();
  const other = await unlocked(profile);
  const { started, release } = holdScans(profile);
  const scan = other.addFolder(new FakeFolder('s', { 'b.txt': 'another otter' }).handle);
  await started;
  const files = await profile.store.files();
  await tab.setPassphrase('five loud geese');
  expect(await profile.store.files()).toEqual(files);
  release();
  await scan;
  await expect(unlocked(profile)).rejects.toThrow(/passphrase/);
  expect(await (await unlocked(profile, 'five loud geese')).find('otter')).toEqual(['r/a.txt', 's/b.txt']);
});

test('setting one waits for a scan, and takes in every tag that was accepted meanwhile', async () => {
  const { profile, tab } = await libraryOf({ 'a.txt': 'an otter' });
  const other = await profile.open();
  const { started, release } = holdScans(profile);
  const scan = other.addFolder(new FakeFolder('s', { 'b.txt': 'another otter' }).handle);
  await started;
  for (const one of [tab, other]) await one.tag(['r/a.txt'], { add: ['first'] });
  let set = false;
  const setting = tab.setPassphrase(PHRASE).then(() => (set = true));
  const accepted = [];
  async function keepTagging(one, prefix: string) {
    for (let n = 0; !set; n++) {
      await one.tag(['r/a.txt'], { add: [prefix + n] }).then(
        () => accepted.push(prefix + n),
        (error) => expect([prefix, error.code]).toEqual(['other', 'locked']),
      );
      await new Promise(setImmediate);
    }
  }
  release();
  await Promise.all([scan, setting, keepTagging(tab, 'own'), keepTagging(other, 'other')]);
  expect(await plainIn(profile.store)).toEqual([]);
  const reopened = await unlocked(profile);
  expect((await reopened.tags()).map(({ name }) => name)).toEqual(expect.arrayContaining(accepted));
  expect(accepted.length).toBeGreaterThan(0);
  expect(await reopened.find('otter')).toEqual(['r/a.txt', 's/b.txt']);
});

test('a tab that has missed the news of a passphrase writes nothing', async () => {
  const { profile, tab, folder } = await libraryOf({ 'a.txt': 'an otter' });
  const deaf = () => profile.open(({ channel }) => ({ channel: { ...channel, listen() {} } }));
  const [tagging, scanning] = [await deaf(), await deaf()];
  await tagging.find('otter');
  await tab.setPassphrase(PHRASE);
  await expect(tagging.saveSearch('otters', { q: 'otter' })).rejects.toMatchObject(LOCKED);
  await expect(scanning.addFolder(folder.handle, { as: 'again' })).rejects.toMatchObject(LOCKED);
  expect(await plainIn(profile.store)).toEqual([]);
});

test('one that is set first outlasts the last folder, and no plain byte is ever written', async () => {
  const profile = new Profile();
  const writeBlocks = vi.spyOn(profile.store, 'writeBlocks');
  const tab = await profile.open();
  await Promise.all([tab.setPassphrase(PHRASE), tab.addFolder(new FakeFolder('r', { 'a.txt': 'an otter' }).handle)]);
  expect(await tab.find('otter')).toEqual(['r/a.txt']);
  const written = writeBlocks.mock.calls.flatMap(([blocks]) => blocks.map(([[file]]) => file));
  expect(new Set(written.map((file) => /^[\da-f]{16}_/.test(file)))).toEqual(new Set([true]));
  await tab.removeFolder('r');
  expect([await profile.store.files(), await (await profile.open()).passphraseState()]).toEqual([[], 'locked']);
});

test('an altered manifest is repaired with the tags kept, and a damaged key costs no file', async () => {
  const { profile, tab } = await lockedLibrary();
  await tab.tag(['r/a.txt'], { add: ['hot'] });
  const alter = async (at: number) => {
    const { format, generation, bytes } = await profile.store.readManifest();
    await profile.store.writeManifest({ format, generation: generation + 1, bytes: bytes.with(at, bytes.at(at) ^ 1) });
  };
  await alter(-1);
  const reopened = await unlocked(profile);
  await expect(reopened.find('otter')).rejects.toThrow(/damaged/);
  await reopened.repair();
  expect(await reopened.find('tag:hot')).toEqual(['r/a.txt']);

  await profile.idle();
  const files = await profile.store.files();
  await alter(0);
  await expect(unlocked(profile)).rejects.toThrow(/key is damaged/);
  expect(await profile.store.files()).toEqual(files);
});

test('damage to the id of the key, or to the format beside it, costs no tag', async () => {
  for (const [from, to] of [
    [/"keyId":"./, '"keyId":"x'],
    [/"format":\d+/, '"format":9'],
  ] as const) {
    const { profile, tab } = await lockedLibrary();
    await tab.tag(['r/a.txt'], { add: ['hot'] });
    await profile.idle();
    const { format, generation, bytes } = await profile.store.readManifest();
    const altered = Buffer.from(Buffer.from(bytes).toString('latin1').replace(from, to), 'latin1');
    await profile.store.writeManifest({ format, generation: generation + 1, bytes: new Uint8Array(altered) });
    const reopened = await unlocked(profile);
    await reopened.repair();
    expect(await reopened.find('tag:hot')).toEqual(['r/a.txt']);
  }
});

test('the last folder is not said to be removed where a full disk keeps it', async () => {
  let full = false;
  const profile = new Profile(withDisk(new MemoryStore(), () => full));
  const tab = await profile.open();
  await tab.setPassphrase(PHRASE);
  const before = await profile.store.noteKeys('');
  await tab.addFolder(new FakeFolder('r', { 'a.txt': 'an otter' }).handle);
  // As if there had never been room for the notes that withdraw it.
  await profile.store.removeNotes((await profile.store.noteKeys('')).filter((key) => !before.includes(key)));
  full = true;
  await expect(tab.removeFolder('r')).rejects.toMatchObject({ code: 'storage-full' });
  expect(await tab.find('otter')).toEqual(['r/a.txt']);
});
