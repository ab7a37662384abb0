import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { isFetchedOnFirstUse } from '../../src/extract/first-use.ts';
import { LARGE_READERS } from '../../src/extract/large-readers.ts';
import { writePdf } from '../extract/pdf/write-pdf.ts';
import { withSite } from '../support/app.ts';
import { DIST, expect, test } from '../support/fixtures.ts';

test('the first visit caches all but the large readers, and the rest works offline with no reload', async ({
  app,
  folder,
}) => {
  await app.call('files');
  await app.goOffline();
  const cached = await app.page.evaluate(async () => {
    const opened = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    return (await Promise.all(opened.map((cache) => cache.keys()))).flat().map(({ url }) => url.split('?')[0]);
  });
  const expected = readdirSync(DIST, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(DIST.length + 1))
    .filter((path) => path !== 'sw.js' && !isFetchedOnFirstUse(path));
  expect(cached.map((url) => decodeURIComponent(url.slice(app.host.url.length))).sort()).toEqual(expected.sort());
  expect(app.host.requests.filter(isFetchedOnFirstUse)).toEqual([]);

  const files = {
    'a.pdf': writePdf(['heron']),
    'b.zip': zipSync({ 'in.html': Buffer.from('<p>heron</p>') }),
    'c.eml': 'From: ada@example.org\nSubject: Birds\n\nheron',
    'd.rtf': '{\\rtf1 heron}',
    'e.txt': Buffer.from('Le héron pêche près de la rivière', 'latin1'),
  };
  await app.add(folder('birds', files));
  const found = ['a.pdf', 'b.zip!/in.html', 'c.eml', 'd.rtf', 'e.txt'].map((name) => `birds/${name}`);
  expect(await app.find('heron')).toEqual(found);
  await app.restart();
  expect(await app.find('heron')).toEqual(found);
});

test('on a host that sends no headers, the page still refuses inline scripts', async ({ folder }) => {
  const ran = await withSite(DIST, folder('profile'), ({ page }) =>
    page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return 'ran' in window;
    }),
  );
  expect(ran).toBe(false);
});

test('the notices name what the page, the workers and the copied files hold, and only a large reader’s licence is not permissive', () => {
  const notices = readFileSync(join(DIST, 'notices.txt'), 'utf8');
  const licences = Object.fromEntries(
    [...notices.matchAll(/^={80}\n\n(\S+) \d\S* \((.*?)\)/gm)].map((found) => found.slice(1)),
  );
  expect(Object.keys(licences)).toEqual(expect.arrayContaining(['preact', 'hash-wasm', 'postal-mime', 'pdfjs-dist']));
  const isPermissive = (licence) => /(^\(?| OR )(MIT|ISC|0BSD|BSD-\d|Apache-2|BlueOak)/.test(licence);
  const apart = Object.values(LARGE_READERS).map((reader) => reader.package);
  expect(Object.keys(licences)).toEqual(expect.arrayContaining(apart));
  expect(Object.entries(licences).filter(([name, licence]) => !isPermissive(licence) && !apart.includes(name))).toEqual(
    [],
  );
});
