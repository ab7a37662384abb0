import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import type { App } from '../../support/app.ts';
import { expect, test, writeFiles } from '../../support/fixtures.ts';
import { fixture } from '../media/samples.ts';
import { greyImage, line, scannedPage, stream, writePdf } from '../pdf/write-pdf.ts';
import { drawFile, drawGrey } from './draw.ts';
import { greyJpegPage, writeTiff } from './write-tiff.ts';

const about = (subject: string) => ({ lines: [`The keeper counted ${subject} today`, 'beside the northern landing'] });
const fetched = (app: App) => app.host.requests.filter((path) => path.startsWith('ocr/'));

const mailWith = (picture: Buffer) =>
  [
    'From: keeper@example.org\nSubject: Scan\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n',
    '--b\nContent-Type: image/jpeg; name=scan.jpg\nContent-Transfer-Encoding: base64\n',
    `${picture.toString('base64')}\n--b--\n`,
  ].join('\n');

async function placesOf(app: App, query: string) {
  const { hits } = await app.call('search', query);
  return hits.map(({ path, snippets: [{ page, recognised }] }) => [path, page, recognised ?? false]);
}

test('writing is found in every kind of scan, whichever way up, and nowhere else', async ({ app, folder }) => {
  const { page } = app;
  const scan = await drawGrey(page, about('herons'));
  const enormous = await drawFile(page, about('whales'));
  enormous.writeUInt32BE(40_000, 16);
  enormous.writeUInt32BE(30_000, 20);
  const path = folder('box', {
    'mixed.pdf': writePdf(['Typed otters', scannedPage(100, scan), 'Typed seals'], { objects: [greyImage(scan)] }),
    'fax.tif': writeTiff([
      await drawGrey(page, about('ravens')),
      await drawGrey(page, { ...about('eagles'), degrees: 180 }),
    ]),
    'grey.tif': writeTiff([
      greyJpegPage(await drawGrey(page, { lines: ['Counting the walruses'], width: 400, height: 90, size: 22 })),
    ]),
    'old.zip': zipSync({ 'sideways.webp': await drawFile(page, { ...about('puffins'), degrees: 92 }, 'image/webp') }),
    'letter.eml': mailWith(await drawFile(page, { ...about('gannets'), degrees: -6, dust: 0.04 }, 'image/jpeg')),
    'wide.png': await drawFile(page, { lines: ['Harbour Festival'], width: 6400, height: 3000, size: 400 }),
    'hedge.jpg': await drawFile(page, { lines: [], leaves: 3000 }, 'image/jpeg'),
    'enormous.png': enormous,
    'sign.heic': fixture('sign.heic'),
  });

  await test.step('it is off at first, and the pages are counted', async () => {
    await app.add(path);
    expect(await app.find('keeper landing')).toEqual([]);
    expect((await app.call('folders'))[0].withoutText).toEqual({ files: 9, pages: 10 });
    expect(fetched(app)).toEqual([]);
  });

  await app.add(path, { ocr: true });
  for (const [word, file, number, recognised] of [
    ['otters', 'mixed.pdf', 1, false],
    ['herons', 'mixed.pdf', 2, true],
    ['seals', 'mixed.pdf', 3, false],
    ['ravens', 'fax.tif', 1, true],
    ['eagles', 'fax.tif', 2, true],
    ['walruses', 'grey.tif', 1, true],
    ['puffins', 'old.zip!/sideways.webp', 1, true],
    ['gannets', 'letter.eml!/scan.jpg', 1, true],
    ['festival', 'wide.png', 1, true],
    ['dusk iphone', 'sign.heic', 1, true],
  ] as const) {
    expect(await placesOf(app, word), word).toEqual([[`box/${file}`, number, recognised]]);
  }
  expect(await app.call('details', 'box/hedge.jpg')).toMatchObject({ status: 'binary', textLength: 0 });
  expect(await app.call('problems')).toMatchObject([
    { path: 'box/enormous.png', status: 'too-large', reason: expect.stringContaining('150 megapixels') },
  ]);
  expect(await app.call('check')).toEqual([]);
});

test('words that a document only shows are recognised, and those that it has as text are not read twice', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const scan = await drawGrey(page, about('herons'));
  const figure = {
    content: `${line('Typed otters')} q 400 0 0 ${(400 * scan.height) / scan.width} 72 300 cm /Im Do Q`,
    resources: '/XObject<</Im 100 0 R>>',
  };
  const sentences = [
    'The annual subscription is payable before the first of March',
    'Members who keep walruses must tell the secretary in writing',
  ];
  const shifted = '1 beginbfrange <21> <7a> <0024> endbfrange 1 beginbfchar <20> <0020> endbfchar';
  const png = await drawFile(page, about('ravens'));
  const path = folder('box', {
    'figure.pdf': writePdf([figure], { objects: [greyImage(scan)] }),
    'garbled.pdf': writePdf(
      [{ content: sentences.map((text, at) => line(text, 72, 700 - 20 * at, 14).replace('F1', 'F2')).join('') }],
      {
        objects: ['<</Type/Font/Subtype/Type1/BaseFont/Helvetica/ToUnicode 101 0 R>>', stream(shifted)],
      },
    ),
    'slides.odp': zipSync({
      mimetype: strToU8('application/vnd.oasis.opendocument.presentation'),
      'content.xml': strToU8(
        '<office:document-content><office:body><office:presentation><draw:page/><draw:page><draw:frame><draw:image xlink:href="Pictures/a.png"/></draw:frame></draw:page></office:presentation></office:body></office:document-content>',
      ),
      'Pictures/a.png': png,
    }),
    'letter.rtf': `{\\rtf1 Enclosed{\\pict\\pngblip ${png.toString('hex')}}\\par}`,
  });

  await app.add(path);
  expect((await app.call('folders'))[0].withoutText).toEqual({ files: 4, pages: 4 });
  expect(await app.call('problems')).toMatchObject([
    { path: 'box/garbled.pdf', reason: expect.stringMatching(/page 1 is gibberish/) },
  ]);

  await app.add(path, { ocr: true });
  expect(await app.call('problems')).toEqual([]);
  expect((await app.call('folders'))[0].withoutText).toEqual({ files: 0, pages: 0 });
  expect(await app.call('text', 'box/garbled.pdf')).toBe(`${sentences.join('\n')}\n`);
  expect(await app.call('text', 'box/figure.pdf')).toBe(`Typed otters\n${about('herons').lines.join('\n')}\n`);
  expect((await app.call('search', 'ravens', { sort: 'name' })).hits).toMatchObject([
    { path: 'box/letter.rtf' },
    { path: 'box/slides.odp', snippets: [{ slide: 2, recognised: true }] },
  ]);
});

test('the engine is fetched once, and no page is recognised twice', async ({ app, folder }) => {
  const options = { ocr: true, ocrLanguages: ['eng', 'deu'] };
  const first = await drawFile(app.page, { lines: ['Die Möwen kehren im Frühjahr zurück'] });
  const second = await drawFile(app.page, about('puffins'));
  const path = folder('box', { 'first.png': first });

  await test.step('offline before its first use, it says so and blames no file', async () => {
    await app.goOffline();
    await expect(app.add(path, options)).rejects.toThrow(/go online/);
    expect(await app.call('files')).toMatchObject([{ path: 'box/first.png', status: 'binary' }]);
  });

  await test.step('online, only the chosen languages are fetched', async () => {
    await app.goOnline();
    await app.add(path, options);
    expect(await app.call('text', 'box/first.png')).toBe('Die Möwen kehren im Frühjahr zurück\n');
    const names = new Set(fetched(app).map((file) => /\w+(?=-)/.exec(file)![0]));
    expect(names).toEqual(new Set(['deu', 'eng', 'tesseract']));
  });

  await test.step('from then on it works offline', async () => {
    await app.goOffline();
    await app.restart();
    writeFiles(path, { 'second.png': second });
    await app.add(path, options);
    expect(await app.find('puffins')).toEqual(['box/second.png']);
  });

  await test.step('a move and copies after a restart need no engine', async () => {
    await app.page.evaluate(() => caches.delete('ocr'));
    await app.restart();
    renameSync(join(path, 'first.png'), join(path, 'moved.png'));
    writeFiles(path, { 'copy.png': second, 'copies.zip': zipSync({ 'packed.png': second }) });
    await app.add(path, options);
    expect(await app.find('frühjahr')).toEqual(['box/moved.png']);
    expect(await app.find('puffins')).toEqual(['box/copies.zip!/packed.png', 'box/copy.png', 'box/second.png']);
  });
});

test('an engine that is fetched before the service worker has started works offline too', async ({ app, folder }) => {
  const [first, second] = [await drawFile(app.page, about('herons')), await drawFile(app.page, about('puffins'))];
  await app.cached();
  // As the first page of a visit is, a page that is reloaded past the cache is out of the service worker's reach.
  const session = await app.context.newCDPSession(app.page);
  await Promise.all([app.page.waitForEvent('load'), session.send('Page.reload', { ignoreCache: true })]);
  await app.page.waitForFunction(() => 'onceover' in window && !navigator.serviceWorker.controller);
  await app.add(folder('early', { 'a.png': first }), { ocr: true });

  await app.host.stop();
  await app.restart();
  await app.add(folder('late', { 'b.png': second }), { ocr: true });
  expect(await app.find('keeper')).toEqual(['early/a.png', 'late/b.png']);
});
