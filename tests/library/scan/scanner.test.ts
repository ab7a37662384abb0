import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FORMATS } from '../../../src/extract/index.ts';
import { ExtractError } from '../../../src/extract/types.ts';
import { missingCode } from '../../../src/ingest/failures.ts';
import { readManifest } from '../../../src/index/codec/manifest.ts';
import type { Files } from '../../support/folders.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';
import { message, pathsOf } from './support.ts';

/** What happens inside the extractor of the next web page. */
const trouble: { next?: () => Promise<unknown> } = {};
const extractHtml = await FORMATS.html.load!();
FORMATS.html.load = async () =>
  async function* (source, context) {
    const { next } = trouble;
    trouble.next = undefined;
    yield* next ? (await next(), []) : extractHtml(source, context);
  };

test('a folder is scanned, followed, and found again by a tab that opens after a crash', async () => {
  const profile = new Profile();
  const folder = new FakeFolder('notes', { 'a.txt': 'pelican', 'deep/b.txt': 'heron' });
  const tab = await profile.open();
  expect(await tab.addFolder(folder.handle, { watch: true })).toMatchObject({ added: 2 });
  folder.write('deep/c.txt', 'pelican too');
  await profile.pass(1000);
  expect(await tab.find('pelican')).toEqual(['notes/a.txt', 'notes/deep/c.txt']);

  tab.kill();
  folder.remove('a.txt');
  const next = await profile.open();
  await profile.pass(10_000);
  expect(await next.find('pelican')).toEqual(['notes/deep/c.txt']);
  expect(await next.check()).toEqual([]);
});

async function scanned(files: Files) {
  const [profile, folder] = [new Profile(), new FakeFolder('f', files)];
  const tab = await profile.open();
  await tab.addFolder(folder.handle);
  return { profile, folder, tab };
}

const documentsIn = async ({ store }: Profile) =>
  (await readManifest(store)).segments.map(({ docCount }) => docCount).sort();

test('a mailbox or archive that changes keeps its unchanged members', async () => {
  const zip = (text: string) => zipSync({ 'same.txt': strToU8('stoat'), 'other.txt': strToU8(text) }, { mtime: 1e12 });
  const { profile, folder, tab } = await scanned({ 'in.mbox': [1, 2, 3, 4].map((n) => message(n)).join('') });
  folder.append('in.mbox', message(5));
  expect(await tab.rescan('f')).toMatchObject({ changed: 1 });
  expect(await documentsIn(profile)).toEqual([2, 5]);
  folder.write('in.mbox', message(1) + message(2, 'edited'));
  await tab.rescan('f');
  expect(await tab.find('word1 OR word2 OR word3 OR word5')).toEqual(['f/in.mbox!/1 Note 1.eml']);
  expect((await tab.details('f/in.mbox')).members).toHaveLength(2);

  folder.write('box.zip', zip('apple'));
  await tab.rescan('f');
  const { readAt } = await tab.details('f/box.zip!/same.txt');
  folder.write('box.zip', zip('berry'));
  await tab.rescan('f');
  expect((await tab.details('f/box.zip!/same.txt')).readAt).toBe(readAt);
  expect(await tab.find('stoat OR berry')).toHaveLength(2);
  expect(await tab.find('apple')).toEqual([]);
});

test.each([2, 5])(
  'a repair brings back a whole mailbox of which the segment of %i documents is lost',
  async (docCount) => {
    const { profile, folder, tab } = await scanned({ 'in.mbox': [1, 2, 3, 4].map((n) => message(n)).join('') });
    folder.append('in.mbox', message(5));
    await tab.rescan('f');
    const whole = await pathsOf(tab);
    const { id } = (await readManifest(profile.store)).segments.find((segment) => segment.docCount === docCount)!;
    await profile.store.removeFiles((await profile.store.files()).filter((file) => file.startsWith(id)));
    await tab.repair();
    expect(await pathsOf(tab)).toEqual(whole);
  },
);

test('a member and a file in a folder that is named like its container keep their own text and bytes', async () => {
  const { folder, tab } = await scanned({ 'a.txt.gz': gzipSync('packed') });
  folder.write('a.txt.gz!/a.txt', 'plain');
  await tab.rescan('f');
  for (const word of ['packed', 'plain']) {
    const [path] = await tab.find(word);
    expect([await tab.text(path), await (await tab.original(path)).text()]).toEqual([word, word]);
  }
  expect(await tab.find('plain')).toEqual(['f/a.txt.gz!/a.txt']);
  expect(await tab.rescan('f')).toMatchObject({ unchanged: 2, bytesRead: 0 });
});

test('a file with the time 0, for which the browser gives the present, is unchanged at the next scan', async () => {
  const tab = await new Profile().open();
  const list = () => [
    {
      path: 'a.txt',
      file: Object.defineProperty(new File(['apple'], 'a.txt'), 'lastModified', { get: Date.now, configurable: true }),
    },
  ];
  await tab.addFiles('f', list());
  expect(await tab.addFiles('f', list())).toMatchObject({ unchanged: 1, bytesRead: 0 });
  expect(await tab.files()).toMatchObject([{ modified: 0 }]);
});

test('a folder whose name ends in ! is a folder, to filters, facets and the overview', async () => {
  const zip = zipSync({ 'in/c.txt': strToU8('word') });
  const { tab } = await scanned({ 'Go!/deep!/a.txt': 'word', 'Go/b.txt': 'word', 'Go!/box.zip': zip });
  const inGo = ['f/Go!/box.zip!/in/c.txt', 'f/Go!/deep!/a.txt'];
  for (const folder of ['f/Go!', 'f/Go!/', 'F/go!']) expect(await tab.find(`word folder:"${folder}"`)).toEqual(inGo);
  expect(await tab.find('word folder:f/Go')).toEqual(['f/Go/b.txt']);
  for (const end of ['', '!/']) expect(await tab.find(`word folder:"f/Go!/box.zip${end}"`)).toEqual([inGo[0]]);

  const facet = async (query: string) =>
    (await tab.search(query, { facets: true, collapse: false })).facets!.folder.map(({ value }) => value).sort();
  expect(await facet('word')).toEqual(['f', 'f/Go', 'f/Go!']);
  expect(await facet('word folder:"f/Go!"')).toEqual(['f/Go!/deep!']);
  expect((await tab.overview()).byFolder).toMatchObject([
    { value: 'f' },
    { value: 'f/Go!', files: 3 },
    { value: 'f/Go' },
  ]);
});

test.each([
  [
    'a chunk that does not load',
    () => Promise.reject(new TypeError('Failed to fetch dynamically imported module: a.js')),
  ],
  [
    'the same, taken for damage',
    async () => (missingCode.note(), Promise.reject(new ExtractError('damaged', 'Cut short.'))),
  ],
  ['the same, passed over', async () => missingCode.note()],
  [
    'a lack of memory',
    () =>
      Promise.reject(
        new ExtractError('damaged', 'Corrupt.', { cause: new RangeError('Array buffer allocation failed') }),
      ),
  ],
])('%s inside an extractor is not blamed on the file, which the next scan reads', async (_, fail) => {
  trouble.next = fail;
  const { tab } = await scanned({ 'box.zip': zipSync({ 'page.html': strToU8('<p>pelican') }) });
  expect(await tab.problems()).toMatchObject([{ path: 'f/box.zip!/page.html', status: 'unreadable' }]);
  await tab.rescan('f');
  expect([await tab.problems(), await tab.find('pelican')]).toEqual([[], ['f/box.zip!/page.html']]);

  trouble.next = fail;
  await tab.rescan('f', { hashes: ['md5'] });
  expect([trouble.next, await tab.problems()]).toEqual([undefined, []]);
});

test("a folder that is named like a duplicate's members keeps its own duplicates", async () => {
  const tab = await new Profile().open();
  await tab.addFolder(new FakeFolder('k', { a: 'twice', b: 'twice', 'b!/x': 'same', y: 'same' }).handle);
  expect((await tab.duplicateReport()).lines.map(({ paths }) => paths)).toEqual([
    ['k/a', 'k/b'],
    ['k/b!/x', 'k/y'],
  ]);
});
