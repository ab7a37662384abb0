import { expect, test } from 'vitest';
import { seededRandom } from '../bench/harness/statistics.ts';
import { randomProximity, randomText, type PlainText } from './plain-proximity.ts';
import { TestIndex, type TestFile } from './test-index.ts';

test.each([1, 2])(
  'proximity and its marks agree with a scan, across segments and compounds (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const texts = new Map<string, PlainText>();
    const index = new TestIndex();
    for (let round = 0; round < 3; round++) {
      // The long text has several checkpoints. The names have no letter of the words.
      const made = Array.from(
        { length: 10 },
        (_, n) => [`x${'yz'[random(2)].repeat(1 + random(12))}`, randomText(random, n ? 3 + random(40) : 700)] as const,
      );
      for (const [path, text] of made) texts.set(path, text);
      await index.commit(Object.fromEntries(made.map(([path, { text }]) => [path, text])));
    }
    for (let asked = 0; asked < 120; asked++) {
      const { standard, legal, marks } = randomProximity(random, asked % 3 === 0 ? 1 : 0);
      const expected = [...texts.keys()].filter((path) => marks(texts.get(path))).sort();
      expect(await index.find(legal, { syntax: 'legal' }), legal).toEqual(expected);
      if (standard) expect(await index.find(standard, { exact: true }), standard).toEqual(expected);
      const path = expected[random(expected.length)];
      if (!path) continue;
      const text = texts.get(path);
      const { matches } = await index.searcher.matches(index.at(path), legal, { syntax: 'legal' });
      const marked = text.places.flatMap(({ offset }, n) =>
        matches.some(({ start, end }) => start <= offset && offset < end) ? n : [],
      );
      expect(new Set(marked), `${legal} in ${text.text}`).toEqual(new Set(marks(text)));
    }
  },
);

const WRAPPED = 'The tenant wrote to us about the state of the house and';
test.each<[string, string | TestFile, string]>([
  [
    'an abbreviation or an initial',
    'The tenant told Dr. J. R. Vale of Acme Inc. Holdings, e.g. in No. 5, to repair it.',
    'SP',
  ],
  ['a number', 'The tenant paid 4.50 under s. 3.2 to repair it.', 'SP'],
  ['a quoted question', 'The tenant asked "Who?" and would not repair it.', 'SP'],
  ['a wrapped line', 'The tenant would not\r\nrepair it.', 'SP'],
  ['a full stop', 'The tenant left.\nNobody would repair it.', 'P'],
  ['a full stop in small letters', 'the tenant left. nobody would repair it', 'P'],
  ['an abbreviation that ends a sentence', 'The tenant is Acme Inc. The owner must repair it.', 'P'],
  ['an ideographic full stop', 'tenant 走了。没有人 repair', 'P'],
  ['a blank line', 'The tenant\n \nrepair', ''],
  ['a blank line in a quoted mail', '> The tenant left.\n>\n> Nobody would repair it.', ''],
  ['a line of a Word file', { type: 'document', text: 'The tenant\nrepair' }, ''],
  ['a full line of a PDF', { type: 'pdf', text: `${WRAPPED}\nAcme would not repair it.` }, 'SP'],
  [
    'a short last line of a PDF',
    { type: 'pdf', text: `${WRAPPED}\nleft.\nNobody would repair it, or so we were told at the time.` },
    '',
  ],
])('sentences and paragraphs are told apart at %s', async (_, file, together) => {
  const index = await TestIndex.of({ a: file });
  const found = await Promise.all(
    [...'SP'].map(async (unit) => ((await index.find(`tenant W/${unit} repair`)).length ? unit : '')),
  );
  expect(found.join('')).toBe(together);
});

test('an operand may be any kind of word, and a field holds for both', async () => {
  const index = await TestIndex.of({
    a: { title: 'Lease of the old mill', text: 'We terminated the lease in the old wi-fi zone.' },
    'mill/lease/b': 'A mill. Much later, and far from here, a lease.',
  });
  for (const query of [
    'terminate w/2 lease',
    'terminatd~1 W/2 /le.se/',
    '"we lease"~2 PRE/3 old',
    'old PRE/1 wifi',
    'lease W/4 title:mill',
  ]) {
    expect(await index.find(query), query).toEqual(['a']);
  }
  expect(await index.find('name:(mill W/9000 lease) OR title:(terminated W/9 lease)')).toEqual([]);
  expect(await index.find('mill NOT W/4 (lease AND old) -title:lease')).toEqual(['mill/lease/b']);
  expect(await index.marked('lease W/2 terminated')).toEqual(['terminated', 'lease']);
  const { total, hints } = await index.searcher.search('type:text W/5 terminated');
  expect([total, hints]).toEqual([1, ['W/5 joins words, and type: has none. It was read as AND.']]);
});

test('a word with several spellings is an operand in each', async () => {
  const index = await TestIndex.of({ a: 'Müller paid 4,812.60 euros', b: 'Mueller paid 4812.60 euros', c: 'Müller' });
  expect(await index.find('mueller W/2 4812.60')).toEqual(['a', 'b']);
  expect(await index.find('mueller pa! 4,812.60 euro!', { syntax: 'legal' })).toEqual(['a', 'b']);
});

test('a connector with nothing to join is text', async () => {
  const index = await TestIndex.of({ a: 'sold w/5 keys', b: 'sold keys' });
  for (const query of ['w/5 keys', 'sold w/5', '"sold w/5 keys"'])
    expect(await index.find(query), query).toEqual(['a']);
  expect(await index.find('sold w/5 ', { typing: true })).toEqual(['a', 'b']);
});

test.each([`"${'a b '.repeat(200)}"~9000`, `"${'a b '.repeat(400)}c"`, '(a W/40 b) W/3 a'])(
  'a long match in one text can be cancelled (%#)',
  async (query) => {
    const index = await TestIndex.of({ a: `${'a b '.repeat(20_000)} b c` });
    await index.find('"a b"');
    // Time is counted in turns of the event loop, of which a search that holds the thread gives next to none.
    const stop = new AbortController();
    let turns = 0;
    const turn = () => (++turns < 6 ? setTimeout(turn) : stop.abort(new Error('Cancelled')));
    turn();
    await expect(index.searcher.search(query, {}, stop.signal)).rejects.toThrow('Cancelled');
  },
);
