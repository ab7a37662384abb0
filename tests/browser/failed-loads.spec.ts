import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { counts } from '../library/support.ts';
import { expect, test } from '../support/fixtures.ts';

test.use({ launch: { serviceWorkers: 'block' } });

const codeOfCall = (app, name, argument) =>
  app.page.evaluate(([name, argument]) => window.onceover[name](argument).catch(({ code }) => code), [name, argument]);

test('whichever of our files fails to load, no sound file is called damaged, and the next scan reads it', async ({
  app,
  folder,
}) => {
  const samples = readdirSync('public/sample', { recursive: true }).filter((path) =>
    /\.(pdf|docx|xlsx|eml|zip)$/.test(path),
  );
  const root = folder(
    'work',
    Object.fromEntries(samples.map((path) => [path, readFileSync(join('public/sample', path))])),
  );
  // Chromium gives the present for such a time.
  utimesSync(join(root, samples[0]), 0, 0);
  await app.add(folder('first', { 'a.txt': 'apple' }));

  app.host.refuse(/\.(wasm|zip|mjs)$|pdf\.worker|pdfjs|postal|inflate|zip-reader/);
  await app.add(root);
  const problems = await app.call('problems');
  expect(new Set(problems.map(({ status }) => status))).toEqual(new Set(['unreadable']));
  for (const { reason, hashes } of problems)
    expect([reason, hashes.sha256]).toEqual([expect.stringContaining('could not be loaded'), expect.any(String)]);

  app.host.refuse(undefined);
  await app.add(root);
  expect(await app.call('problems')).toEqual([]);
  expect(await app.add(root)).toEqual(counts({ unchanged: samples.length }));
  expect(await codeOfCall(app, 'rescan', 'nothing')).toBe('unknown-folder');
});

test.describe('when the compressor does not load', () => {
  test('the library says so, and is whole after a reload', async ({ app, folder }) => {
    await app.add(folder('work', { 'a.txt': 'apple' }));
    app.host.refuse(/zstd.*\.wasm$/);
    await app.load();
    expect(await codeOfCall(app, 'search', 'apple')).toBe('code-not-loaded');
    await expect(app.page.getByText('could not be loaded').first()).toBeVisible();

    app.host.refuse(undefined);
    await app.load();
    expect(await app.find('apple')).toEqual(['work/a.txt']);
  });

  test('a scan says so, and blames no file', async ({ app, folder }) => {
    const root = folder('work', { 'a.txt': 'apple' });
    await app.call('folders');
    app.host.refuse(/zstd.*\.wasm$/);
    expect(await codeOfCall(app, 'addFolder', await app.handle(root))).toBe('code-not-loaded');
    expect(await app.call('problems')).toEqual([]);

    app.host.refuse(undefined);
    await app.load();
    await app.add(root);
    expect(await app.find('apple')).toEqual(['work/a.txt']);
  });

  test('a scan goes on if the second request is answered', async ({ app, folder }) => {
    app.host.prepend(/ingest\.worker/, () => {
      const plain = fetch;
      let requests = 0;
      self.fetch = (...args) => (requests++ ? plain(...args) : Promise.reject(new TypeError('Failed to fetch')));
    });
    await app.load();
    expect(await app.add(folder('work', { 'a.txt': 'apple' }))).toMatchObject({ added: 1 });
    expect(await app.find('apple')).toEqual(['work/a.txt']);
  });
});
