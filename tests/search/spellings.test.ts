// One thing, many spellings. The cases are model-labelled.
import { expect, test } from 'vitest';
import { Document, Field, IndexWriter, MemoryStore, openIndex, Searcher } from '../../src/engine.ts';
import { FILE_SCHEMA } from '../../src/fields/index.ts';
import { TestIndex } from './test-index.ts';

/** Ways to write one thing, each of which must find and mark every other, and texts that none may find. */
const SAME: Array<[spellings: string[], others: string[]]> = [
  [
    ['21,521,740', '21521740', '21.521.740', "21'521'740", '21\u202f521\u202f740', '21 521 740', '2,15,21,740'],
    ['121,521,740', '21,521,740,000', '215217.40', '521,740'],
  ],
  [
    ['4,812.60', '4812.60', '4812.6', '4.812,60', '4812,60', '4\u00a0812,60'],
    ['812.60', '14,812.60', '4,812.61', '481260'],
  ],
  [['812.60'], ['4,812.60', '4,812.60\t4,812.60', '1.812,60']],
  [
    ['1,000,000', '1000000', '1.000.000'],
    ['1,000,000,000', '10000.00', '1 000 000 000', '1,000'],
  ],
  [
    ['12,500', '12500'],
    ['112,500', '12,500,000', '125.00'],
  ],
  [
    ['713-853-4737', '7138534737', '(713) 853-4737', '713.853.4737', '713 853 4737', '713/853-4737'],
    ['713-853-4773', '1713-853-4737'],
  ],
  [['01 23 45 67 89', '0123456789', '01.23.45.67.89'], ['01 23 45 67 98']],
  [['4111 1111 1111 1234', '4111111111111234', '4111-1111-1111-1234'], ['4111 1111 1111 1243']],
  [['GB82 WEST 1234 5698 7654 32', 'GB82WEST12345698765432'], ['GB82 WEST 1234 5698 7654 33']],
  [['NL91 ABNA 0417 1643 00', 'nl91abna0417164300'], ['NL91 ABNA 0417 1643 01']],
  [
    ['RE4471093', 'RE 4471093', 'RE-4471093'],
    ['RE4471094', 'RE14471093'],
  ],
  [['Krüger', 'KRUEGER', 'Krüger'.normalize('NFD')], ['Krieger']],
  [['Sørensen', 'Soerensen'], []],
  [['Ålborg', 'Aalborg'], []],
  [['colours', 'colored', 'colour'], ['collar']],
  [['organise', 'organized', 'organising'], []],
  [['kilometres', 'kilometer'], []],
  [['licence', 'licenses'], []],
  [['mouse', 'mice'], ['moose']],
  [['running', 'ran', 'runs'], ['rain']],
  [['writes', 'wrote', 'written'], []],
  [['فاتورة', 'الفاتورة', 'وبالفاتورة'], ['فاتنة']],
  [['👍', '👍🏽'], ['👎']],
  [['❤', '❤️'], ['💔']],
  [['🇩🇪'], ['🇩🇰🇪🇸']],
];

const around = (piece: string) => `It was ${piece} at last`;
const squeezed = (text: string) => text.replace(/[\s()-]/g, '');

test.each(SAME)('%j find each other', async (spellings, others) => {
  const files = [...spellings, ...others].map((piece, n) => [
    n < spellings.length ? `yes${n}` : `no${n}`,
    around(piece),
  ]);
  const index = await TestIndex.of(Object.fromEntries(files));
  const yes = spellings.map((_, n) => `yes${n}`);
  for (const query of spellings) {
    // Words apart may stand anywhere, as ever.
    const found = (await index.find(query)).filter((path) => !query.includes(' ') || path.startsWith('yes'));
    expect(found, query).toEqual(yes);
    for (const [n, piece] of spellings.entries()) {
      expect(squeezed((await index.marked(`${query} name:yes${n}`)).join('')), query).toBe(squeezed(piece));
    }
    if (/\d/.test(query)) expect(await index.find(`"was ${query} at"`), query).toEqual(yes);
  }
});

test.each([
  ['2024-05-06T10:11:12Z', '2024-05-06', '2024-05-06', '2024-05-07T06:11:12Z'],
  ['2024-05-06T10:11:12Z', '10:11', '10:11', '2024-05-06T11:10:00Z'],
  ['20240506T101112Z', '2024-05-06', '20240506', '20240507T101112Z'],
  ['RE4471093', '4471093', '4471093', 'RE44710931'],
  ['$4,812.60', '4812', '4,812.60', '4, 812'],
  ['pages 112,115', '115', '112,115', '1115'],
  ['500-1,000', '1000', '1,000', '500-1'],
  ['21,521,740', '21,52*', '21,521,740', '21,621,740'],
  ['[100,200,300]', '200,300', '200,300', '[300,200]'],
  ['roof,4,812.60', '812.60', '812.60', 'roof,4,812.61'],
  ['1,250.00\n2,812.60\n', '812.60', '812.60', '2,812.60'],
  ['192.168.100.200', '192.168', '192.168', '192.169.100.200'],
  ['+12025550147', '202-555-0147', '12025550147', '+12025550148'],
  ['Müller', 'Mueller', 'Müller', 'Muller'],
  ['a poet', 'poet', 'poet', 'a pot'],
  ['ובירושלים', 'ירושלים', 'ובירושלים', 'בחיפה'],
  ['boiler📌 fixed', '📌', '📌', 'boiler fixed'],
  ['the behavior', '"behavior"', 'behavior', 'the behaviour'],
  ['the prize', 'prize', 'prize', 'the prise'],
  ['four', 'four', 'four', 'for'],
])('in %j, %s marks %j', async (text, query, marked, other) => {
  const index = await TestIndex.of({ yes: text, no: other });
  expect(await index.find(query)).toEqual(['yes']);
  expect(await index.marked(query)).toEqual([marked]);
});

test('a number is found while it is being typed', async () => {
  const index = await TestIndex.of({ a: 'It was 21,521,740.' });
  for (const typed of ['21', '21,5', '21,521', '21,521,74', '2152']) {
    expect(await index.find(typed, { typing: true }), typed).toEqual(['a']);
  }
});

test('signs that are not searched are named', async () => {
  const { searcher } = await TestIndex.of({ a: 'Under § 12 the rent rose by 5% to 900 €, in C++.' });
  const hintsOf = async (query: string) => (await searcher.search(query)).hints ?? [];
  expect(await hintsOf('§ 12 5% 900€')).toEqual(['Signs are not searched, so the query was read without §  %  €']);
  expect(await hintsOf('rent, C++')).toEqual([]);
});

test('marks land on the right text far into a file full of numbers and emoji', async () => {
  const line = (n: number) =>
    `${n},${100 + n}.50 🎉 RE${4000 + n} [1,${100 + n},2] 12 ${100 + n} über f(1,${100 + n}) w${n}x`;
  const text = Array.from({ length: 400 }, (_, n) => line(n + 1)).join('\n');
  const index = await TestIndex.of({ a: text });
  const { matches } = await index.searcher.matches(index.at('a'), 'ueber OR w*x', { limit: 1000 });
  expect(matches.map(({ start, end }) => text.slice(start, end))).toEqual(text.match(/über|w\d+x/g));
});

test('a segment of the first analyzer answers and is marked as it was', async () => {
  const text = 'Paid 4,812.60 📌 for RE4471093 on 2024-05-06T10:11:12Z to Krüger at last';
  const store = new MemoryStore();
  const analyzer = {
    tokenStream: (source, context) => FILE_SCHEMA.analyzer.tokenStream(source, { ...context, version: 1 }),
  };
  const writer = new IndexWriter(store, { analyzer });
  const content = new Field('content', text, { stored: true, lazy: true, checkpoints: true });
  await writer.add(new Document().add(content, new Field('path', 'root/a', { column: true })));
  await writer.commit();
  const reader = await openIndex(store);
  const [segment] = reader.segments;
  Object.assign(segment, { analyzer: 1 });
  const searcher = new Searcher(reader);
  for (const piece of ['4,812.60', 'RE4471093', '2024-05-06T10:11', 'Krüger', 'at last', '60 📌 for']) {
    const { matches } = await searcher.matches({ segment, doc: 0 }, `"${piece}"`);
    expect(matches.map(({ start, end }) => text.slice(start, end))).toEqual([piece]);
  }
});
