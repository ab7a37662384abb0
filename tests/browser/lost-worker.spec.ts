import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { counts, dumpDatabase, libraryWorker, sha256, statuses } from '../library/support.ts';
import { expect, test } from '../support/fixtures.ts';

test.use({ launch: { serviceWorkers: 'block' } });

/** Makes the reading of any text with one of these words go wrong. */
function sabotage() {
  const { decode } = TextDecoder.prototype;
  TextDecoder.prototype.decode = function (...args) {
    const text = decode.apply(this, args);
    if (text.includes('CRASH')) reportError(new Error('out of luck'));
    while (/HANG|CRASH/.test(text));
    return text;
  };
}

/** The watchdog's minute passes in six seconds. */
const hurry = async (app) =>
  (await libraryWorker(app)).evaluate(() => {
    const every = setInterval;
    self.setInterval = (work, ms) => every(work, ms / 10);
  });

/** The word comes after the part by which a format is told. */
const HANGING = `<!doctype html>${'<p>filler'.repeat(10_000)}<p>HANG`;
const good = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n}.txt`, 'apple']));

test('a parser that hangs or crashes costs that one file, which is still hashed', async ({ app, folder }) => {
  app.host.prepend(/worker-ingest/, sabotage);
  await hurry(app);
  const bad = { 'hang.html': HANGING, 'crash.txt': 'CRASH' };
  const root = folder('work', { ...good, ...bad });
  expect(await app.add(root)).toMatchObject({ added: 32 });
  expect(await app.call('problems')).toMatchObject([
    { path: 'work/crash.txt', status: 'too-large', reason: expect.stringContaining('out of luck') },
    {
      path: 'work/hang.html',
      reason: expect.stringContaining('60 seconds'),
      hashes: { sha256: sha256(HANGING) },
    },
  ]);
  expect(await app.find('apple')).toHaveLength(30);
  expect(await app.add(root)).toEqual(counts({ unchanged: 32 }));
  expect(await app.call('check')).toEqual([]);
  app.faults.length = 0;
});

test('a file that takes the tab down twice is given up on', async ({ app, folder }) => {
  app.host.prepend(/worker-ingest/, sabotage);
  const root = folder('work', { ...good, 'hang.html': HANGING });
  for (const strikes of [1, 2]) {
    app.add(root).catch(() => {});
    const strikesOnIt = async () => (await dumpDatabase(app)).notes.find(([key]) => key.includes('hang.html'))?.[1];
    await expect.poll(strikesOnIt).toBe(strikes);
    await app.kill();
  }
  await app.add(root);
  expect(await app.call('problems')).toMatchObject([
    { path: 'work/hang.html', reason: expect.stringMatching(/twice/) },
  ]);
  expect(await app.find('apple')).toHaveLength(30);
});

test('a moved or copied file is hashed, but not parsed again', async ({ app, folder }) => {
  const zip = zipSync({ 'note.txt': strToU8('a stoat') });
  const root = folder('work', { 'a.zip': zip });
  await app.add(root);
  await app.load();
  const asked = app.host.requests.length;
  renameSync(join(root, 'a.zip'), join(root, 'b.zip'));
  expect(await app.add(root)).toEqual(counts({ added: 1, removed: 1, bytesRead: zip.length }));
  await app.add(folder('copy', { 'c.zip': zip }));

  expect(await app.find('stoat')).toEqual(['copy/c.zip!/note.txt', 'work/b.zip!/note.txt']);
  expect(Object.keys(await statuses(app))).toHaveLength(4);
  const loadsZipReader = (path: string) => path.includes('zip-reader');
  expect(app.host.requests.slice(0, asked).some(loadsZipReader)).toBe(true);
  expect(app.host.requests.slice(asked).some(loadsZipReader)).toBe(false);
});
