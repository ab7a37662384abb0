// What a release has stored must open in every later one. So a fixture is never changed once it is released: a new
// format gets a new one, which `WRITE_FIXTURE=1 npx playwright test released-formats` writes.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FORMAT } from '../../src/index/codec/manifest.ts';
import type { App } from '../support/app.ts';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { backUp, dumpDatabase, putRecords, restore } from './support.ts';

const FIXTURES = 'tests/library/fixtures';
const PASSPHRASE = 'four quiet herons';
const QUERIES = ['puffins', '"fog signal"', 'lens type:mail', 'lanturn~1', '灯台', 'parseInvoiceTotal', '"wi fi code"'];

/** Whatever a later release adds to these answers is left out. */
async function answersOf(app: App) {
  const files = [];
  for (const { path, size, modified, hashes, status } of await app.call('files')) {
    files.push({ path, size, modified, hashes, status, text: await app.call('text', path) });
  }
  const hits = {};
  for (const query of [...QUERIES, 'url:example.org', 'withdrawn']) hits[query] = await app.find(query);
  return {
    files,
    hits,
    folders: (await app.call('folders')).map(({ name, hashes, ocr, excludes }) => ({ name, hashes, ocr, excludes })),
    page: (await app.call('search', 'puffins ext:pdf')).hits[0].snippets[0].page,
    near: (await app.call('nearDuplicates', 'sample/Archive/Tending-the-lantern-draft.txt')).map(({ path }) => path),
    recognised: (await app.call('recognisedPage', 'sample/Visitors/Notice.png', 1))?.text,
  };
}

/** Format 1 has none of this. */
const NO_REVIEW = { tagged: [], notes: [], searches: [] };

const reviewOf = async (app: App) => ({
  tagged: await app.find('tag:kept'),
  notes: await app.call('notes', 'notes/a.txt'),
  searches: (await app.call('savedSearches')).map(([name]) => name),
});

if (process.env.WRITE_FIXTURE) {
  test('writes the fixture of the present format', async ({ app, folder }) => {
    await app.add(resolve('public/sample'), { hashes: ['md5'], ocr: true });
    const notes = Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`${name}.txt`, `note ${name}`]));
    const root = folder('notes', { ...notes, 'old.txt': 'withdrawn' });
    await app.add(root, { excludes: ['*.tmp'] });
    rmSync(join(root, 'old.txt'));
    writeFiles(root, { 'new.js': 'parseInvoiceTotal(); // the wi-fi code is at https://example.org/wifi' });
    copyFileSync('tests/extract/locked/fixtures/aes256.zip', join(root, 'locked.zip'));
    copyFileSync('tests/extract/media/fixtures/photo.jpg', join(root, 'photo.jpg'));
    await app.add(root);
    expect((await app.call('tryPasswords', ['harbour'])).locked).toEqual([]);
    await app.call('tag', ['notes/b.txt'], { add: ['Kept'] });
    await app.call('addNote', 'notes/a.txt', { text: 'Ask the keeper', start: 0, end: 4 });
    await app.call('saveSearch', 'puffins', true);
    const fixture = { database: await dumpDatabase(app), answers: await answersOf(app), review: await reviewOf(app) };
    expect(QUERIES.filter((query) => fixture.answers.hits[query].length === 0)).toEqual([]);
    writeFileSync(join(FIXTURES, `format-${FORMAT}.json`), `${JSON.stringify(fixture)}\n`);
    writeFileSync(join(FIXTURES, `format-${FORMAT}.onceover`), await backUp(app));

    await app.call('setPassphrase', PASSPHRASE);
    writeFileSync(join(FIXTURES, `format-${FORMAT}-encrypted.json`), `${JSON.stringify(await dumpDatabase(app))}\n`);
    writeFileSync(join(FIXTURES, `format-${FORMAT}-encrypted.onceover`), await backUp(app));
  });
}

const read = (name: string): Buffer => readFileSync(join(FIXTURES, name));

for (let format = 1; format <= FORMAT; format++) {
  // Format 1 has no passphrase.
  for (const passphrase of format === 1 ? [undefined] : [undefined, PASSPHRASE]) {
    const name = `format-${format}${passphrase ? '-encrypted' : ''}`;

    test(`the library and the backup ${name} open whole`, async ({ app, folder }) => {
      const { database, answers, review = NO_REVIEW } = JSON.parse(String(read(`format-${format}.json`)));
      await putRecords(app, passphrase ? JSON.parse(String(read(`${name}.json`))) : database);
      await app.load();
      if (passphrase) await app.call('unlock', passphrase);
      expect(await answersOf(app)).toEqual(answers);
      expect(await reviewOf(app)).toEqual(review);
      await app.add(folder('later', { 'a.txt': 'puffins' }));
      expect(await app.call('check')).toEqual([]);

      await app.call('erase');
      await restore(app, read(`${name}.onceover`), { passphrase });
      expect(await answersOf(app)).toEqual(answers);
      expect(await reviewOf(app)).toEqual(review);
    });
  }
}
