import { expect, test } from 'vitest';
import { MAX_BULK_BYTES, PART_LENGTH } from '../../../src/library/export/opensearch-bulk.ts';
import { caseOf, digest } from './view.ts';

async function exportOf(api) {
  const bodies = [];
  let cursor;
  do {
    const { body, next } = await api.openSearchBulk(cursor);
    bodies.push(body);
    cursor = next;
  } while (cursor);
  const lines = (await new Blob(bodies).text()).trimEnd().split('\n');
  const documents = lines.flatMap((line, n) =>
    n % 2 ? [{ ...JSON.parse(lines[n - 1]).index, ...JSON.parse(line) }] : [],
  );
  return { bodies, documents };
}

test('a document has its text, hashes and catches, an id from its path, and only mapped fields', async () => {
  const text = 'Write to ada@example.org, or see https://example.org/a now.';
  const api = caseOf({ 'a.txt': text });
  const [{ _id, ...document }] = (await exportOf(api)).documents;
  expect(_id).toBe(digest('case/a.txt'));
  expect(document).toMatchObject({
    content: text,
    sha256: digest(text),
    email: ['ada@example.org'],
    part: 0,
    parts: 1,
  });
  expect(document.url).toEqual([expect.stringContaining('example.org/a')]);
  const { mappings } = JSON.parse(await api.openSearchMapping());
  expect(Object.keys(mappings.properties)).toEqual(expect.arrayContaining(Object.keys(document)));
});

test('a text too long for one bulk file goes on in the next, and no file is too large', async () => {
  const { bodies, documents } = await exportOf(caseOf({ a: 'first', b: '\x01'.repeat(4 * PART_LENGTH), c: 'last' }));
  expect(bodies.map(({ size }) => size <= MAX_BULK_BYTES)).toEqual([true, true]);
  expect(documents.map(({ name, part }) => name + part)).toEqual(['a0', 'b0', 'b1', 'b2', 'b3', 'c0']);
  expect(new Set(documents.map(({ _id }) => _id)).size).toBe(6);
});

test('a phrase across a cut is whole in one part, and no part has half a word', async () => {
  const text = `${' '.repeat(PART_LENGTH - 8)}spotted walrus calf ${'filler '.repeat(300)}`;
  const { documents } = await exportOf(caseOf({ a: text }));
  expect(documents[0].content).toContain('spotted walrus calf');
  expect(new Set(documents.flatMap(({ content }) => content.match(/\S+/g)))).toEqual(new Set(text.match(/\S+/g)));
});

test('a cursor from elsewhere is refused', async () => {
  await expect(caseOf({}).openSearchBulk('page two')).rejects.toThrow('cursor');
});

test('the mapping has one rule for each accent, and joins the marks that make another letter', async () => {
  const { mappings } = JSON.parse(await caseOf({}).openSearchMapping()).settings.analysis.char_filter.accents;
  const rules = new Map(mappings.map((rule) => JSON.parse(`"${rule}"`).split('=>')));
  expect(rules.size).toBe(mappings.length);
  const folded = ['\u0301', 'ά', 'Ἀ', 'ς', 'ё', 'и\u0306', 'か\u3099', 'й'].map((from) => rules.get(from));
  expect(folded).toEqual(['', 'α', 'α', 'σ', 'е', 'й', 'が', undefined]);
});
