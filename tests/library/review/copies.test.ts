// A tag must never land on another file that has the same bytes.
import { expect, test } from 'vitest';
import { zip } from '../../extract/samples.ts';
import { FakeFolder } from '../../support/node-host.ts';
import { letter, libraryOf, mailbox } from './support.ts';

const KEEP = { add: ['Keep'] };
const attached = { 'terms.txt': 'the same in all' };
const [osprey, curlew, plover] = ['osprey', 'curlew', 'plover'].map((bird) => letter(bird, { attached }));

test('the tag of a deleted message’s attachment waits, though other messages have that attachment', async () => {
  const { tab, folder, scan } = await libraryOf({ 'box.mbox': mailbox(osprey, curlew, plover) });
  await tab.tag(await tab.find('parent:(subject:osprey)'), KEEP);
  folder.write('box.mbox', mailbox(curlew, plover));
  await scan();
  expect(await tab.find('tag:keep')).toEqual([]);
  folder.write('archive.mbox', mailbox(osprey));
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/archive.mbox!/1 About osprey.eml!/terms.txt']);
});

test('attachments keep their own tags when a Maildir renames their messages', async () => {
  const { tab, folder, scan } = await libraryOf({ 'new/1': osprey, 'new/2': curlew, 'new/3': plover });
  await tab.tag(['r/new/2!/terms.txt'], KEEP);
  for (const n of [1, 2, 3]) folder.move(`new/${n}`, `cur/${n}:2,S`);
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/cur/2:2,S!/terms.txt']);
});

test('an attachment is found in its renumbered message, to which a newer extractor gives another digest', async () => {
  const { tab, folder, scan, profile } = await libraryOf({ 'box.mbox': mailbox(osprey, curlew, plover) });
  await tab.tag(await tab.find('parent:(subject:curlew)'), KEEP);
  const [[key, json]] = await profile.store.notes<string>('review/');
  const older = json.replace(/"within":"[^"]+"/, '"within":"older"');
  await profile.store.commitNotes({ remove: [key], write: [[`${key}x`, older]] });
  folder.write('box.mbox', mailbox(curlew, plover));
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/box.mbox!/1 About curlew.eml!/terms.txt']);
});

test('a copy that is read again does not take the tag of a file that is edited or gone', async () => {
  const files = { 'a.txt': 'otter', 'a2.txt': 'otter', 'b.txt': 'seal', 'b2.txt': 'seal' };
  const { tab, folder, scan } = await libraryOf({ ...files, in: mailbox(plover), all: mailbox(osprey, plover) });
  await tab.tag(['r/a.txt', 'r/b.txt', 'r/in!/1 About plover.eml'], KEEP);
  folder.write('a.txt', 'otter, edited');
  for (const path of ['b.txt', 'in']) folder.remove(path);
  await tab.removeFolder('r');
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/a.txt']);
  expect(await tab.waitingReview()).toHaveLength(2);
});

test('a file may move to where a copy once stood', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.txt': 'otter', 'old/a.txt': 'otter' });
  await tab.tag(['r/a.txt'], KEEP);
  folder.remove('old/a.txt');
  await scan();
  folder.move('a.txt', 'old/a.txt');
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/old/a.txt']);
});

test('an edited member keeps its tag, though its archive has a copy of what it was', async () => {
  const { tab, folder, scan } = await libraryOf({ 'a.zip': zip({ 'new/a.txt': 'otter', 'old/a.txt': 'otter' }) });
  await tab.tag(['r/a.zip!/new/a.txt'], KEEP);
  folder.write('a.zip', zip({ 'new/a.txt': 'otter, edited', 'old/a.txt': 'otter' }));
  await scan();
  expect(await tab.find('tag:keep is:changed')).toEqual(['r/a.zip!/new/a.txt']);
});

test('tags come back with their folder, though a copy of it was added after they were made', async () => {
  const { tab, profile, scan } = await libraryOf({ 'a.txt': 'otter' });
  await tab.tag(['r/a.txt'], KEEP);
  await new Promise((resolve) => setTimeout(resolve, 3));
  await tab.addFolder(new FakeFolder('backup', { 'a.txt': 'otter' }).handle);
  await profile.idle();
  await tab.removeFolder('r');
  await profile.idle();
  await scan();
  expect(await tab.find('tag:keep')).toEqual(['r/a.txt']);
});
