import { expect, test } from 'vitest';
import { quote } from '../../src/search/index.ts';
import { seededRandom } from '../bench/harness/statistics.ts';
import { inRoot, TestIndex } from './test-index.ts';

// In each pair the better file is `z`, which a tie would put last.
test.each([
  ['exactForm', 'running', { a: 'runs far', z: 'running far' }],
  ['fieldWeights', 'otter', { a: { text: 'otter', title: 'weir' }, z: { text: 'weir', title: 'otter' } }],
  ['nearness', 'otter weir', { a: 'otter x x x x x weir', z: 'x x x otter weir x x' }],
  ['commonWords', 'should OR otter', { a: 'should', z: 'otter' }],
])('%s puts the better file first', async (feature, query, files) => {
  const index = await TestIndex.of(files);
  expect(await index.ranked(query)).toEqual(['z', 'a']);
  expect(await index.ranked(query, { ranking: { [feature]: false } })).toEqual(['a', 'z']);
});

test('a rare word, a short text and a boost each count for more', async () => {
  const index = await TestIndex.of({ a: 'ash x x x', b: 'ash', c: 'birch x x x' });
  expect(await index.ranked('ash')).toEqual(['b', 'a']);
  expect((await index.ranked('ash OR birch'))[0]).toBe('c');
  expect(await index.ranked('ash^9 OR birch')).toEqual(['b', 'a', 'c']);
});

test('hits sort by date, size and name, either way', async () => {
  const index = await TestIndex.of({
    'x/scan 10': { text: 'ash', modified: 3, size: 1 },
    'y/Scan 2': { text: 'ash', modified: 1, size: 2 },
    'z/Écrit': { text: 'ash', modified: 2, size: 3 },
  });
  const order = async (options) => (await index.ranked('ash', options)).map(([folder]) => folder).join('');
  expect(await order({ sort: 'date' })).toBe('xzy');
  expect(await order({ sort: 'size' })).toBe('zyx');
  expect(await order({ sort: 'name' })).toBe('zyx');
  expect(await order({ sort: 'date', reverse: true })).toBe('yzx');
});

test('hits sort by a column of text whatever its case and accents, and those without a value come last', async () => {
  const index = await TestIndex.of({
    'a.txt': { text: 'ash' },
    'b.md': { text: 'ash', title: 'Zebra' },
    'c.zip': { text: 'ash', title: 'émeu 10' },
    'D.csv': { text: 'ash', title: 'Emeu 9' },
  });
  const order = async (sort) => (await index.ranked('ash', { sort })).map(([first]) => first).join('');
  expect([await order('title'), await order('ext'), await order('path')]).toEqual(['Dcba', 'Dbac', 'abcD']);
});

/** Three segments with many ties and many identical files. */
function crowd(): Promise<TestIndex> {
  const random = seededRandom(5);
  const pick = (...choices) => choices[random(choices.length)];
  const file = (n: number) => [
    `${pick('', 'in/', 'in/deep/', 'say "out"/', 'box.zip!/')}${n}`,
    {
      text: `ash ${'x '.repeat(random(9))}birch ${'y '.repeat(random(12))}`,
      type: pick('text', 'pdf'),
      language: pick('en', 'de', ''),
      modified: new Date(2020 + random(3), random(2)).getTime(),
    },
  ];
  return TestIndex.of(
    ...[0, 50, 100].map((n) => Object.fromEntries(Array.from({ length: 50 }, (_, m) => file(n + m)))),
  );
}

test.each(['relevance', 'date', 'size', 'name'] as const)('pages by %s add up to the whole list', async (sort) => {
  const { searcher } = await crowd();
  const whole = await searcher.search('ash birch', { sort, limit: 1_000, snippets: false });
  const paged = [];
  for (let offset = 0; offset < whole.total + 7; offset += 7) {
    paged.push(...(await searcher.search('ash birch', { sort, offset, limit: 7, snippets: false })).hits);
  }
  expect(paged).toEqual(whole.hits);
  expect(new Set(paged.flatMap(({ path, copies }) => [path, ...copies])).size).toBe(150);
  expect(await searcher.search('ash birch', { sort, limit: 0 })).toMatchObject({ total: whole.total, hits: [] });
});

test.each([true, false])('a facet counts what its filter then finds (collapse: %s)', async (collapse) => {
  const { searcher } = await crowd();
  for (const query of ['ash', 'ash folder:root/in']) {
    const { facets } = await searcher.search(query, { collapse, facets: true });
    for (const [facet, counts] of Object.entries(facets)) {
      expect(counts, facet).not.toEqual([]);
      for (const { value, count } of counts) {
        const narrowed = `${query} ${{ year: 'modified', month: 'modified', whenYear: 'when', whenMonth: 'when' }[facet] ?? facet}:${quote(value)}`;
        expect((await searcher.search(narrowed, { collapse, limit: 0 })).total, narrowed).toBe(count);
      }
    }
  }
});

test('identical files are one hit, of the copies that match', async () => {
  const index = await TestIndex.of(
    { 'a.zip!/a': 'otter', 'backup/one.txt': 'otter', gone: 'otter', empty: '' },
    { 'the/other.md': 'otter', different: 'otter too', 'empty too': '' },
  );
  await index.commit({}, ['gone']);
  const groups = async (query: string) => {
    const { total, hits } = await index.searcher.search(query);
    expect(total).toBe(hits.length);
    return hits.map(({ path, copies }) => [path, ...copies].map(inRoot));
  };
  expect(await groups('otter')).toEqual([['the/other.md', 'a.zip!/a', 'backup/one.txt'], ['different']]);
  expect(await groups('otter ext:txt')).toEqual([['backup/one.txt']]);
  expect(await groups('empty')).toEqual([['empty'], ['empty too']]);
});

test('an explanation adds up to the score, and names the forms that were searched', async () => {
  const index = await TestIndex.of(
    { a: 'the taxes on a tax return', b: 'taxed', c: 'runway' },
    { 'tax.md': 'returns' },
  );
  for (const query of ['tax return', '(tax^3 OR run*)^2 ext:md', 'the "tax return" -runway', 'taxs~1']) {
    for (const { path, score } of (await index.searcher.search(query)).hits) {
      const explained = await index.searcher.explain(index.at(inRoot(path)), query);
      expect(explained.score).toBe(score);
      expect(explained.parts.reduce((sum, part) => sum + part.score, 0)).toBeCloseTo(score, 9);
    }
  }
  expect(await index.searcher.explain(index.at('c'), 'tax')).toEqual({
    score: 0,
    parts: [],
    forms: [{ word: 'tax', forms: ['tax', 'taxed', 'taxes'] }],
  });
});
