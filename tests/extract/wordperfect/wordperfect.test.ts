import { expect, test } from 'vitest';
import { characters5, characters6 } from '../../../src/extract/wordperfect/characters.ts';
import { bytes, compound, zeros } from '../office/write.ts';
import { outline } from '../outline.ts';
import { read } from '../read.ts';
import { wordPerfect5, wordPerfect6 } from './write.ts';

const TABLE = '<table><row><cell>Rope¶</><cell>3¶</></></>';

test('version 5 gives its summary, characters, notes, headers and tables', async () => {
  const file = await read('letter.doc', wordPerfect5());
  expect(file).toMatchObject({
    status: 'ok',
    meta: { title: 'Tides', author: 'Ada', date: new Date(1991, 2).getTime() },
  });
  expect(outline(file)).toBe(
    `The <strong>café</><reference 3></> by the water¶<aside Header>Harbour report¶</><aside Footnote 3>At Dover.¶</>${TABLE}`,
  );
});

test.each([wordPerfect6(), compound({ PerfectOffice_MAIN: wordPerfect6() })])(
  'version 6 gives the same and comments, but not what was deleted (%#)',
  async (content) => {
    const file = await read('a.wpd', content);
    expect(file).toMatchObject({
      status: 'ok',
      meta: { title: 'Tides', author: 'Ada', date: new Date(1996, 2).getTime() },
    });
    expect(outline(file)).toBe(
      'The <strong>café</><reference 1></> by the water α¶<aside Header>Harbour report¶</>' +
        `<aside Footnote 1>At Dover.¶</><aside Comment>Which?¶</>${TABLE}`,
    );
  },
);

test('one with a password is encrypted, and one that is cut inside a code is damaged', async () => {
  expect(await read('a', wordPerfect5(0x2076))).toMatchObject({ status: 'encrypted', text: '' });
  expect(await read('a', bytes('\xfe\xffaa\x76\x4c'))).toMatchObject({ status: 'encrypted' });
  expect(await read('a', wordPerfect5().subarray(0, -3))).toMatchObject({
    status: 'damaged',
    text: expect.stringContaining('café'),
  });
});

test.each([
  ['Word 1', bytes('\x9b\xa5\x21\0', zeros(400))],
  ['Word 2', bytes('\xdb\xa5\x2d\0', zeros(400))],
  ['Word 5 for the Mac', bytes('\xfe\x37\0\x23', zeros(400))],
  ['Word for DOS', bytes('\x31\xbe\0\0\0\xab', zeros(400))],
  ['WordStar', bytes('\x1d\x7d\0\0\x55', zeros(123), 'Th\xe5 tid\xe5 i\xf3 hig\xe8 today', zeros(200))],
])('a file of %s that is named .doc is unreadable, not damaged', async (_, content) => {
  expect((await read('a.doc', content)).status).toBe('unreadable');
});

test('a document of Word 97 whose start was overwritten is still damaged', async () => {
  expect((await read('a.doc', bytes(zeros(512), 'The tide is high today', zeros(200)))).status).toBe('damaged');
});

test('the character sets hold whole alphabets, with each accent after its letter', () => {
  const setOf = (characters: typeof characters5, set: number) =>
    Array.from({ length: 256 }, (_, n) => characters(set, n));
  expect(characters5(8, 39)).toBe('ς');
  const kana = setOf(characters5, 11).filter((each) => /^[ぁ-ゖァ-ヶ]$/.test(each));
  expect(new Set(kana).size).toBe(kana.length);
  expect(kana).toEqual(expect.arrayContaining([...'っくちわョシバル']));
  expect(setOf(characters5, 9).join('')).toMatch(/^[\p{sc=Hebrew}\ufffd]+$/u);
  expect(setOf(characters6, 1).filter((each) => /^\p{M}\p{L}/u.test(each))).toEqual([]);
});
