import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvLines, csvOf } from '../../../src/library/reports/csv.ts';

test('every text is quoted, so that a semicolon or tab in it starts no cell', () => {
  expect(csvOf(['n', 'path', 'size'], [[1, 'invoice;=1+1', -2]])).toBe(
    '"n","path","size"\r\n"1","invoice;=1+1",-2\r\n',
  );
  expect(csvLines([])).toBe('');
});

test('text reads back as it was, but for an apostrophe before a formula', () => {
  const row = ['a\t@b', 'say "no",\nthen', '', '=1+1', ' -2\n3'];
  expect(Papa.parse(csvLines([row])).data[0]).toEqual([...row.slice(0, 3), "'=1+1", "' -2\n3"]);
});
