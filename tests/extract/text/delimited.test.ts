import { expect, test } from 'vitest';
import { cellFinder } from '../../../src/document/cells.ts';
import type { Place } from '../../../src/document/places.ts';
import { read } from '../read.ts';

async function cellOf(word: string, name: string, written: string): Promise<Place> {
  const { text, places } = await read(name, written, { chunkBytes: 1000 });
  expect(text === written).toBe(true);
  const { place, start, end } = places.at(text.indexOf(word));
  return cellFinder(text.slice(start, end), place)(text.indexOf(word) - start);
}

test.each([
  ['a.csv', 'a,b,c\n"x, ""y""\nz",,heron\n'],
  ['a.csv', 'a;b;c\n1,5;2,5;heron\n'],
  ['a.csv', 'sep=|\n5" nail||heron'],
  ['a.tsv', 'a\tb\tc\nx, y\t\theron\n'],
])('the cells of %s are counted by its own separator and quotes: %j', async (name, written) => {
  expect(await cellOf('heron', name, written)).toEqual({ row: 2, column: 3 });
});

test('rows are counted right far into a file, and a quote that is never closed does not swallow it', async () => {
  const rows = '1,"two\nlines",3\n'.repeat(5000);
  expect(await cellOf('heron', 'a.csv', `${rows}a,heron\n`)).toEqual({ row: 5001, column: 2 });
  expect(await cellOf('heron', 'a.csv', `a,b\n"open,b\n${'a,b\n'.repeat(40_000)}a,heron\n`)).toMatchObject({
    column: 2,
  });
});
