import { expect, test } from 'vitest';
import { MemoryStore } from '../../../src/store/index.ts';
import { Profile } from '../../support/node-host.ts';
import { backupOf, letter, libraryOf } from './support.ts';

const FILES = { 'a.txt': 'An otter swims.', 'b.txt': 'A seal swims.', 'copy.txt': 'A seal swims.' };

test('tags ignore letter case, are counted and completed, and reach families and copies on request', async () => {
  const { tab } = await libraryOf({ ...FILES, 'm.eml': letter('terms', { attached: { 't.txt': 'bollard' } }) });
  await tab.tag(['r/a.txt'], { add: ['Hot  topic'] });
  await tab.tag(['r/b.txt'], { add: ['HOT TOPIC'] }, { copies: true });
  expect(await tab.tagHits('bollard', { add: ['Résumé'] }, { family: true })).toBe(2);
  expect(await tab.tags()).toEqual([
    { name: 'Hot topic', count: 3 },
    { name: 'Résumé', count: 2 },
  ]);
  expect(await tab.find('tag:resume')).toEqual(['r/m.eml', 'r/m.eml!/t.txt']);
  expect(await tab.find('tag:hot')).toEqual([]);
  await tab.tag(['r/a.txt'], { remove: ['hot topic'] });
  const { facets } = await tab.search('swims', { facets: ['tag', 'untagged'] });
  expect(facets).toEqual({ tag: [{ value: 'Hot topic', count: 1 }], untagged: [{ value: 'untagged', count: 1 }] });
  expect(await tab.find('is:untagged')).toEqual(['r/a.txt']);
  expect((await tab.complete('tag:ho'))[0].query).toBe('tag:"Hot topic"');
  await expect(tab.tag(['r/a.txt', 'r/none'], { add: ['x'] })).rejects.toThrow('r/none');
  await expect(tab.tag(['r/a.txt'], { add: [' '] })).rejects.toThrow('needs a name');
  expect(await tab.find('is:untagged')).toEqual(['r/a.txt']);
});

test('notes are searched by their words, forms and phrases', async () => {
  const { tab } = await libraryOf(FILES);
  const id = await tab.addNote('r/a.txt', { text: 'Check the deadlines', start: 3, end: 8 });
  await tab.addNote('r/b.txt', { text: 'the check' });
  expect(await tab.find('note:deadline')).toEqual(['r/a.txt']);
  expect(await tab.find('note:"the check"')).toEqual(['r/b.txt']);
  expect(await tab.find('note:otter')).toEqual([]);
  await tab.editNote(id, 'Done');
  expect([await tab.find('note:dead*'), await tab.find('has:note')]).toEqual([[], ['r/a.txt', 'r/b.txt']]);
  await expect(tab.addNote('r/a.txt', { text: 'x', start: 3, end: 99 })).rejects.toThrow('cannot run from 3 to 99');
});

/** One of each write. */
const STEPS = [
  (tab) => tab.tag(['r/a.txt', 'r/b.txt'], { add: ['One', 'Two'] }),
  (tab) => tab.tagHits('seal', { add: ['Three'], remove: ['One'] }),
  (tab) => tab.addNote('r/a.txt', { text: 'first', start: 3, end: 8 }),
  async (tab) => tab.editNote((await tab.notes('r/a.txt'))[0].id, 'second'),
  (tab) => tab.editTag('two', { name: 'Four', colour: 'red' }),
  (tab) => tab.editTag('four', { name: 'three' }),
  (tab) => tab.deleteTag('one'),
  async (tab) => tab.deleteNote((await tab.notes('r/a.txt'))[0].id),
  (tab) =>
    tab.importReview(
      '{"format":"onceover-review","version":1,"tags":[],"files":[{"path":"x/y","sha256":"1","tags":["Five"]}]}',
    ),
  (tab) => tab.forgetWaiting(['x/y']),
];

const stateOf = async (tab) => [
  await tab.tagList(),
  await tab.reviewOf(Object.keys(FILES).map((name) => `r/${name}`)),
  await tab.waitingReview(),
  await tab.savedSearches(),
];

test('undo takes back each change in turn, and leaves what another tab has done', async () => {
  const { tab, profile } = await libraryOf(FILES);
  const states = [];
  for (const step of STEPS) {
    states.push(await stateOf(tab));
    await step(tab);
    expect(await stateOf(tab)).not.toEqual(states.at(-1));
  }
  for (const state of states.reverse()) {
    expect(await tab.undoReview()).toEqual(expect.any(String));
    expect(await stateOf(tab)).toEqual(state);
  }
  expect(await tab.undoReview()).toBeUndefined();
  await tab.tag(['r/a.txt'], { add: ['Mine'] });
  await (await profile.open()).tag(['r/a.txt'], { add: ['Theirs'] });
  expect(await tab.undoReview()).toBe('adding “Mine”');
  expect(await tab.tags()).toEqual([{ name: 'Theirs', count: 1 }]);
});

test.each([false, true])(
  'whichever write fails, a change is whole or absent, and says which (it lands: %s)',
  async (lands) => {
    const store = new MemoryStore();
    const commit = store.commitNotes.bind(store);
    const { tab, profile } = await libraryOf(FILES, new Profile(store));
    const sound = (await libraryOf(FILES)).tab;
    for (const step of [...STEPS, (one) => one.undoReview(), (one) => one.saveSearch('Seals', { q: 'seal' })]) {
      const before = await stateOf(sound);
      await step(sound);
      store.commitNotes = async (changes) => {
        if (lands) await commit(changes);
        throw new Error('The disk is full.');
      };
      await expect(step(tab)).rejects.toThrow('disk is full');
      store.commitNotes = commit;
      for (const one of [tab, await profile.open()])
        expect(await stateOf(one)).toEqual(lands ? await stateOf(sound) : before);
      if (!lands) await step(tab);
      // A change that was said to have failed is not among those to undo.
      else if (step === STEPS.at(-1)) break;
    }
  },
);

test('two tabs lose nothing while the records are rewritten under them', async () => {
  const { tab, profile } = await libraryOf(FILES);
  const tabs = [tab, await profile.open()];
  await Promise.all(Array.from({ length: 600 }, (_, n) => tabs[n % 2].tag(['r/a.txt'], { add: [`t${n}`] })));
  for (const one of tabs) expect(await one.tags()).toHaveLength(600);
  expect((await profile.store.noteKeys('review/')).length).toBeLessThan(500);
});

test('a tag is kept at once while a scan holds the writer’s lock', async () => {
  const { tab, profile, folder } = await libraryOf(FILES);
  const { promise, resolve } = Promise.withResolvers();
  const begun = new Promise((started) => (profile.starting = () => (started(0), promise)));
  folder.write('new.txt', 'more');
  const scan = tab.addFolder(folder.handle);
  await begun;
  await tab.tag(['r/a.txt'], { add: ['Now'] });
  expect(await tab.find('tag:now')).toEqual(['r/a.txt']);
  resolve(0);
  await scan;
});

test('a backup brings back its review and saved searches, in the place of later ones', async () => {
  const { tab } = await libraryOf(FILES);
  for (const step of STEPS.slice(0, 5)) await step(tab);
  await tab.saveSearch('Seals', { q: 'seal' });
  const [state, backup] = [await stateOf(tab), await backupOf(tab)];
  await tab.tag(['r/a.txt'], { add: ['Later'] });
  await tab.restore(backup);
  expect(await stateOf(tab)).toEqual(state);
  expect(await tab.reviewSize()).toEqual({ files: 3, tagged: 3, notes: 1, waiting: 0, searches: 1 });
});

test('a colleague gets a review by content, once, and what waits applies when its file comes', async () => {
  const mine = (await libraryOf(FILES)).tab;
  await mine.tag(['r/a.txt', 'r/b.txt'], { add: ['Hot'] });
  const id = await mine.addNote('r/a.txt', { text: 'mine', start: 3, end: 8 });
  const { tab, folder, scan } = await libraryOf(
    { 'x.txt': FILES['a.txt'], 'b.txt': 'other content' },
    new Profile(),
    'r',
  );
  for (let n = 0; n < 2; n++)
    expect(await tab.importReview(await mine.exportReview())).toEqual({ applied: 1, waiting: 1 });
  expect([await tab.find('tag:hot'), await tab.waitingReview()]).toMatchObject([['r/x.txt'], [{ path: 'r/b.txt' }]]);
  folder.write('y.txt', FILES['b.txt']);
  await scan();
  expect(await tab.find('tag:hot')).toEqual(['r/x.txt', 'r/y.txt']);

  await Promise.all([mine.editNote(id, 'mine, edited'), tab.editNote(id, 'theirs')]);
  for (let n = 0; n < 2; n++) await tab.importReview(await mine.exportReview());
  expect((await tab.notes('r/x.txt')).map(({ text, quote }) => [text, quote])).toEqual([
    ['theirs', 'otter'],
    ['mine, edited', 'otter'],
  ]);
});

test('a review goes back onto the very copy that had it', async () => {
  const { tab, scan } = await libraryOf(FILES);
  await tab.tag(['r/copy.txt'], { add: ['Hot'] });
  const review = await tab.exportReview();
  await tab.erase();
  await scan();
  await tab.importReview(`\ufeff${review.replaceAll('\n', '\r\n')}`);
  expect(await tab.find('tag:hot')).toEqual(['r/copy.txt']);
});

test.each([
  ['path,tag', 'not a file that'],
  ['{"format":"onceover-review","version":1,"ta', 'cut short'],
  ['{"format":"onceover-review","version":2}', 'newer'],
  ['{"format":"onceover-review","version":1,"tags":[],"files":[{"path":1}]}', 'altered'],
])('importing %s is refused with its cause', async (review, cause) => {
  await expect((await new Profile().open()).importReview(review)).rejects.toThrow(cause);
});
