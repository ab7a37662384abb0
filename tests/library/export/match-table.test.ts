import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { letter, libraryOf } from '../review/support.ts';

const FILES = {
  'long.txt': Array.from({ length: 300 }, (_, n) => `Line ${n} has a heron, and grey herons.`).join('\n'),
  'birds.csv': 'kind,count\nheron,4\n=tern,"one heron"\n',
  'heron.txt': 'Only its name has the bird.',
  'a.eml': letter('terms', { attached: { 'terms.txt': 'The heron stays.', 'other.txt': 'Nothing.' } }),
};

async function exported(tab, query, options = {}) {
  const parts = [];
  const counts = await tab.writeMatches(query, options, async (bytes) => void parts.push(bytes));
  const rows = Papa.parse(new TextDecoder().decode(Buffer.concat(parts)).trim(), { header: true }).data;
  return { counts, rows, parts };
}

test('an export has every match that the preview steps through, with its context and place', async () => {
  const { tab } = await libraryOf(FILES);
  for (const query of ['heron', '"grey herons" OR tern', 'her* -count', 'heron ext:csv', 'ext:csv', 'nowhere']) {
    const { rows, counts } = await exported(tab, query, { family: true });
    const { hits } = await tab.search(query, { family: true });
    const expected = [];
    for (const { path } of hits) {
      const [text, { matches }] = [await tab.text(path), await tab.matches(path, query, { limit: 10_000 })];
      expected.push(...matches.map(({ start, end }) => [path, `${start}`, text.slice(start, end)]));
      if (matches.length === 0) expected.push([path, '', '']);
    }
    expect(rows.map(({ path, start, match }) => [path, start, match])).toEqual(expected);
    expect(counts).toEqual({ hits: hits.length, matches: expected.filter(([, start]) => start).length });
  }
  const { rows, parts } = await exported(tab, 'heron', { sort: 'size' });
  expect(parts.length).toBeGreaterThan(1);
  expect(rows[598]).toMatchObject({ number: '599', of: '600', after: ', and grey herons.' });
  expect(rows[598].before).toMatch(/^(Line|\d{3}|has|a|heron,|and|grey|herons\.) .{90,}Line 299 has a$/);
  expect(rows.filter(({ path }) => path === 'r/birds.csv').map(({ place }) => place)).toEqual(['Cell A2', 'Cell B3']);
});

test('an export stops at the write that is refused', async () => {
  const { tab } = await libraryOf(FILES);
  let writes = 0;
  const refuse = async () => Promise.reject(new Error(`Refused ${++writes}`));
  await expect(tab.writeMatches('heron', {}, refuse)).rejects.toThrow('Refused 1');
  expect(writes).toBe(1);
});

test('a quote knows its first and last cell, and a range outside the text is refused', async () => {
  const { tab } = await libraryOf(FILES);
  const text = await tab.text('r/birds.csv');
  expect(await tab.quote('r/birds.csv', text.indexOf('\nheron'), text.indexOf('4') + 2)).toMatchObject({
    text: expect.stringMatching(/^heron.4$/),
    first: { row: 2, column: 1 },
    last: { row: 2, column: 2 },
  });
  await expect(tab.quote('r/birds.csv', 5, 5000)).rejects.toThrow('r/birds.csv has no text from 5 to 5000.');
});
