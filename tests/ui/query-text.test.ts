import { expect, test } from 'vitest';
import { queryOf, termsOf } from '../../src/ui/batch/terms.ts';
import { dateBins, dateChoices, dateRange } from '../../src/ui/search/date-bins.ts';
import { filtered, filterOf, withFilter } from '../../src/ui/search/query-text.ts';
import { lineOf, NO_SEARCH, requestOf, searchOfLine } from '../../src/ui/state/search.ts';
import { TestIndex } from '../search/test-index.ts';

test.each([
  ['', 'type:pdf'],
  ['tax return ', 'tax return type:pdf'],
  ['type:mail tax', 'type:pdf tax'],
  ['tax OR duty', '(tax OR duty) type:pdf'],
  ['(tax OR duty) type:mail', '(tax OR duty) type:pdf'],
  ['type:mail OR type:web', '(type:mail OR type:web) type:pdf'],
  ['"type:mail OR x"', '"type:mail OR x" type:pdf'],
  ['NOT type:mail', 'NOT type:mail type:pdf'],
  ['-type:mail', '-type:mail type:pdf'],
  ['tax NOT', '(tax NOT) type:pdf'],
  ['"tax return', 'tax return type:pdf'],
])('a filter narrows the whole of %j', (query, filtered) => {
  expect(withFilter(query, 'type', 'pdf')).toBe(filtered);
});

test('each filter gives the count that stood beside it, also in the middle of a word', async () => {
  const texts = ['tax invoice', 'duty', 'tax return', 'invalid return', 'inv'];
  const index = await TestIndex.of(
    Object.fromEntries(texts.map((text, n) => [`${n}`, { text, type: n === 1 ? 'web' : 'pdf' } as const])),
  );
  const run = (search) => index.searcher.search(search.q, { ...requestOf(search).options, facets: true });
  for (const q of [
    'inv',
    'duty OR inv',
    '(duty OR inv',
    'duty OR "tax ret',
    'inv OR duty ',
    'inv type:pdf',
    'tax -inv',
  ]) {
    for (const options of [{}, { typing: true }, { typing: true, exact: true }, { typing: true, any: true }]) {
      const search = { ...NO_SEARCH, q, ...options };
      const count = (await run(search)).facets.type.find(({ value }) => value === 'pdf')?.count ?? 0;
      const twice = filtered(filtered(search, 'type', 'pdf'), 'size', '<1MB');
      expect((await run(twice)).total, JSON.stringify([search, twice.q])).toBe(count);
    }
  }
});

test('a kept search comes back whole, and a bare query as a plain search', () => {
  const search = { ...NO_SEARCH, q: '#q=a&exact\tb', typing: true, any: true, sort: 'size', reverse: true } as const;
  expect(searchOfLine(lineOf(search))).toEqual(search);
  expect(searchOfLine('tax return')).toEqual({ ...NO_SEARCH, q: 'tax return' });
});

test('a range of dates can be set to those around it', () => {
  const months = (...values) => values.map((value) => ({ value, count: 1 }));
  const choices = dateChoices(
    dateBins(months('2022-03', '2022-04')),
    months('2017-01', '2021-12', '2022-03', '2022-07'),
  );
  expect(choices.map(({ value }) => value).join(' ')).toBe('2017 2018 2019 2020 2021 2022-03 2022-04 2022-07');
});

test('a filter is taken out with the AND that joined it', () => {
  expect(withFilter('tax AND type:pdf AND duty', 'type')).toBe('tax AND duty');
  expect(withFilter('type:pdf AND tax', 'type')).toBe('tax');
  expect(withFilter('modified:[2020 TO 2021] tax', 'modified')).toBe('tax');
});

test('in the legal syntax, filters heed operators in small letters', () => {
  const legal = { legal: true };
  expect(withFilter('tax or duty', 'type', 'pdf', legal)).toBe('(tax or duty) type:pdf');
  expect(withFilter('tax not type:mail', 'type', 'pdf', legal)).toBe('tax not type:mail type:pdf');
  expect(withFilter('tax and type:pdf', 'type', undefined, legal)).toBe('tax');
  expect(withFilter('tax type:pdf duty', 'type', undefined, legal)).toBe('tax AND duty');
});

test('a folder of any name is read back from the query as it was written', () => {
  for (const folder of ['papers (2)/a  b', 'say "OR" twice', 'back\\slash\\', 'half (open']) {
    const query = withFilter('f(x tax', 'folder', folder);
    expect(filterOf(query, 'folder')).toBe(folder);
    expect(withFilter(query, 'folder')).toBe('f(x tax');
  }
});

test('dates are binned by month when they are close, and by year when they are not', () => {
  const bins = (...months) =>
    dateBins(months.map((value) => ({ value, count: 2 }))).map((bin) => [bin.value, bin.count]);
  expect(bins('2024-01', '2023-11')).toEqual([
    ['2023-11', 2],
    ['2023-12', 0],
    ['2024-01', 2],
  ]);
  expect(bins('2021-01', '2021-05', '2024-12')).toEqual([
    ['2021', 4],
    ['2022', 0],
    ['2023', 0],
    ['2024', 2],
  ]);
  expect(bins()).toEqual([]);
});

test('the axis of dates stays true to scale, and a few wrong dates stand apart from it', () => {
  const bins = (counts: Record<string, number>) =>
    dateBins(Object.entries(counts).map(([value, count]) => ({ value, count })));
  const mail = bins({ '1970-01': 7, '1980-01': 2, '2001-11': 100, '2002-01': 200, '2044-01': 1 });
  expect(mail.map(({ value, count, stray }) => [value, count, stray])).toEqual([
    ['1970', 9, true],
    ['2001-11', 100, undefined],
    ['2001-12', 0, undefined],
    ['2002-01', 200, undefined],
    ['2044', 1, true],
  ]);
  expect(dateRange(mail, 0, 0)).toBe('[1970 TO 1980]');
  const century = bins({ '1921-01': 50, '1960-01': 50, '2024-12': 50 });
  expect(century.map(({ name }) => name)).toEqual(
    Array.from({ length: 21 }, (_, n) => `${1920 + 5 * n}–${1924 + 5 * n}`),
  );
});

test('a drag in either direction gives the same range', () => {
  const bins = dateBins([
    { value: '2024-01', count: 1 },
    { value: '2024-06', count: 1 },
  ]);
  expect([dateRange(bins, 4, 1), dateRange(bins, 1, 4)]).toEqual(Array(2).fill('[2024-02 TO 2024-05]'));
  expect(dateRange(bins, 2, 2)).toBe('2024-03');
});

test('a list gives each of its terms once, with any line ends', () => {
  expect(termsOf('\uFEFFtar\r\n rope \r\rtar\n')).toEqual(['tar', 'rope']);
});

test('nothing in a listed name acts as an operator', () => {
  expect(queryOf('Rope AND -Tar', 'phrase')).toBe('"Rope AND -Tar"');
  expect(queryOf('Rope OR Tar', 'words')).toBe('"Rope" "OR" "Tar"');
  expect(queryOf('"Rope, 2"" thick"', 'phrase')).toBe('"Rope, 2\\" thick"');
  expect(queryOf('rope OR tar', 'query')).toBe('rope OR tar');
});
