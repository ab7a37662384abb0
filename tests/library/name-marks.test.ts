import { expect, test } from 'vitest';
import { openIndex } from '../../src/index/index.ts';
import { nameMarker } from '../../src/library/api/name-marks.ts';
import { Searcher } from '../../src/fields/searcher.ts';
import type { MatchOptions, Range } from '../../src/search/types.ts';
import { TestIndex } from '../search/test-index.ts';

const HIT = { path: 'tax/Café Reports/tax_return-2024.pdf', title: 'Return of the tax returns' };

async function marked(query: string, options: MatchOptions = {}, hit = HIT): Promise<string[]> {
  const { store } = await TestIndex.of({ 'a.txt': { text: 'words', language: 'en' } });
  const marks = (await nameMarker(query, options, new Searcher(await openIndex(store))))(hit);
  const parts = (text: string, ranges: Range[]) => ranges.map((range) => text.slice(...range)).join('|');
  return [parts(hit.path, marks.path), parts(hit.title, marks.title)];
}

test.each<[string, string, string, MatchOptions?]>([
  ['tax', 'tax', 'tax'],
  ['cafe report', 'Café|Reports', ''],
  ['return', 'return', 'Return|returns'],
  ['return', 'return', 'Return', { exact: true }],
  ['rep', 'Reports', '', { typing: true }],
  ['"tax return"', 'tax_return', ''],
  ['"return tax"~2', 'tax|return', 'Return|tax'],
  ['retrun~1', 'return', 'Return'],
  ['title:tax', '', 'tax'],
  ['path:tax', 'tax|tax', ''],
  ['content:tax ext:pdf -return', '', ''],
  ['', '', ''],
])('%s marks “%s” in the path and “%s” in the title', async (query, inPath, inTitle, options) => {
  expect(await marked(query, options)).toEqual([inPath, inTitle]);
});

test('a long phrase of compounds is marked only where it ends too', async () => {
  const start = Array.from({ length: 40 }, (_, n) => `part${n}-one`).join(' ');
  const inTitle = async (title) => (await marked(`"${start} end"`, {}, { path: 'a/b', title }))[1];
  expect([await inTitle(`${start} end`), await inTitle(`${start} other`)]).toEqual([`${start} end`, '']);
});
