import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { writePdf } from '../extract/pdf/write-pdf.ts';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { counts, holdFiles, libraryWorker, seeded, segmentCount, sha256, statuses } from './support.ts';

const KEY = `<${'07'.repeat(32)}>`;
const LOCKED_PDF = writePdf(['secret'], {
  trailer: `/Encrypt 100 0 R/ID[${KEY}${KEY}]`,
  objects: [`<</Filter/Standard/V 1/R 2/P -64/O${KEY}/U${KEY}>>`],
});

test('every file is read once, and gets its hashes, its status and its members', async ({ app, folder }) => {
  const pdf = writePdf(['first page', 'an otter on the second']);
  const files = {
    'long.log': `${'a line of a long log\n'.repeat(300_000)}heron`,
    'whole.pdf': pdf,
    'cut.pdf': pdf.subarray(0, 60),
    'locked.pdf': LOCKED_PDF,
    'empty.txt': '',
    'noise.bin': new Uint8Array(5000),
    'old!/box.zip': zipSync({ 'in/note.txt': strToU8('a stoat') }),
  };
  const bytes = Object.values(files).reduce((sum, content) => sum + content.length, 0);
  expect(await app.add(folder('mixed', files), { hashes: ['md5'] })).toEqual(counts({ added: 7, bytesRead: bytes }));

  expect(await statuses(app)).toEqual({
    'mixed/long.log': 'ok',
    'mixed/whole.pdf': 'ok',
    'mixed/cut.pdf': 'damaged',
    'mixed/locked.pdf': 'encrypted',
    'mixed/empty.txt': 'no-text',
    'mixed/noise.bin': 'binary',
    'mixed/old!/box.zip': 'ok',
    'mixed/old!/box.zip!/in/note.txt': 'ok',
  });
  for (const [path, content] of Object.entries(files)) {
    const md5 = createHash('md5').update(content).digest('hex');
    expect((await app.call('details', `mixed/${path}`)).hashes).toEqual({ sha256: sha256(content), md5 });
  }
  expect((await app.call('problems')).map(({ path }) => path)).toEqual(['mixed/cut.pdf', 'mixed/locked.pdf']);
  expect(await app.find('heron OR stoat')).toEqual(['mixed/long.log', 'mixed/old!/box.zip!/in/note.txt']);
  expect((await app.call('search', 'otter')).hits[0].snippets[0].page).toBe(2);
  const member = 'mixed/old!/box.zip!/in/note.txt';
  expect(await app.page.evaluate(async (path) => (await window.onceover.original(path)).text(), member)).toBe(
    'a stoat',
  );
  expect(await app.call('check')).toEqual([]);
});

test('a file that vanishes or changes during the scan gets its status, and the scan goes on', async ({
  app,
  folder,
}) => {
  const root = folder('busy', { 'gone.txt': 'gone', 'edited.txt': 'before', 'calm.txt': 'calm' });
  const gate = await holdFiles(app, /gone|edited/);
  const scan = app.add(root);
  await expect.poll(gate.held).toBe(2);
  rmSync(join(root, 'gone.txt'));
  writeFiles(root, { 'edited.txt': 'afterwards' });
  utimesSync(join(root, 'edited.txt'), 1e9, 1e9);
  await gate.release();

  expect(await scan).toMatchObject({ added: 3 });
  expect(await app.call('files')).toMatchObject([
    { path: 'busy/calm.txt', status: 'ok' },
    { path: 'busy/edited.txt', status: 'ok', size: 10, modified: 1e12, hashes: { sha256: sha256('afterwards') } },
    { path: 'busy/gone.txt', status: 'unreadable', reason: expect.stringContaining('moved or deleted') },
  ]);
  expect((await app.call('details', 'busy/gone.txt')).hashes).toEqual({});
  expect(await app.add(root)).toEqual(counts({ removed: 1, unchanged: 2 }));
});

test('a name that is not UTF-8 is reported, not skipped', async ({ app, folder }) => {
  test.skip(process.platform !== 'linux', 'Other systems refuse such a name.');
  const root = folder('old', { 'a.txt': 'apple' });
  writeFileSync(Buffer.concat([Buffer.from(`${root}/caf`), Buffer.from([0xe9])]), 'coffee');
  await app.add(root);
  expect(await app.call('problems')).toMatchObject([{ status: 'unreadable', reason: expect.stringMatching(/UTF-8/) }]);
  expect(await app.add(root)).toEqual(counts({ unchanged: 2 }));
});

test('a sub-folder that cannot be listed keeps its files, and is named', async ({ app, folder }) => {
  const root = folder('work', { 'locked/a.txt': 'apple', 'lockedness/b.txt': 'banana' });
  await app.add(root);
  rmSync(join(root, 'lockedness'), { recursive: true });
  await (
    await libraryWorker(app)
  ).evaluate(() => {
    const { values } = FileSystemDirectoryHandle.prototype;
    FileSystemDirectoryHandle.prototype.values = function () {
      if (this.name !== 'locked') return values.call(this);
      FileSystemDirectoryHandle.prototype.values = values;
      throw new DOMException('No.', 'NoModificationAllowedError');
    };
  });
  expect(await app.add(root)).toEqual(counts({ removed: 1 }));
  expect(await app.find('apple OR banana')).toEqual(['work/locked/a.txt']);
  expect((await app.call('folders'))[0].unlisted).toMatchObject([{ path: 'locked' }]);
  await app.add(root);
  expect((await app.call('folders'))[0].unlisted).toEqual([]);
});

test('patterns leave files out, are counted, and can be changed', async ({ app, folder }) => {
  const files = { '.git/HEAD': 'word', 'lib/node_modules/a.js': 'word', 'a.log': 'word', 'keep.log': 'word' };
  await app.add(folder('code', files));
  expect(await app.find('word')).toEqual(['code/a.log', 'code/keep.log']);
  expect(await app.call('folders')).toMatchObject([{ excludes: ['.git', 'node_modules'], excluded: 2, files: 2 }]);

  const result = await app.call('rescan', 'code', { excludes: ['*.log', '!keep.log', '/lib/'] });
  expect(result).toMatchObject({ added: 1, removed: 1, unchanged: 1 });
  expect(await app.find('word')).toEqual(['code/.git/HEAD', 'code/keep.log']);
  await expect(app.call('rescan', 'code', { hashes: ['crc32'] })).rejects.toThrow(/hashes takes .* not “crc32”/);
});

test('verify names a change that kept size and time, and another hash is added by a rescan', async ({
  app,
  folder,
}) => {
  const root = folder('vault', { 'a.txt': 'apple', 'b.txt': 'berry' });
  utimesSync(join(root, 'a.txt'), 1e9, 1e9);
  await app.add(root);
  const { readAt } = await app.call('details', 'vault/b.txt');
  writeFiles(root, { 'a.txt': 'amble' });
  utimesSync(join(root, 'a.txt'), 1e9, 1e9);
  expect(await app.add(root)).toEqual(counts({ unchanged: 2 }));
  expect(await app.add(root, { verify: true })).toEqual(counts({ changed: 1, unchanged: 1, bytesRead: 10 }));
  expect((await app.call('folders'))[0].silentChanges).toMatchObject([
    { path: 'vault/a.txt', before: sha256('apple'), after: sha256('amble') },
  ]);
  expect((await app.call('details', 'vault/b.txt')).readAt).toBeGreaterThan(readAt);

  expect(await app.add(root, { hashes: ['sha1'] })).toEqual(counts({ unchanged: 2, bytesRead: 10 }));
  expect(await app.add(root)).toEqual(counts({ unchanged: 2 }));
  expect(await app.find(createHash('sha1').update('berry').digest('hex'))).toEqual(['vault/b.txt']);
});

test('a read that fails does not make verify forget the earlier hash', async ({ app, folder }) => {
  const root = folder('disk', { 'a.txt': 'apple' });
  utimesSync(join(root, 'a.txt'), 1e9, 1e9);
  await app.add(root);
  const worker = await libraryWorker(app);
  await worker.evaluate(() => {
    self.getFile = FileSystemFileHandle.prototype.getFile;
    FileSystemFileHandle.prototype.getFile = () => Promise.reject(new DOMException('No.', 'NotReadableError'));
  });
  await app.add(root, { verify: true });
  expect(await statuses(app)).toEqual({ 'disk/a.txt': 'unreadable' });
  await worker.evaluate(() => void (FileSystemFileHandle.prototype.getFile = self.getFile));
  writeFiles(root, { 'a.txt': 'amble' });
  utimesSync(join(root, 'a.txt'), 1e9, 1e9);
  await app.add(root);
  expect((await app.call('folders'))[0].silentChanges).toMatchObject([{ before: sha256('apple') }]);
});

test('folders are told apart by where they are, and one inside another is noticed', async ({ app, folder }) => {
  const outer = folder('papers', { 'a.txt': 'apple', 'inner/b.txt': 'berry' });
  await app.add(outer);
  await app.add(join(outer, 'inner'));
  await app.add(folder('papers', { 'a.txt': 'apple' }));
  expect(await app.call('folders')).toMatchObject([
    { name: 'papers', connection: 'connected', overlaps: [{ folder: 'inner', lies: 'inside' }] },
    { name: 'inner', overlaps: [{ folder: 'papers', lies: 'around' }] },
    { name: 'papers (2)', overlaps: [] },
  ]);

  // The drive comes back at another place.
  const moved = join(folder('elsewhere'), 'papers');
  renameSync(outer, moved);
  expect((await app.call('folders'))[0].connection).toBe('missing');
  await expect(app.call('rescan', 'papers')).rejects.toThrow(/“papers” cannot be found/);
  expect(await app.add(moved)).toEqual(counts({ unchanged: 2 }));

  await app.restart();
  expect((await app.call('folders'))[0].connection).toBe('needs-permission');
  await expect(app.call('rescan', 'papers')).rejects.toThrow(/Reconnect/);
  expect(await app.call('text', 'papers/a.txt')).toBe('apple');
  await expect(app.call('removeFolder', 'nothing')).rejects.toThrow(/no folder called “nothing”/);
});

test('a list of files refreshes its namesake only if they share most paths', async ({ app }) => {
  const add = (files) =>
    app.page.evaluate((files) => {
      const list = Object.entries(files).map(([path, text]) => ({
        path,
        file: new File([text], 'x', { lastModified: 1 }),
      }));
      return window.onceover.addFiles('notes', list);
    }, files);
  await add({ 'a.txt': 'apple', 'b/c.txt': 'cherry', '.git/d': 'date' });
  expect(await add({ 'a.txt': 'apple', 'e.txt': 'elder' })).toMatchObject({ added: 1, removed: 1, unchanged: 1 });
  await add({ 'a.txt': 'apple', 'e.txt': 'elder', 'g.txt': 'guava' });
  await add({ 'f.txt': 'fig', 'g.txt': 'grape' });
  expect(Object.keys(await statuses(app))).toEqual([
    'notes (2)/f.txt',
    'notes (2)/g.txt',
    'notes/a.txt',
    'notes/e.txt',
    'notes/g.txt',
  ]);
});

test('a watched folder follows saves by renaming, moved sub-folders and bursts', async ({ app, folder }) => {
  const root = folder('live', { 'a.txt': 'apple', 'old/b.txt': 'berry', 'c.txt': 'cherry' });
  await app.add(root, { watch: true });
  writeFiles(root, { '.a.txt.tmp': 'almond', 'node_modules/x.txt': 'almond' });
  renameSync(join(root, '.a.txt.tmp'), join(root, 'a.txt'));
  renameSync(join(root, 'old'), join(root, 'new'));
  rmSync(join(root, 'c.txt'));
  const burst = Array.from({ length: 200 }, (_, n) => `burst/${n % 7}/${n}.txt`);
  writeFiles(root, Object.fromEntries(burst.map((path) => [path, path])));

  const expected = ['a.txt', 'new/b.txt', ...burst].map((path) => [`live/${path}`, 'ok']);
  await expect.poll(() => statuses(app), { timeout: 60_000 }).toEqual(Object.fromEntries(expected));
  expect(await app.find('almond OR apple')).toEqual(['live/a.txt']);
});

test('without an observer, a watched folder is rescanned on return to the tab', async ({ app, folder }) => {
  await (await libraryWorker(app)).evaluate(() => delete self.FileSystemObserver);
  const root = folder('plain', { 'a.txt': 'apple' });
  await app.add(root, { watch: true });
  writeFiles(root, { 'b.txt': 'berry' });
  await app.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect.poll(() => app.find('berry')).toEqual(['plain/b.txt']);

  // An unmounted drive leaves an empty folder.
  for (const name of ['a.txt', 'b.txt']) rmSync(join(root, name));
  await app.page.evaluate(async () => {
    const ended = Promise.withResolvers();
    await window.onceover.subscribe(({ activities }) => activities?.length === 0 && ended.resolve());
    const timer = setInterval(() => document.dispatchEvent(new Event('visibilitychange')), 500);
    await ended.promise;
    clearInterval(timer);
  });
  expect(await app.find('berry')).toEqual(['plain/b.txt']);
  expect(await app.add(root)).toEqual(counts({ removed: 2 }));
});

test('random edits, rescans and merges leave the index equal to a plain model', async ({ app, folder }) => {
  const below = seeded(11);
  const root = folder('model');
  const model = new Map<string, string>();
  const randomPath = () => `${['', 'p/', 'p/q/', 'r/'][below(4)]}${below(9)}.${['txt', 'html'][below(2)]}`;
  let clock = 1e9;
  const edit = () => {
    const [from, to] = [[...model.keys()][below(model.size || 1)], randomPath()];
    const kind = from && from !== to ? below(6) : 0;
    mkdirSync(join(root, to, '..'), { recursive: true });
    if (kind === 5) return (rmSync(join(root, from)), model.delete(from));
    if (kind < 3) writeFiles(root, { [to]: `word${below(5)} note${clock}` });
    else cpSync(join(root, from), join(root, to));
    model.set(to, kind < 3 ? String(readFileSync(join(root, to))) : model.get(from)!);
    utimesSync(join(root, to), ++clock, clock);
    if (kind === 4) return (rmSync(join(root, from)), model.delete(from));
  };
  const expectEqual = async () => {
    const files = (await app.call('files')).map(({ path, hashes, modified }) => [path, hashes.sha256, modified]);
    const paths = [...model.keys()].sort();
    expect(files).toEqual(paths.map((at) => [`model/${at}`, sha256(model.get(at)!), statSync(join(root, at)).mtimeMs]));
    const word = `word${below(5)}`;
    expect(await app.find(word)).toEqual(
      paths.filter((at) => model.get(at)!.includes(word)).map((at) => `model/${at}`),
    );
  };

  await app.add(root);
  for (let round = 1, mostSegments = 0; round <= 30; round++) {
    for (let edits = 1 + below(6); edits > 0; edits--) edit();
    await app.call('rescan', 'model', { verify: below(5) === 0 });
    await expectEqual();
    mostSegments = Math.max(mostSegments, await segmentCount(app));
    if (round % 15) continue;
    // On a slow machine the merge has come between two rounds already.
    await expect.poll(() => segmentCount(app)).toBeLessThan(mostSegments);
    mostSegments = 0;
    await expectEqual();
  }
  expect(await app.call('check')).toEqual([]);
});
