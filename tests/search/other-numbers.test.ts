// A number is not found in another that shares its parts. The cases are model-labelled.
import { expect, test } from 'vitest';
import { TestIndex } from './test-index.ts';

const legal = { syntax: 'legal' } as const;
const english = (piece: string) => ({ text: `paid ${piece} today`, language: 'en' });

test.each([
  ['5,000.00', '5,000.00|5000|5,000|5000.0|5.000,00', '5,000.75|5000.75|5.000,75|5,000.05|5000.001'],
  ['5000.00', '5,000.00|5000', '5,000.75|5000.5'],
  ['3,141', '3,141|3141|€3.141', '3.141'],
  ['70~~80', '75|75.00|070', '12.75|75.5|1,200.75|81'],
  ['12~~24', '14|14.0', '14.5|14.5kg|0.14|14.000'],
  ['4000~~5000', '4,812|4812|4,812.00', '4,812.60|4812.60'],
  ['401k', '401k|401(k)|401(K)', '401(b)|1401(k)'],
  ['401(k)', '401k|401(k)', '401b'],
  ['501c3', '501c3|501(c)(3)', '501(c)(4)'],
  ['501(c)(3)', '501c3|501(c)(3)', '501c4'],
  ['100a', '100a', '100 a'],
])('%s finds %s and not %s', async (query, right, wrong) => {
  const pieces = `${right}|${wrong}`.split('|');
  const index = await TestIndex.of(Object.fromEntries(pieces.map((piece, n) => [`f${'x'.repeat(n)}`, english(piece)])));
  for (const typed of [query, `paid ${query} today`, `paid w/1 ${query}`, `${query} w/s today`]) {
    const found = (await index.find(typed, legal)).map((path) => pieces[path.length - 1]);
    expect(found.join('|'), typed).toBe(right);
  }
  if (!query.includes('~')) expect(await index.find(query)).toEqual(await index.find(query, legal));
});

test('a file with both numbers is found, and only the right one is marked', async () => {
  const index = await TestIndex.of({ a: english('5,000.75 and 5,000 and 3.141 or 14.5 to 3,141 on 15') });
  expect(await index.marked('5,000.00')).toEqual(['5,000']);
  expect(await index.marked('3,141')).toEqual(['3,141']);
  expect(await index.marked('12~~24', legal)).toEqual(['15']);
  expect(await index.find('"5,000.75 and 5,000.00"')).toEqual(['a']);
});

test('cents are found while they are being typed', async () => {
  const index = await TestIndex.of({ a: english('5,000.05'), b: english('5,000.75') });
  expect(await index.find('5,000.0', { typing: true })).toEqual(['a']);
  expect(await index.find('5,000.00', { typing: true })).toEqual([]);
});

test('a dot stands for thousands in languages without a stemmer too, and they keep the English forms', async () => {
  const languages = ['de', 'el', 'en', 'ja', 'pl'];
  const index = await TestIndex.of(
    Object.fromEntries(languages.map((language) => [language, { text: 'servers 12.345', language }])),
  );
  for (const query of ['12345', '12,345']) expect(await index.find(query), query).toEqual(['de', 'el', 'pl']);
  expect(await index.find('server -lang:de')).toEqual(['el', 'en', 'ja', 'pl']);
});
