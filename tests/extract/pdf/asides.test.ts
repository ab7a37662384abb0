import { expect, test } from 'vitest';
import { read } from '../read.ts';
import { line, writePdf } from './write-pdf.ts';

const filler = (count: number, word: string) =>
  Array.from({ length: count }, (_, at) => line(`The ${word} was seen to on day ${at}.`, 72, 686 - 14 * at)).join('');

const page = (number: number, word: string, first: string, last: string, more = '') => ({
  content:
    line(`Harbour Journal ${number}`, 72, 750, 9) +
    line(first) +
    filler(8, word) +
    line(last, 72, 574) +
    more +
    line('Draft', 300, 40, 9),
});

test('a sentence runs over heads, numbers, footnotes and comments, which follow the last page under their own', async () => {
  const note = `${line('1', 156.1, 578, 7)}${line('1', 72, 103, 6)}${line('See the ledger.', 76, 100, 9)}`;
  const entries = '/Annots[<</Subtype/Text/Rect[9 9 20 20]/Contents(Is this so?)>>]';
  const { text, places } = await read(
    'a.pdf',
    writePdf([
      { ...page(211, 'gate', 'It began well.', 'We gave up the', note), entries },
      page(212, 'pump', 'borrowed key.', 'Then came the har-'),
      page(213, 'weir', 'bour master.', 'That is all.'),
    ]),
  );
  expect(text).toContain('We gave up the\nborrowed key.');
  expect(text).toContain('har-\nbour master');
  expect(text).toContain(
    'That is all.\nHarbour Journal 211\n1 See the ledger.\nDraft\nIs this so?\nHarbour Journal 212\n',
  );
  expect(['borrowed', 'ledger'].map((word) => places.at(text.indexOf(word)).place)).toEqual([
    { page: 2, label: '212' },
    { page: 1, label: '211', aside: true },
  ]);
});

test('a page has the label that the file gives it, unless that is its number', async () => {
  const catalog = '/PageLabels<</Nums[0<</S/r>>1<</S/D/St 2>>2<</S/D/P(A-)>>]>>';
  const { places } = await read('a.pdf', writePdf(['Alpha', 'Bravo', 'Charlie'], { catalog }));
  expect([...places].map(([, place]) => place)).toEqual([
    { page: 1, label: 'i' },
    { page: 2 },
    { page: 3, label: 'A-1' },
  ]);
});
