import { beforeAll, expect, test } from 'vitest';
import { TestIndex } from './test-index.ts';

const AUTO = { match: 'auto' } as const;
let index: TestIndex;

beforeAll(async () => {
  index = await TestIndex.of({
    a: 'The lamp of the lighthouse burns paraffin.',
    b: { text: 'What is the price of paraffin?', type: 'mail' },
    c: 'What is it, and how does it do?',
  });
});

test.each([
  ['what fuel does the lighthouse burn', true],
  ['Who paid for the paraffin?', true],
  ['the keeper said that the lamp was out', true],
  ['wie wird die Lampe im Turm betrieben', true],
  ['lighthouse paraffin lamp fuel price 2024', false],
  ['Bank of England annual report', false],
  ['WHO guidelines 2020', false],
  ['lamp and not draft', false],
  ['breach of the contract and not draft', false],
  ['what is the lamp AND how does it burn', false],
  ['what is it', false],
])('%s is a question: %s', async (query, relaxed) => {
  expect((await index.searcher.search(query, AUTO)).relaxed ?? false).toBe(relaxed);
});

test('a question finds the files with a telling word, and says what each lacks', async () => {
  const { hits } = await index.searcher.search('What is the lighthouse burning, paraffin?', AUTO);
  expect(hits.map(({ path, lacks }) => [path, lacks])).toEqual([
    ['root/a', undefined],
    ['root/b', ['lighthouse', 'burning']],
  ]);
});

test('an `or` gets its hint in a sentence, but not in a question', async () => {
  const looksLegal = async (query: string) => (await index.searcher.search(query, AUTO)).looksLegal;
  expect(await looksLegal('price of paraffin or cost of oil')).toBe(true);
  expect(await looksLegal('does it burn paraffin or oil')).toBeUndefined();
});

test('quotes, filters and exclusions still hold in a question', async () => {
  for (const query of ['what is paraffin type:mail', 'what is paraffin -lamp', 'what is the "price of" paraffin']) {
    expect(await index.find(query, AUTO), query).toEqual(['b']);
  }
});

test('a common word is marked only where no better one is', async () => {
  expect(await index.marked('the lamp')).toEqual(['lamp']);
  expect(await index.marked('how lamp', { match: 'any' })).toEqual(['lamp', 'how']);
});
