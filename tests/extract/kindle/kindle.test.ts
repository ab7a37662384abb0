import { expect, test } from 'vitest';
import { bytes, laidOut } from '../office/write.ts';
import { outline } from '../outline.ts';
import { read } from '../read.ts';
import { database, flows, huffmanBook, mobi, PALM_PACKED } from './write.ts';

test('a book gives its metadata and structure, also where a record ends inside a letter', async () => {
  const html = Buffer.from('<h1>Marées</h1><p>High<mbp:pagebreak/>water</p>');
  const file = await read('a', mobi([html.subarray(0, 8), html.subarray(8)]));
  expect(file).toMatchObject({ status: 'ok', meta: { title: 'Marées', author: 'Zoë Marsh', date: Date.UTC(2012, 4) } });
  expect(outline(file)).toBe('<heading 1>Marées</>¶High water¶');
});

test('both kinds of packing are undone', async () => {
  expect((await read('a', mobi([PALM_PACKED], { packing: 2 }))).text).toBe('the tide, the tide, café\n');
  expect((await read('a', huffmanBook())).text).toBe('tide high tide high\n');
});

test("KF8's style sheets are no text", async () => {
  const file = await read('a.azw3', mobi([bytes('<p>tide</p>p { margin: 0 }')], { version: 8, after: [flows(11)] }));
  expect(file.text).toBe('tide\n');
});

test('a PalmDOC is plain text', async () => {
  const file = await read(
    'a.pdb',
    database('TEXtREAd', [laidOut(16, { 1: '\x01', 9: '\x01', 13: '\x07' }), bytes('a < b\n')]),
  );
  expect(file).toMatchObject({ status: 'ok', text: 'a < b\n', meta: { title: 'Tide tables' } });
});

test('DRM is named, and the title is still found', async () => {
  const locked = { status: 'encrypted', reason: expect.stringContaining('DRM'), text: '' };
  expect(await read('a.azw', mobi([bytes('x')], { encryption: 2 }))).toMatchObject({
    ...locked,
    meta: { title: 'Marées' },
  });
  expect(await read('a.kfx', bytes('\xeaDRMION\xee\0'))).toMatchObject(locked);
});

test('a broken record costs only its own text', async () => {
  const file = await read('a', mobi([bytes([0xbf, 0xff]), PALM_PACKED], { packing: 2 }));
  expect(file).toMatchObject({ status: 'damaged', text: expect.stringContaining('café') });
});

test("calibre's word for a missing title is no title", async () => {
  const book = mobi([bytes('<p>tide</p>')]);
  book.write('Unknown', book.indexOf('Marées'));
  expect((await read('a', book)).meta.title).toBeUndefined();
});
