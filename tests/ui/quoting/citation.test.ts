import { expect, test } from 'vitest';
import { citationOf, whereOf } from '../../../src/ui/quoting/citation.ts';

test.each([
  [{}, {}, ''],
  [{ page: 3 }, { page: 4 }, 'pages 3–4'],
  [{ page: 6, label: 'iv' }, { page: 6, label: 'iv' }, 'page iv (page 6 of the file)'],
  [{ page: 6, label: '212' }, { page: 7, label: '213' }, 'pages 212–213 (pages 6–7 of the file)'],
  [{ slide: 2 }, { slide: 2 }, 'slide 2'],
  [{ sheet: 'Budget', row: 12, column: 3 }, { sheet: 'Budget', row: 14, column: 4 }, 'Budget, cells C12 to D14'],
  [{ sheet: 'A', row: 1, column: 1 }, { sheet: 'B', row: 2 }, 'A, cell A1 to B, row 2'],
])('from %o to %o is "%s"', (first, last, where) => expect(whereOf(first, last)).toBe(where));

test('the lines of a page are joined, those of code are not, and a cell is quoted as it is shown', () => {
  const cite = (text, place, shown = '') => citationOf({ path: 'a', text, shown, first: place, last: place });
  expect(cite('one\ntwo\n\nthree', { page: 1, recognised: true })).toBe(
    '“one two\n\nthree”\n— a, page 1, recognised text',
  );
  expect(cite('well-\nknown 東\n京', { page: 1 })).toBe('“well-known 東京”\n— a, page 1');
  expect(cite('one\ntwo', {})).toBe('“one\ntwo”\n— a');
  expect(cite('$5.00 (5)', { row: 2, column: 2 }, '$5.00')).toBe('“$5.00”\n— a, cell B2');
});

test('a quote holds nothing that the reader did not see', () => {
  const cite = (text, first, more = {}) => citationOf({ path: 'a', text, shown: '', first, last: first, ...more });
  const [from, to] = [1, 2].map((column) => ({ sheet: 'S', row: 1, column }));
  expect(cite('15%\u2005(0.15)\tTax (net)', from, { last: to })).toContain('“15%\tTax (net)”');
  expect(cite('a well-\nknown fact -\nor not', { page: 1 })).toContain('“a well-known fact - or not”');
  const laidOut = { shown: 'Rent is due.\nSo is tax.', isLaidOut: true };
  expect(cite('Rent is due.\nStrike this?\nSo is tax.', {}, laidOut)).toContain('“Rent is due.\nSo is tax.”');
});
