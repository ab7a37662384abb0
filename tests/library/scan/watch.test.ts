import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { nextTask } from '../../support/fake-clock.ts';
import { FakeFolder, type NodeTab, Profile } from '../../support/node-host.ts';
import { seeded } from '../support.ts';
import { errorsOf, hold, message, outcomeOf, pathsOf } from './support.ts';

async function watching(files) {
  const [profile, folder] = [new Profile(), new FakeFolder('f', files)];
  const tab = await profile.open();
  await tab.addFolder(folder.handle, { watch: true });
  return { profile, folder, tab };
}

test('a sub-folder that is only reported as gone is found at its new place, and is never missing', async () => {
  const { profile, folder, tab } = await watching({ '2023/a.txt': 'pelican', 'archive/b.txt': 'heron' });
  folder.report = ([from]) => [from];
  folder.move('2023', 'archive/2023');
  await profile.pass(200);
  expect(await tab.find('pelican')).toEqual(['f/archive/2023/a.txt']);
});

test('what the observer never reports is found on return to the tab, or soon after its next report', async () => {
  const { profile, folder, tab } = await watching({ 'a.txt': 'pelican' });
  folder.report = (paths) => paths.filter((path) => path === 'seen.txt');
  folder.move('a.txt', 'b.txt');
  await tab.returned();
  await profile.pass(2000);
  expect(await pathsOf(tab)).toEqual(['f/b.txt']);

  folder.move('b.txt', 'c.txt');
  folder.write('seen.txt', 'heron');
  await profile.pass(11_000);
  expect(await pathsOf(tab)).toEqual(['f/c.txt', 'f/seen.txt']);
});

test('returning again and again lists a folder only now and then, and commits nothing', async () => {
  const { profile, folder, tab } = await watching({ 'a.txt': 'pelican' });
  let listings = 0;
  folder.opened = () => listings++;
  const { generation } = (await profile.store.readManifest())!;
  for (let n = 0; n < 20; n++) await tab.returned().then(() => profile.pass(100));
  expect(listings).toBeOneOf([1, 2]);
  expect((await profile.store.readManifest())!.generation).toBe(generation);
});

test('two files of one size and time that swap names are told apart', async () => {
  const { profile, folder, tab } = await watching({});
  folder.write('a.txt', 'apple', 5000);
  folder.write('b.txt', 'berry', 5000);
  await profile.pass(200);
  for (const [from, to] of ['at', 'ba', 'tb']) folder.move(`${from}.txt`, `${to}.txt`);
  await profile.pass(200);
  expect(await tab.find('apple')).toEqual(['f/b.txt']);
  expect((await tab.folders())[0].silentChanges).toEqual([]);
});

test('a file that changes whenever it is read keeps its text, is named, and passes no audit', async () => {
  const { profile, folder, tab } = await watching({ 'app.log': 'pelican\n' });
  const list = await tab.exportHashes('f', 'sha256sum');
  folder.opened = (path) => folder.append(path, 'more\n');
  folder.append('app.log', 'heron\n');
  await profile.pass(300);
  expect(await tab.find('pelican')).toEqual(['f/app.log']);
  expect((await tab.folders())[0].beingWritten).toEqual(['app.log']);
  expect(await tab.audit('f', list)).toMatchObject({ matched: [], unchecked: [{ path: 'app.log' }] });

  folder.opened = () => {};
  await profile.pass(1000);
  expect(await tab.find('heron')).toEqual(['f/app.log']);
  expect((await tab.folders())[0].beingWritten).toEqual([]);
});

test('a first scan that the user has cancelled is not taken up by a return to the tab, but by the next start', async () => {
  const [profile, folder] = [new Profile(), new FakeFolder('f', { 'a.txt': 'pelican' })];
  const tab = await profile.open();
  const gate = hold(folder, 'a.txt');
  const scan = outcomeOf(tab.addFolder(folder.handle, { watch: true }));
  await gate.reached;
  await tab.cancel();
  gate.release();
  expect(await scan).toBe('AbortError');
  await tab.returned();
  await profile.pass(60_000);
  expect(await tab.folders()).toMatchObject([{ files: 0, incomplete: true }]);

  tab.kill();
  const next = await profile.open();
  await profile.pass(100);
  expect(await next.folders()).toMatchObject([{ files: 1, incomplete: false }]);
});

/** All that the index says of the files, in a form that two libraries can share. */
async function contentsOf(tab: NodeTab) {
  const files = await tab.files();
  return Promise.all(files.map(async (file) => ({ ...file, text: await tab.text(file.path) })));
}

/** WATCH_SEEDS=50 makes a long run. */
const SEEDS = Array.from({ length: Number(process.env.WATCH_SEEDS ?? 2) }, (_, n) => n + 1);

test.each(SEEDS)('after random changes, cancels and restarts, the index equals the disk (seed %i)', async (seed) => {
  const below = seeded(seed * 7919);
  const any = <T>(choices: T[]): T => choices[below(choices.length)];
  const { profile, folder, ...opened } = await watching({ 'anchor.txt': 'stays' });
  let { tab } = opened;
  let serial = 0;
  // It reports all of a change, half of a move, or nothing.
  folder.report = (paths) => any([paths, paths, paths, paths.slice(0, 1), paths.slice(1), []]);

  const files = () => [...folder.files().keys()].filter((path) => path !== 'anchor.txt');
  const folders = () => [
    ...new Set(files().flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)))),
  ];
  const somewhere = () => any(['', 'p/', 'p/q/', 'r/', '0.gz!/', ...folders().map((path) => `${path}/`)]);
  const kindOf = (path: string) => path.split('.').at(-1)!;
  const text = () => `word${below(5)} n${serial++}`;
  const contents = {
    txt: text,
    html: () => `<p>${text()}`,
    gz: () => gzipSync(text()),
    zip: () => zipSync({ 'same.txt': strToU8('same'), 'new.txt': strToU8(text()) }, { mtime: 1e12 }),
    mbox: () => message(0) + message(serial++),
  };
  const swap = (a: string, b: string) => {
    if (`${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`)) return;
    for (const [from, to] of [
      [a, 'held'],
      [b, a],
      ['held', b],
    ])
      folder.move(from, to);
  };
  const create = (kind = any(Object.keys(contents))) =>
    folder.write(`${somewhere()}${below(3)}.${kind}`, contents[kind]());
  const changes: Array<(file: string, sub: string) => void> = [
    () => create(),
    () => create(),
    () => folder.write('0.gz!/0', text()),
    (file) => folder.remove(file),
    (file) => (kindOf(file) === 'mbox' ? folder.append(file, message(serial++)) : create('mbox')),
    (file) => folder.move(file, `${somewhere()}${below(3)}.${kindOf(file.replace(/.*\/0$/, 'txt'))}`),
    (file) => swap(file, any(files())),
    (_, sub) => swap(sub, any(folders())),
    (_, sub) => below(3) || folder.remove(sub),
    (_, sub) => {
      const to = `${somewhere()}d${serial++}`;
      if (!to.startsWith(`${sub}/`)) folder.move(sub, to);
    },
  ];
  const change = () => (folders().length ? any(changes)(any(files()), any(folders())) : create());

  for (let round = 0; round < 6; round++) {
    for (let step = 0; step < 8; step++) {
      for (let count = 1 + below(3); count > 0; count--) change();
      // Whatever has begun by then is met in the middle.
      await profile.clock.advance(any([50, 150, 4000]));
      for (let ticks = below(20); ticks > 0; ticks--) await nextTask();
      const trouble = below(8);
      if (trouble === 0) await tab.cancel();
      if (trouble > 1) continue;
      expect(errorsOf(tab)).toEqual([]);
      if (trouble === 1) tab = (tab.kill(), await profile.open());
    }
    await profile.pass(100);
    // The user comes back, and rescans only a folder that says that it is partly read.
    await ((await tab.folders())[0].incomplete ? tab.rescan('f') : tab.returned());
    await profile.pass(120_000);

    const onDisk = (await tab.files()).filter(({ path }) => folder.files().has(path.slice(2)));
    const hashes = [...folder.files()].map(([path, bytes]) => [
      `f/${path}`,
      createHash('sha256').update(bytes).digest('hex'),
    ]);
    expect(onDisk.map(({ path, hashes }) => [path, hashes.sha256]).sort()).toEqual(hashes.sort());
    const fresh = await new Profile().open();
    await fresh.addFolder(folder.handle);
    const alike = (all) =>
      all
        .map((file) => ({ ...file, path: file.path.replace('!/./', '!/') }))
        .sort((a, b) => (a.path + a.text).localeCompare(b.path + b.text));
    expect(alike(await contentsOf(tab))).toEqual(alike(await contentsOf(fresh)));
    expect((await tab.find('word1')).length).toBe((await fresh.find('word1')).length);
  }
  expect([errorsOf(tab), await tab.check()]).toEqual([[], []]);
});
