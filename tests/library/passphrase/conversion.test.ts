import { expect, test, vi } from 'vitest';
import { type LibraryStore, MemoryStore } from '../../../src/store/index.ts';
import { Profile } from '../../support/node-host.ts';
import { filesIn, guarded, RELEASED, releasedStore, withDisk } from '../commits/stores.ts';
import { libraryOf } from '../review/support.ts';
import { PHRASE, plainIn } from './support.ts';

vi.mock('../../../src/store/encryption/argon2.ts', async () => (await import('./support.ts')).quickStretch);

async function copyOf(store: LibraryStore): Promise<MemoryStore> {
  const copy = new MemoryStore();
  // Each of this library's files is one block.
  for (const file of await store.files())
    await copy.writeBlocks([[[file, 0], (await store.readBlocks([[file, 0]]))[0]]]);
  await copy.commitNotes({ write: await store.notes('') });
  const record = await store.readManifest();
  for (let generation = 1; generation <= record.generation; generation++)
    await copy.writeManifest({ ...record, generation });
  return copy;
}

async function reviewedLibrary(passphrase: string | null): Promise<LibraryStore> {
  const { profile, tab } = await libraryOf({ 'a.txt': 'an otter', 'b.txt': 'a heron' });
  await tab.tag(['r/a.txt'], { add: ['hot'] });
  await tab.addNote('r/b.txt', { text: 'ask the keeper' });
  await profile.store.writeNote('parsing/r/c.pdf/1/1', 1);
  await tab.setPassphrase(passphrase);
  return profile.store;
}

/** Gives whether it is encrypted. */
async function expectWhole(stored: LibraryStore): Promise<boolean> {
  const tab = await new Profile(stored).open();
  const locked = (await tab.passphraseState()) === 'locked';
  if (locked) {
    expect(await plainIn(stored)).toEqual([]);
    await tab.unlock(PHRASE);
  }
  expect([await tab.find('otter tag:hot'), await tab.find('note:keeper')]).toEqual([['r/a.txt'], ['r/b.txt']]);
  expect(await tab.check()).toEqual([]);
  expect((await tab.folders())[0].connection).toBe('connected');
  return locked;
}

const WAYS = [
  ['setting', null, PHRASE],
  ['removing', PHRASE, null],
] as const;

test.each(WAYS)('a kill at any write of %s a passphrase leaves the library whole', async (_, before, after) => {
  const original = await reviewedLibrary(before);
  const outcomes = [];
  for (let nth = 1, killed = true; killed; nth++) {
    const stored = await copyOf(original);
    const death = Promise.withResolvers<true>();
    let left = Infinity;
    const dying = guarded(stored, () => --left <= 0 && new Promise(() => death.resolve(true)));
    const tab = await new Profile(dying).open();
    if (before) await tab.unlock(before);
    left = nth;
    killed = await Promise.race([death.promise, tab.setPassphrase(after).then(() => false)]);
    tab.kill();
    outcomes.push(await expectWhole(stored));

    const profile = new Profile(stored);
    const again = await profile.open();
    if (outcomes.at(-1)) await again.unlock(PHRASE);
    await again.setPassphrase(after);
    await profile.pass(10_000);
    expect(await expectWhole(stored)).toBe(after !== null);
    expect(await stored.files()).toHaveLength((await original.files()).length);
  }
  expect(outcomes.length).toBeGreaterThan(10);
  expect([outcomes[0], outcomes.at(-2)]).toEqual([before !== null, after !== null]);
});

test.each(WAYS)('a full disk at any write of %s a passphrase changes nothing', async (_, before, after) => {
  const original = await reviewedLibrary(before);
  let nth = 0;
  for (let refused = true; refused;) {
    const stored = await copyOf(original);
    let left = Infinity;
    const tab = await new Profile(withDisk(stored, () => --left <= 0)).open();
    if (before) await tab.unlock(before);
    left = ++nth;
    const failure = await tab.setPassphrase(after).catch((error) => error);
    refused = failure !== undefined;
    if (refused) {
      expect(failure).toMatchObject({ code: 'storage-full', message: expect.stringMatching(/second copy/) });
      expect(await stored.files()).toEqual(await original.files());
    }
    expect(await tab.find('tag:hot')).toEqual(['r/a.txt']);
    expect(await expectWhole(stored)).toBe((refused ? before : after) !== null);
  }
  expect(nth).toBeGreaterThan(8);
});

test('a library of format 1 takes a passphrase, and is then of no format that its release opens', async () => {
  const stored = await releasedStore();
  const profile = new Profile(stored);
  await (await profile.open()).setPassphrase(PHRASE);
  expect((await stored.readManifest()).format).toBeGreaterThan(1000);
  const tab = await profile.open();
  await tab.unlock(PHRASE);
  await profile.pass(10_000);
  expect(await filesIn(tab)).toEqual(RELEASED.answers.files);
  expect(await plainIn(stored)).toEqual([]);
});

test('a damaged library takes a passphrase, and can then be repaired', async () => {
  const { profile, tab } = await libraryOf({ 'a.txt': 'an otter' });
  await profile.store.removeFiles((await profile.store.files()).filter((file) => file.endsWith('.postings')));
  await tab.setPassphrase(PHRASE);
  expect(await tab.check()).toHaveLength(1);
  await tab.repair();
  expect([await tab.check(), await tab.find('otter')]).toEqual([[], ['r/a.txt']]);
});
