import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { isInvisible } from '../../../src/library/reports/invisible.ts';
import { docx, paragraph } from '../../extract/office/write.ts';
import { line, writePdf } from '../../extract/pdf/write-pdf.ts';
import { expect, test } from '../../support/fixtures.ts';
import { prose } from '../../ui/hashes/page.ts';

const NAMES = [
  'a.txt|.a|..a|. a|.~lock.a.odt#|~a.txt|~$long name.docx|a~|a~1.txt|a.|a | a|a\u00a0|a:b|a?b|a\\b|a#%&;.txt',
  'a\u200db|a\u00adb|a\tb|a\x7fb|a\ufffeb|a\ufffdb|a\ufe0fb|a.LNK|a.lnk.txt|a.url|a.scf|a.local|a.{abc}|a.dll|a.ini',
  'con|CON.txt|conx|.con|com0|com1.a|lpt9|clock$|conin$|conin$.txt|nul.tar.gz|Desktop.ini|Thumbs.db|thumbs.db.x',
].flatMap((names) => names.split('|'));

test('the names that we call invisible are those that the browser hides', async ({ app, folder }) => {
  test.skip(process.platform !== 'linux', 'Other systems cannot make all these names.');
  const handle = await app.handle(folder('names', Object.fromEntries(NAMES.map((name) => [name, '']))));
  const shown = await handle.evaluate((directory) => Array.fromAsync(directory.keys()));
  expect(shown.sort()).toEqual(NAMES.filter((name) => !isInvisible(name, false)).sort());
});

test('near duplicates are found across formats, folders and archives, and go with their files', async ({
  app,
  folder,
}) => {
  const essay = prose(1, 500);
  const root = folder('case', {
    'essay.txt': essay,
    'copy.txt': essay,
    'essay.docx': docx(paragraph(essay)),
    'essay.pdf': writePdf([
      {
        content: essay
          .match(/.{1,70}/g)
          .map((words, n) => line(words, 72, 760 - 14 * n))
          .join(''),
      },
    ]),
    'half.txt': `${essay.slice(0, 1750)} ${prose(2, 250)}`,
    empty: '',
  });
  await app.add(root);
  await app.add(folder('old', { 'a.zip': zipSync({ 'draft.txt': strToU8(`${essay} ${prose(3, 125)}`) }) }));
  const draft = { path: 'old/a.zip!/draft.txt', resemblance: expect.closeTo(0.8, 2) };
  expect(await app.call('nearDuplicates', 'case/essay.txt')).toEqual([
    { path: 'case/essay.docx', resemblance: 1 },
    { path: 'case/essay.pdf', resemblance: 1 },
    draft,
  ]);
  expect(await app.call('nearDuplicates', 'case/empty')).toEqual([]);
  await expect(app.call('nearDuplicates', 'case/none')).rejects.toThrow('case/none');

  for (const name of ['essay.docx', 'essay.pdf']) rmSync(join(root, name));
  await app.add(root);
  expect(await app.call('nearDuplicates', 'case/essay.txt')).toEqual([draft]);
  expect(await app.call('nearDuplicatePairs')).toEqual([
    { paths: ['case/copy.txt', draft.path], resemblance: draft.resemblance },
  ]);
});

test('a listed file below an excluded sub-folder is excluded, not missing', async ({ app, folder }) => {
  await app.add(folder('case', { 'a.txt': 'a', 'node_modules/b/c.js': 'a' }));
  const line = await app.call('exportHashes', 'case', 'sha256sum');
  const report = await app.call('audit', 'case', line + line.replace('a.txt', 'node_modules/b/c.js'));
  expect(report).toMatchObject({ matched: ['a.txt'], missing: [], excluded: ['node_modules/b/c.js'] });
});
