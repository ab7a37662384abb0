import { expect, test } from 'vitest';
import { fileIdsOf, readManifest } from '../../../src/index/codec/manifest.ts';
import { WriterLock } from '../../../src/library/host/writer-lock.ts';
import { nextTask } from '../../support/fake-clock.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { activitiesOf, errorsOf, outcomeOf, when } from './support.ts';

/** The start of a PNG of 1000 by 1000 pixels. */
const PICTURE = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000003e8000003e80802000000c2c143b3'.padEnd(40_000, '0'),
  'hex',
);

/** Makes that kind of work take so long by the profile's clock, and counts its starts. */
function slowDown(profile: Profile, slow: string, ms: number) {
  const work = { starts: 0 };
  profile.starting = (kind) =>
    kind === slow && new Promise((resume) => (work.starts++, profile.clock.after(ms, resume)));
  return work;
}

const segmentsIn = async ({ store }: Profile) => (await readManifest(store)).segments.length;

async function withManySegments({ watch = true } = {}) {
  const [profile, folder] = [new Profile(), new FakeFolder('f', { 'app.log': 'started\n' })];
  const tab = await profile.open();
  await tab.addFolder(folder.handle, { watch });
  for (let n = 0; n < 12; n++) {
    folder.report = () => [];
    folder.write(`${n}.txt`, 'pelican');
    await tab.rescan('f');
  }
  folder.report = (paths) => paths;
  return { profile, folder, tab };
}

test('a scan that is asked for interrupts a merge at once, and the merge is done afterwards', async () => {
  const { profile, folder, tab } = await withManySegments();
  const merge = slowDown(profile, 'merge', 3_600_000);
  await profile.clock.advance(3000);
  await when(() => merge.starts === 1);
  folder.report = () => [];
  folder.remove('0.txt');
  profile.starting = () => {};
  expect(await tab.rescan('f')).toMatchObject({ removed: 1 });
  await profile.pass(5000);
  expect(await segmentsIn(profile)).toBeLessThan(5);
  expect([(await tab.find('pelican')).length, await tab.check(), errorsOf(tab)]).toEqual([11, [], []]);
});

test('after a start, searches go before the merges that were left, though not for ever', async () => {
  const { profile, tab } = await withManySegments({ watch: false });
  tab.kill();
  const next = await profile.open();
  const searchFor = async (seconds: number) => {
    for (let n = 0; n < seconds; n += 2) await next.find('pelican').then(() => profile.pass(2000));
  };
  await searchFor(30);
  expect(await segmentsIn(profile)).toBeGreaterThan(10);
  await searchFor(34);
  expect(await segmentsIn(profile)).toBeLessThan(5);
});

test('a log that grows every second is followed at once during a merge, which is not started again', async () => {
  const { profile, folder, tab } = await withManySegments();
  const merge = slowDown(profile, 'merge', 10_000);
  for (let second = 1; (await segmentsIn(profile)) > 8; second++) {
    folder.append('app.log', `line${second}\n`);
    await profile.clock.advance(1000);
    await when(async () => (await tab.find(`line${second}`)).length === 1);
  }
  expect(merge.starts).toBe(1);
  expect([await tab.find('started'), await tab.check(), errorsOf(tab)]).toEqual([['f/app.log'], [], []]);
});

test('a write every second starves no patient work, whose slices grow until one is long enough', async () => {
  const { locks, clock } = new Profile();
  const lock = new WriterLock(locks.of({}), clock);
  let [starts, done] = [0, false];
  const tenSeconds = (signal) =>
    new Promise((end, stop) => {
      starts++;
      clock.after(10_000, end);
      signal.addEventListener('abort', () => stop(signal.reason));
    });
  void lock.patiently(tenSeconds).then(() => (done = true));
  const writes = [];
  for (let second = 0; second < 30 && !done; second++) {
    await nextTask();
    writes.push(lock.inTurn(async () => {}, undefined, 'soon'));
    await nextTask();
    await clock.advance(1000);
  }
  // Slices of 4 and 8 seconds are too short.
  expect([done, starts]).toEqual([true, 3]);
  await Promise.all(writes);
});

test('what is removed, changed and swept by another tab during a merge stays so, and leaves no files', async () => {
  const { profile, folder, tab } = await withManySegments();
  const [written, gate] = [Promise.withResolvers(), Promise.withResolvers()];
  folder.write('12.txt', 'pelican');
  const merger = await profile.open(({ workforce, observe }) => ({
    observe: (handle) => observe(handle, { changed() {}, failed() {} }),
    workforce: {
      ...workforce,
      merge: (...order) => workforce.merge(...order).finally(() => (written.resolve(), gate.promise)),
    },
  }));
  tab.kill();
  await profile.pass(1000);
  await profile.clock.advance(10_000);
  await written.promise;

  folder.remove('0.txt');
  folder.write('1.txt', 'heron');
  const scanner = await profile.open();
  await when(async () => (await scanner.find('heron')).length === 1 && (await scanner.find('name:0')).length === 0);
  gate.resolve();
  await profile.pass(10_000);

  const { segments } = await readManifest(profile.store);
  expect(segments.length).toBeLessThan(7);
  expect((await profile.store.files()).filter((file) => !fileIdsOf(segments).has(file))).toEqual([]);
  expect([(await merger.find('pelican')).length, await merger.find('heron')]).toEqual([11, ['f/1.txt']]);
  expect([await merger.check(), errorsOf(merger), errorsOf(scanner)]).toEqual([[], [], []]);
});

test('an interrupted merge leaves no files behind for the write that interrupts it', async () => {
  const { profile, tab } = await withManySegments({ watch: false });
  tab.kill();
  const written = Promise.withResolvers();
  const merger = await profile.open(({ workforce }) => ({
    workforce: {
      ...workforce,
      async merge(sources, id, signal) {
        written.resolve(await workforce.merge(sources, id, signal));
        return new Promise((_, stop) => signal.addEventListener('abort', () => stop(signal.reason)));
      },
    },
  }));
  await profile.clock.advance(3000);
  const { head } = await written.promise;
  expect(await profile.store.files()).toContain(head.id);
  let during;
  await merger.writeBackup(async () => void (during ??= await profile.store.files()));
  expect(during).not.toContain(head.id);
});

test('recognition that waits for this tab’s merge does not blame another tab', async () => {
  const { profile, folder, tab } = await withManySegments();
  await tab.rescan('f', { ocr: true });
  const merge = slowDown(profile, 'merge', 3_600_000);
  await profile.clock.advance(3000);
  await when(() => merge.starts === 1);
  folder.write('page.png', PICTURE);
  await profile.clock.advance(200);
  await when(async () => (await profile.clock.advance(200), activitiesOf(tab)[0]?.job === 'recognition'));
  expect(activitiesOf(tab)).toMatchObject([{ waitsFor: 'merge' }]);
});

test('a scan interrupts recognition, which goes on afterwards; once cancelled, its pages stay in the counts', async () => {
  const profile = new Profile();
  const tab = await profile.open();
  const recognition = slowDown(profile, 'recognition', 3_600_000);
  const scans = new FakeFolder('scans', { 'page.png': PICTURE });
  const added = outcomeOf(tab.addFolder(scans.handle, { ocr: true, watch: true }));
  await when(() => recognition.starts === 1);
  expect(await tab.addFolder(new FakeFolder('notes', { 'a.txt': 'apple' }).handle)).toMatchObject({ added: 1 });
  await when(() => recognition.starts === 2);

  await profile.clock.advance(200);
  expect(activitiesOf(tab)).toMatchObject([{ job: 'recognition', phase: 'recognising' }]);
  await tab.cancel('scans');
  expect(await added).toBe('AbortError');
  scans.write('b.txt', 'berry');
  await profile.pass(20_000);
  expect(recognition.starts).toBe(2);
  expect((await tab.folders())[0]).toMatchObject({ ocr: true, files: 2, withoutText: { files: 1 } });
});
