import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TypePayloadFilter, WordTokenizer } from '../../src/analysis/index.ts';
import { Document, Field } from '../../src/document/index.ts';
import { IndexWriter, openIndex, SegmentWriter } from '../../src/index/index.ts';
import { MemoryStore } from '../../src/store/index.ts';
import { contentOf, expectedContent, note } from './plain-model.ts';

async function written(documents: Document[]) {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  for (const document of documents) await writer.add(document);
  await writer.commit();
  return store;
}

async function termsIn(store: MemoryStore, name: string) {
  const field = (await openIndex(store)).segments[0].field(name)!;
  const terms = [];
  await field.scan({}, (term) => void terms.push(term.info()));
  return { field, terms };
}

test('any units make a term, and terms come out in the order of their units', async () => {
  const unit = fc.constantFrom(0, 1, 0x61, 0x62, 126, 127, 128, 255, 0x3fff, 0x4000, 0xd800, 0xdc00, 0xffff);
  const ending = fc.array(unit, { minLength: 1, maxLength: 4 }).map((units) => String.fromCharCode(...units));
  // Shared starts, with lengths around those of the kernel's steps.
  const term = fc.tuple(fc.constantFrom(0, 5, 7, 13, 15, 30), ending).map(([length, end]) => 'a'.repeat(length) + end);
  const property = fc.asyncProperty(fc.array(term, { maxLength: 1500, size: 'max' }), async (some) => {
    const values = [...some, 'z'.repeat(0xffff), '图'.repeat(0xffff)];
    const fields = (name: string) => values.map((value) => new Field(name, value, { tokenized: false }));
    const store = await written([
      new Document().add(...fields('one'), ...fields('two')),
      new Document().add(...fields('two')),
    ]);
    for (const [name, docFreq] of Object.entries({ one: 1, two: 2 })) {
      const { terms } = await termsIn(store, name);
      expect(terms.map(({ term }) => term)).toEqual([...new Set(values)].sort());
      expect(terms.filter((term) => term.docFreq !== docFreq)).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 12 });
});

test('a document of many stretches keeps every position, and its neighbours theirs', async () => {
  const words = Array.from({ length: 30_000 }, (_, n) => `the ${n % 5 ? 'wi-fi' : 'wifi'} k${(n * 7919) % 20_011}`);
  const texts = new Map([
    ['before', 'the wifi'],
    ['long', words.join(' ')],
    ['after', 'wi-fi k1'],
  ]);
  const store = await written([...texts].map(([id, text]) => note(id, text, 50_000)));
  expect(JSON.stringify(await contentOf(store)) === JSON.stringify(expectedContent(texts))).toBe(true);
});

test('without positions, a term of a long document counts once', async () => {
  const text = Array.from({ length: 20_000 }, (_, n) => `the k${n}`).join(' ');
  const { field, terms } = await termsIn(
    await written([new Document().add(new Field('body', text, { positions: false }))]),
    'body',
  );
  const { count, freqs } = await field.postings(terms.at(-1));
  expect([terms.at(-1).term, count, freqs[0]]).toEqual(['the', 1, 1]);
});

test('payloads stay with their occurrences, across runs too', async () => {
  const tokens = new TypePayloadFilter(new WordTokenizer().setText('word 42 '.repeat(17_000)));
  const { field, terms } = await termsIn(await written([new Document().add(new Field('body', tokens))]), 'body');
  const reader = await field.positions(await field.postings(terms[0]), Int32Array.of(0));
  expect(reader.read(0)).toBe(17_000);
  expect(reader.positions[16_999]).toBe(33_999);
  expect(new Set(reader.payloads.map((bytes) => new TextDecoder().decode(bytes)))).toEqual(new Set(['number']));
});

test('a term past the limit fails its document, and no other', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  const tooLong = note('bad', 'lost words').add(new Field('key', 'x'.repeat(0x10000), { tokenized: false }));
  await expect(writer.add(tooLong)).rejects.toThrow('limit of 65535');
  await writer.add(note('good', 'kept words'));
  await writer.commit();
  expect(await contentOf(store)).toEqual(expectedContent(new Map([['good', 'kept words']])));
});

test('many terms with payloads take memory in step with their size', async () => {
  const text = Array.from({ length: 33_000 }, (_, n) => `k${n % 6000}`).join(' ');
  const writer = new SegmentWriter(new MemoryStore(), { budget: 4 << 20 });
  await writer.add(new Document().add(new Field('body', new TypePayloadFilter(new WordTokenizer().setText(text)))));
  expect(writer.full).toBe(false);
  expect(await writer.finish()).toHaveLength(1);
});

test('a small budget holds more than one small document', async () => {
  const writer = new SegmentWriter(new MemoryStore(), { budget: 300_000 });
  for (let n = 0; n < 50; n++) await writer.add(note(`${n}`, 'three short words'));
  expect(await writer.finish()).toHaveLength(1);
});
