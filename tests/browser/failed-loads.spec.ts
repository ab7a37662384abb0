import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { counts } from '../library/support.ts';
import { expect, test } from '../support/fixtures.ts';

test.use({ launch: { serviceWorkers: 'block' } });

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
  expect(await app.page.evaluate(() => window.onceover.rescan('nothing').catch(({ code }) => code))).toBe(
    'unknown-folder',
  );
});
