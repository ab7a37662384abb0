import { expect, test } from 'vitest';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { backupOf } from '../review/support.ts';
import { activitiesOf, hold, outcomeOf, pathsOf, when } from './support.ts';

/** A library with two folders, and the scan of a third that does not end. */
async function busy() {
  const profile = new Profile();
  const tab = await profile.open();
  const kept = new FakeFolder('kept', { 'a.txt': 'apple', 'private/b.txt': 'secret' });
  await tab.addFolder(kept.handle);
  await tab.addFolder(new FakeFolder('old', { 'c.txt': 'cherry' }).handle);
  const slow = new FakeFolder('slow', { 'held.txt': 'date' });
  const gate = hold(slow, 'held.txt');
  const scan = outcomeOf(tab.addFolder(slow.handle));
  await gate.reached;
  return { profile, tab, kept, gate, scan };
}

test('the queue says what waits for what, and a cancel stops the one job that it names', async () => {
  const { profile, tab, gate, scan } = await busy();
  const other = await profile.open();
  const queued = [
    tab.rescan('kept', { excludes: ['private'] }),
    tab.addFolder(new FakeFolder('second', { 'e.txt': 'elder' }).handle),
    tab.removeFolder('old'),
    tab.writeBackup(async () => {}),
    other.rescan('kept'),
  ].map(outcomeOf);
  await when(async () => (await profile.clock.advance(200), activitiesOf(tab).length === 5));
  expect(activitiesOf(tab).map(({ job, folder, waitsFor }) => [job, folder, waitsFor])).toEqual([
    ['scan', 'slow', undefined],
    ['scan', 'kept', 'scan'],
    ['scan', 'second', 'scan'],
    ['removal', 'old', 'scan'],
    ['backup', 'the library', 'scan'],
  ]);
  expect(activitiesOf(other)).toMatchObject([{ phase: 'waiting', waitsFor: 'another-tab' }]);

  await tab.pause();
  await tab.cancel(activitiesOf(tab)[0].id);
  gate.release();
  expect([await scan, ...(await Promise.all(queued))]).toEqual(['AbortError', ...queued.map(() => 'done')]);
  expect(await pathsOf(tab)).toEqual(['kept/a.txt', 'second/e.txt']);
});

test('a cancel that names nothing stops all reading, but no removal, and loses no setting', async () => {
  const { profile, tab, gate, scan } = await busy();
  const queued = [tab.rescan('kept', { excludes: ['private'] }), tab.removeFolder('old')].map(outcomeOf);
  await tab.cancel();
  gate.release();
  expect(await Promise.all([scan, ...queued])).toEqual(['AbortError', 'AbortError', 'done']);
  await profile.pass(100);
  expect(await pathsOf(tab)).toEqual(['kept/a.txt']);
});

test('settings that wait for their turn are shown at once, and outlast a crash', async () => {
  const { profile, tab } = await busy();
  void tab.rescan('kept', { excludes: ['*.log'], ocrLanguages: ['deu'] });
  void tab.rescan('kept', { excludes: ['private'] });
  await when(async () => (await tab.folders())[0].excludes[0] === 'private');
  tab.kill();
  const next = await profile.open();
  await profile.pass(100);
  expect((await next.folders())[0]).toMatchObject({ excludes: ['private'], ocrLanguages: ['deu'] });
  expect(await next.find('secret')).toEqual([]);
});

test('an exclusion takes effect in a folder that cannot be reached', async () => {
  const { tab, kept, gate } = await busy();
  gate.release();
  kept.unreachable = 'NotFoundError';
  const excludes = ['.git', 'node_modules', 'private/'];
  expect(await outcomeOf(tab.rescan('kept', { excludes }))).toBe('folder-gone');
  expect((await tab.folders())[0]).toMatchObject({ excludes, files: 1, excluded: 1, incomplete: false });
  expect(await tab.find('secret')).toEqual([]);
});

test('a cancelled scan keeps every file that was shown as done', async () => {
  const profile = new Profile();
  const tab = await profile.open();
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`${n}.txt`, 'pelican']));
  const folder = new FakeFolder('f', { ...files, 'z/held.txt': 'heron' });
  const gate = hold(folder, 'z/held.txt');
  const scan = outcomeOf(tab.addFolder(folder.handle));
  await when(async () => (await profile.clock.advance(150), activitiesOf(tab)[0]?.filesDone === 60));
  await tab.cancel('f');
  gate.release();
  expect(await scan).toBe('AbortError');
  expect(await tab.find('pelican')).toHaveLength(60);
});

test('a backup leaves out what was excluded before it, also when that scan is cancelled', async () => {
  const { profile, tab, gate } = await busy();
  const rescan = outcomeOf(tab.rescan('kept', { excludes: ['private/'] }));
  const backup = backupOf(tab);
  await when(async () => (await profile.clock.advance(200), activitiesOf(tab).some(({ job }) => job === 'backup')));
  await tab.cancel('kept');
  expect(await rescan).toBe('AbortError');
  gate.release();
  const other = await new Profile().open();
  await other.restore(await backup);
  expect([await other.find('apple'), await other.find('secret')]).toEqual([['kept/a.txt'], []]);
});
