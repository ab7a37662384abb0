import { expect, test } from 'vitest';
import {
  bodyField,
  ChainAnalyzer,
  createKeywordAnalyzer,
  dateField,
  Document,
  Field,
  FoldFilter,
  idField,
  IndexWriter,
  keywordField,
  MemoryStore,
  numberField,
  openIndex,
  PositionIncrementAttribute,
  Schema,
  Searcher,
  SearchIndex,
  sinkField,
  TermAttribute,
  textField,
  TokenFilter,
  WordTokenizer,
} from '../../src/engine.ts';

class LeadingZerosFilter extends TokenFilter {
  #term = this.addAttribute(TermAttribute);

  increment() {
    if (!this.input.increment()) return false;
    this.#term.setText(this.#term.toString().replace(/^0+(?=.)/, ''));
    return true;
  }
}

class StopFilter extends TokenFilter {
  #term = this.addAttribute(TermAttribute);
  #position = this.addAttribute(PositionIncrementAttribute);

  increment() {
    for (let skipped = 0; this.input.increment(); skipped += this.#position.increment) {
      if (['the', 'of'].includes(this.#term.toString())) continue;
      this.#position.increment += skipped;
      return true;
    }
    return false;
  }
}

const analyzerWith = (Filter) =>
  new ChainAnalyzer(() => {
    const tokenizer = new WordTokenizer();
    return { tokenizer, stream: new Filter(new FoldFilter(tokenizer)) };
  });

const years = sinkField({ name: 'year', accept: { test: ({ term }) => /^(19|20)\d\d$/.test(term.toString()) } });

const BOOK_FIELDS = [
  idField('id'),
  textField('title', { weight: 4 }),
  bodyField('text'),
  keywordField('tags', { list: true }),
  numberField('price'),
  dateField('issued'),
];
const BOOKS = [
  { id: 'a', title: 'Otters', text: 'They swim.', tags: ['Nature', 'For children'], price: 9.5, issued: '2001-06-15' },
  { id: 'b', title: 'Rivers', text: 'An otter swims in one.', tags: ['Nature'], price: 20, issued: new Date(2010, 5) },
  { id: 3, title: 'Stones', text: 'None of them swam.', price: -1 },
];

async function indexOf(fields, documents, options?) {
  const index = new SearchIndex(fields, options);
  await index.add(documents);
  await index.commit();
  return index;
}

const ids = async (index, query, options?) => (await index.search(query, options)).hits.map(({ id }) => id);
const marked = async (index, query) =>
  (await index.search(query)).hits
    .flatMap(({ snippets }) => snippets)
    .flatMap(({ text, marks }) => marks.map((mark) => text.slice(...mark)));

test.each([
  ['otter', ['a', 'b']],
  ['title:otter', ['a']],
  ['TITLE:river swim', ['b']],
  ['"otter swims"', ['b']],
  ['tags:nature -tags:"for children"', ['b']],
  ['tags:for*', ['a']],
  ['price:9.5', ['a']],
  ['price:<=9.5', ['3', 'a']],
  ['price:[-5 TO 0]', ['3']],
  ['issued:>2005', ['b']],
  ['id:3', ['3']],
  ['name:otters', []],
])('a schema of plain objects answers %s', async (query, expected) => {
  expect(await ids(await indexOf(BOOK_FIELDS, BOOKS), query)).toEqual(expected);
});

test('hits carry their values, and are sorted, counted and completed by the declarations', async () => {
  const index = await indexOf(BOOK_FIELDS, BOOKS);
  const { hits, facets } = await index.search('', { browse: true, sort: 'price', facets: true });
  expect(hits.map(({ id }) => id)).toEqual(['b', 'a', '3']);
  expect(hits[0].fields).toEqual({ title: 'Rivers', tags: ['Nature'], price: 20, issued: new Date(2010, 5) });
  expect(hits[2].fields).toEqual({ title: 'Stones', price: -1 });
  expect(facets.tags).toEqual([
    { value: 'Nature', count: 2 },
    { value: 'For children', count: 1 },
  ]);
  expect(facets.issued.map(({ value }) => value)).toEqual(['2010', '2001']);
  expect((await index.complete('tags:fo')).map(({ query }) => query)).toEqual(['tags:"For children"']);
  expect((await index.search('oter', { suggest: true })).suggestion).toBe('otter');
  await expect(index.search('a', { sort: 'size' })).rejects.toThrow(/one of "relevance", "tags", "price", "issued"/);
});

test('a document replaces the one with its id, committed or not, and changes keep their order', async () => {
  const store = new MemoryStore();
  const index = await indexOf(BOOK_FIELDS, BOOKS, { store });
  void index.add({ id: 'a', text: 'first' });
  void index.add({ id: 'a', text: 'second' });
  void index.add({ id: 'z', text: 'third' });
  void index.remove('z');
  void index.remove(3);
  expect(await ids(index, 'second')).toEqual([]);
  await index.commit();
  const reopened = new SearchIndex(BOOK_FIELDS, { store });
  expect(await ids(reopened, '*')).toEqual(['a', 'b']);
  expect(await ids(reopened, 'first OR second OR third')).toEqual(['a']);
  expect(await ids(reopened, 'first')).toEqual([]);
});

test('a query is analysed as each field was', async () => {
  const fields = [
    idField('id'),
    bodyField('text', { analyzer: analyzerWith(LeadingZerosFilter) }),
    textField('title'),
    textField('code', { analyzer: createKeywordAnalyzer(), bare: false }),
    years,
  ];
  const index = await indexOf(fields, [
    { id: 'a', text: 'Bill 042 of 1987', code: 'X 1' },
    { id: 'b', title: '0042', text: 'Other' },
    { id: 'c', title: '42' },
  ]);
  expect((await ids(index, '0042')).sort()).toEqual(['a', 'b']);
  expect(await marked(index, '"bill 00042"')).toEqual(['Bill 042']);
  expect(await ids(index, 'code:"X 1"')).toEqual(['a']);
  expect(await ids(index, 'code:x')).toEqual([]);
  expect(await ids(index, 'year:1987')).toEqual(['a']);
});

test('a phrase matches across words that the analyzer drops', async () => {
  const fields = [idField('id'), bodyField('text', { analyzer: analyzerWith(StopFilter) })];
  const index = await indexOf(fields, [
    { id: 'a', text: 'The bank of the river' },
    { id: 'b', text: 'bank river' },
  ]);
  expect(await marked(index, '"the bank of the river"')).toEqual(['bank of the river']);
  expect(await ids(index, '"bank river"')).toEqual(['b']);
  expect(await ids(index, 'the')).toEqual([]);
});

test('a sink is fed from a streamed body, searched by its name, and marked in the text', async () => {
  async function* text() {
    yield* ['Built in 19', '31, sold for 250.'];
  }
  const index = await indexOf([idField('id'), bodyField('text'), years], [{ id: 'a', text: text() }]);
  expect(await marked(index, 'year:1931')).toEqual(['1931']);
  expect(await ids(index, 'year:19*')).toEqual(['a']);
  expect(await ids(index, 'year:250')).toEqual([]);
});

test('a query on a field that older documents lack says that it is incomplete', async () => {
  const store = new MemoryStore();
  await indexOf([idField('id'), bodyField('text')], [{ id: 'a', text: 'in 1931' }], { store });
  const index = await indexOf([idField('id'), bodyField('text'), years], [{ id: 'b', text: 'in 1931' }], { store });
  expect(await index.search('year:1931')).toMatchObject({
    total: 1,
    incomplete: ['year'],
    hints: [expect.stringMatching(/year: may be incomplete: 1 of 2/)],
  });
  expect(await index.search('1931')).not.toHaveProperty('incomplete');
  await index.add({ id: 'a', text: 'in 1931' });
  await index.commit();
  expect(await index.search('year:1931')).not.toHaveProperty('incomplete');
});

test('a word is searched in more fields than a phrase has bits for', async () => {
  const names = [...'abcdefghijk'].map((letter) => `f${letter}`);
  const index = await indexOf([idField('id'), ...names.map((name) => textField(name))], [{ id: 'x', fk: 'sea otter' }]);
  expect(await ids(index, '"sea otter"')).toEqual(['x']);
});

test('a writer and a searcher can share a schema without the index around them', async () => {
  const schema = new Schema(BOOK_FIELDS, { language: 'en' });
  const store = new MemoryStore();
  const writer = new IndexWriter(store, schema);
  for (const book of BOOKS) await writer.add(schema.documents.whole(book));
  await writer.commit();
  expect(await ids(new Searcher(await openIndex(store), schema), 'stone')).toEqual(['3']);
});

test('a wrong declaration or document is refused by name, and costs no other document', async () => {
  expect(() => new Schema([textField('title')])).toThrow(/needs a key/);
  expect(() => new Schema([idField('id'), textField('ID')])).toThrow(/"ID" is declared twice/);
  expect(() => new Schema([idField('id'), years])).toThrow(/"year" needs a body/);
  const index = new SearchIndex(BOOK_FIELDS);
  await expect(index.add([BOOKS[0], { id: 'x', price: 'free' }])).rejects.toThrow(/"price" must be a finite number/);
  await expect(index.add({ title: 'Nameless' })).rejects.toThrow(/has no "id"/);
  await index.commit();
  expect(await ids(index, '*')).toEqual(['a']);
});

test('what is no document or key is refused in plain words', async () => {
  expect(() => new Schema([numberField('year'), idField('id')])).toThrow(/needs a key/);
  expect(() => new Schema([keywordField('tag'), idField('id')])).toThrow(/needs a key/);
  const index = new SearchIndex(BOOK_FIELDS);
  await expect(index.add(null)).rejects.toThrow('A document must be an object, not null.');
  await expect(index.add(['a'])).rejects.toThrow('A document must be an object, not "a".');
  await expect(index.add({ id: 'x', price: '3' })).rejects.toThrow('must be a finite number, not "3".');
});

test('documents may come one by one, ids take wildcards, and keywords sort from A in any case', async () => {
  async function* rows() {
    yield* [{ id: 'a1', kind: 'Zebra' }, { id: 'a2' }, { id: 'b1', kind: 'apple' }, { id: 'a*', kind: 'Émeu' }];
  }
  const index = await indexOf([idField('id'), keywordField('kind')], rows());
  expect([await ids(index, 'id:?1'), await ids(index, 'id:"a*"')]).toEqual([['a1', 'b1'], ['a*']]);
  const { hits } = await index.search('', { browse: true, sort: 'kind' });
  expect(hits.map(({ id }) => id)).toEqual(['b1', 'a*', 'a1', 'a2']);
});

test('an index that only searches sees what another has committed to its store', async () => {
  const store = new MemoryStore();
  const reader = new SearchIndex(BOOK_FIELDS, { store });
  expect(await ids(reader, '*')).toEqual([]);
  await indexOf(BOOK_FIELDS, [BOOKS[0]], { store });
  expect(await ids(reader, '*')).toEqual(['a']);
});

test('an index that was just written with no schema is not called incomplete', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  await writer.add(new Document().add(new Field('content', 'two otters')));
  await writer.commit();
  const { total, hints, incomplete } = await new Searcher(await openIndex(store)).search('otters');
  expect([total, hints, incomplete]).toEqual([1, undefined, undefined]);
});

test("a term report says when its scope's field is incomplete", async () => {
  const store = new MemoryStore();
  await indexOf([idField('id'), bodyField('text')], [{ id: 'a', text: 'in 1931' }], { store });
  const searcher = new Searcher(await openIndex(store), new Schema([idField('id'), bodyField('text'), years]));
  const { scope } = await searcher.termReport(['in'], { scope: 'year:1931' });
  expect(scope.hints).toEqual([expect.stringMatching(/year: may be incomplete/)]);
});

test('where no field holds words, * is still everything, and a word alone is told why it finds nothing', async () => {
  const index = await indexOf([idField('id'), keywordField('kind')], [{ id: 'a', kind: 'otter' }]);
  expect(await ids(index, '*')).toEqual(['a']);
  expect((await index.search('otter')).hints).toEqual([expect.stringMatching(/^No field here is searched by a word/)]);
});
