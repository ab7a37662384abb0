import { expect, test } from 'vitest';
import { letter, libraryOf, mailbox } from './support.ts';

const KEEP = { add: ['Keep'] };

test('a tag follows an edit, then a move, says that the file has changed, and stops saying so when it is seen', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': 'first', 'b.txt': 'other' });
  await tab.tag(['r/a.txt'], KEEP);
  folder.write('a.txt', 'second');
  await scan();
  folder.move('a.txt', 'old/c.txt');
  await scan();
  expect(await tab.find('tag:keep is:changed')).toEqual(['r/old/c.txt']);
  await tab.tag(['r/old/c.txt'], { seen: true });
  expect(await tab.reviewOf(['r/old/c.txt'])).toMatchObject([{ tags: ['Keep'], changed: false }]);
});

test('content decides where files swap their names, or a log is rotated', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': 'otter', 'b.txt': 'seal', log: 'monday' });
  await tab.tag(['r/a.txt', 'r/log'], KEEP);
  for (const [from, to] of [
    ['a.txt', 't'],
    ['b.txt', 'a.txt'],
    ['t', 'b.txt'],
    ['log', 'log.1'],
  ])
    folder.move(from, to);
  folder.write('log', 'tuesday');
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/b.txt', 'r/log.1']);
  expect(await tab.find('is:changed')).toEqual([]);
});

test('a tag does not jump to a copy that was there beside the file', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': 'otter', 'copy.txt': 'otter', 'b.txt': 'seal' });
  await tab.tag(['r/a.txt', 'r/b.txt'], KEEP);
  folder.write('later copy.txt', 'seal');
  await scan();
  folder.remove('a.txt');
  folder.write('b.txt', 'seal, edited');
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/b.txt']);
  expect(await tab.waitingReview()).toMatchObject([{ path: 'r/a.txt', tags: ['Keep'] }]);
  expect(await tab.tagList()).toMatchObject([{ name: 'Keep', count: 1, waiting: 1 }]);
});

test('identical files keep their own tags when their folder is renamed', async () => {
  const { tab, folder, scan } = await libraryOf({ 'x/1/a.txt': 'same', 'x/2/a.txt': 'same', 'x/3/a.txt': 'same' });
  await tab.tag(['r/x/1/a.txt'], { add: ['One'] });
  await tab.tag(['r/x/2/a.txt'], { add: ['Two'] });
  folder.move('x', 'y');
  await scan();
  expect([await tab.find('tag:one'), await tab.find('tag:two')]).toEqual([['r/y/1/a.txt'], ['r/y/2/a.txt']]);
});

test('a message in a folder whose name ends like a container’s is a file like any other', async () => {
  const { tab, folder, scan } = await libraryOf({ 'Go!/a.eml': letter('otter') });
  await tab.tag(['r/Go!/a.eml'], KEEP);
  folder.write('Go!/a.eml', letter('seal'));
  await scan();
  expect(await tab.find('tag:keep is:changed')).toEqual(['r/Go!/a.eml']);
});

test('empty files are not taken for each other', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': '', 'keep.txt': 'x' });
  await tab.tag(['r/a.txt'], KEEP);
  folder.remove('a.txt');
  folder.write('b.txt', '');
  await scan();
  expect(await tab.find('tag:keep')).toEqual([]);
});

test('in a compacted mailbox a tag stays with its message, and with the attachment of that very message', async () => {
  const attached = { 'logo.txt': 'the same in all' };
  const [osprey, curlew, plover] = ['osprey', 'curlew', 'plover'].map((bird) => letter(bird, { attached }));
  const { tab, folder, scan } = await libraryOf({ 'box.mbox': mailbox(osprey, curlew, plover) });
  await tab.tag(await tab.find('subject:osprey'), { add: ['Gone'] });
  await tab.tag(await tab.find('subject:plover'), KEEP);
  await tab.tag(await tab.find('parent:(subject:curlew)'), KEEP);
  const nowRead = letter('plover', { attached, headers: 'X-Mozilla-Status: 0001\n' });
  folder.write('box.mbox', mailbox(curlew, nowRead));
  await scan();
  expect(await tab.find('tag:keep')).toEqual(await tab.find('subject:plover OR parent:(subject:curlew)'));
  expect([await tab.find('tag:gone'), await tab.find('is:changed')]).toEqual([[], []]);
});

test('the review outlasts its last folder and a repair, and goes only when asked', async () => {
  const { tab, profile, scan } = await libraryOf({ 'a.txt': 'otter' });
  await tab.addNote('r/a.txt', { text: 'Ask Ada' });
  await tab.removeFolder('r');
  expect(await tab.allNotes()).toMatchObject([{ path: 'r/a.txt', text: 'Ask Ada', waiting: true }]);
  await scan();
  const record = await profile.store.readManifest();
  await profile.store.writeManifest({ ...record, generation: record.generation + 1 });
  await tab.repair();
  await scan();
  expect(await tab.find('note:ada')).toEqual(['r/a.txt']);
  await tab.removeFolder('r');
  await tab.forgetWaiting(['r']);
  expect(JSON.stringify(await profile.store.notes(''))).not.toContain('Ada');
});

test('a note finds its passage again among others like it, and keeps the quote when that is gone', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': 'Ada shall pay (€5). Bo shall pay (€5) later.' });
  await tab.addNote('r/a.txt', { text: 'When?', start: 23, end: 37 });
  const text = 'Cy shall pay (€5). Ada shall pay (€5). Bo shall\n  pay (€5) later.';
  folder.write('a.txt', text);
  await scan();
  const [{ start, end }] = await tab.notes('r/a.txt');
  expect([start, text.slice(start, end)]).toEqual([42, 'shall\n  pay (€5)']);
  folder.write('a.txt', 'Nothing is owed.');
  await scan();
  expect(await tab.notes('r/a.txt')).toEqual([{ id: expect.any(String), text: 'When?', quote: 'shall pay (€5)' }]);
});
