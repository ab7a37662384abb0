import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FIRST_USE_CACHE } from '../../src/extract/first-use.ts';
import { modelFile } from '../../src/extract/ocr/files.ts';
import { writePdf } from '../extract/pdf/write-pdf.ts';
import { DIST, expect, test } from '../support/fixtures.ts';
import { button, messages, show } from '../ui/user.ts';

/** Builds the app as a release that shares no script with this one: each chunk, pdf.js and the large readers end otherwise. */
function buildNextRelease(root: string): string {
  for (const name of ['node_modules', 'public', 'bin', 'LICENSE']) symlinkSync(resolve(name), join(root, name));
  for (const name of ['src', 'scripts', 'index.html', 'package.json', 'tsconfig.json', 'vite.config.ts']) {
    cpSync(name, join(root, name), { recursive: true });
  }
  const vendor = join(root, 'scripts/vendor-assets.ts');
  const source = readFileSync(vendor, 'utf8');
  const changed = source
    .replace(/read\('legacy\/build\/[^']+'\)/g, `$& + ';throw Error("the next pdf.js")'`)
    .replace('.toString() + exported', `$& + '// the next reader'`);
  expect(changed).toMatch(/the next pdf.js.*the next reader/s);
  writeFileSync(vendor, changed);
  const script = `
    import { build } from 'vite';
    const mark = () => ({ name: 'next', renderChunk: (code) => code + ';globalThis.release = "next";' });
    await build({ logLevel: 'error', plugins: [mark()], worker: { plugins: () => [mark()] } });`;
  execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: root });
  return join(root, 'dist');
}

test('a tab of the old release keeps working after an update, its files go when it does, and readers stay ready', async ({
  app,
  folder,
}) => {
  test.slow(true, 'It builds the app, and caches it twice.');
  const next = buildNextRelease(folder('next'));
  const scriptsOf = (site) => readdirSync(join(site, 'assets')).filter((name) => /-[\w-]{8}\.js$/.test(name));
  expect(scriptsOf(next).filter((name) => scriptsOf(DIST).includes(name))).toEqual([]);

  await app.add(folder('kept', { 'a.txt': 'guillemot' }));
  await app.cached();
  await show(app.page, 'Storage');
  const offlineUse = () => app.page.getByRole('region', { name: 'Offline use' });
  app.host.refuse(/^readers\/.*\.wasm/);
  await button(offlineUse(), /^Fetch for offline use \(\d/).click();
  await expect(offlineUse()).toContainText('Not all could be fetched');
  app.host.refuse(undefined);
  await button(offlineUse(), /^Fetch for offline use/).click();
  await expect(offlineUse()).toContainText('Ready for offline use');
  const keptReaders = () =>
    app.page.evaluate(async (name) => (await (await caches.open(name)).keys()).map(({ url }) => url), FIRST_USE_CACHE);
  const earlierReaders = await keptReaders();

  const old = await app.newTab();
  const releases = () =>
    app.page.evaluate(async () => (await caches.keys()).filter((name) => /release/.test(name)).length);
  app.host.replace(next);
  await app.page.bringToFront();
  await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(button(app.page, 'Update now')).toBeVisible({ timeout: 90_000 });
  await Promise.all([app.page.waitForEvent('load', { timeout: 60_000 }), button(app.page, 'Update now').click()]);
  await app.page.waitForFunction(() => window.release === 'next' && 'onceover' in window);
  expect(await app.find('guillemot')).toEqual(['kept/a.txt']);
  await app.host.stop();

  await old.page.bringToFront();
  await expect(messages(old.page)).toContainText('updated in another tab');
  await old.add(
    folder('late', {
      'a.pdf': writePdf(['heron']),
      'b.rtf': '{\\rtf1 heron}',
      'c.eml': 'From: a@example.org\nSubject: Birds\n\nheron',
    }),
  );
  expect(await old.find('heron')).toEqual(['late/a.pdf', 'late/b.rtf', 'late/c.eml']);
  await show(old.page, 'Duplicates');
  await expect(old.page.getByText('No two files are identical')).toBeVisible();
  expect(await old.page.evaluate(() => window.release)).toBeUndefined();
  expect(await releases()).toBe(2);

  await old.page.close();
  await expect(async () => {
    await app.load();
    await expect.poll(releases, { timeout: 3000 }).toBe(1);
  }).toPass();
  await app.restart();
  expect(await app.find('heron')).toHaveLength(3);
  await show(app.page, 'Storage');
  await expect(offlineUse()).toContainText('Ready for offline use');
  await expect.poll(keptReaders).toHaveLength(earlierReaders.length);
  expect(await keptReaders()).not.toEqual(earlierReaders);
});

test('a web page in place of a recognition language is never kept, and one that was kept is dropped', async ({
  app,
  folder,
}) => {
  const PAGE = '<!doctype html><title>Sign in to this network</title>';
  const url = app.host.url + modelFile('eng');
  const keptSize = () => app.page.evaluate(async (url) => (await (await caches.match(url))?.blob())?.size, url);
  const scans = folder('scans', { 'notice.png': readFileSync('public/sample/Visitors/Notice.png') });
  const portal = folder('portal');
  cpSync(join(DIST, 'ocr'), join(portal, 'ocr'), { recursive: true, filter: (path) => !path.endsWith('.bin') });
  writeFileSync(join(portal, modelFile('eng')), PAGE);
  await app.cached();
  const poison = () =>
    app.page.evaluate(
      async ([name, url, page]) => (await caches.open(name)).put(url, new Response(page)),
      [FIRST_USE_CACHE, url, PAGE],
    );

  await poison();
  app.host.replace(portal);
  await expect(app.add(scans, { ocr: true })).rejects.toThrow(/English could not be loaded.*other content/);
  expect(await keptSize()).toBeUndefined();

  await poison();
  app.host.replace(DIST);
  await app.add(scans, { ocr: true });
  expect(await app.call('files')).toMatchObject([{ status: 'ok' }]);
  expect(await keptSize()).toBe(readFileSync(join(DIST, modelFile('eng'))).length);
});
