import { beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../bench/harness/statistics.ts';
import { TestIndex } from './test-index.ts';

const LEGAL = { syntax: 'legal' } as const;
let index: TestIndex;

beforeAll(async () => {
  index = await TestIndex.of(
    {
      a: 'The master agreement was terminated under section 401(k), lot N482, SSN 123-45-6789.',
      b: { text: 'A draft master agreement, to apply upon termination at 50% of AT&T.', title: 'Draft terms' },
    },
    { 'deep/c.pdf': { text: 'She applied for the bananna and cherry of lot NX82.', type: 'pdf' }, d: 'An apple.' },
  );
});

test.each([
  ['master agreement but not draft', 'a'],
  ['not master and not apple', 'deep/c.pdf'],
  ['apple or not lot', 'b d'],
  ['terminat! not terminated', 'b'],
  ['to apply~ upon terminat!', 'b'],
  ['apply~', 'b deep/c.pdf'],
  ['draft * agreement', 'b'],
  ['ba%nana', 'deep/c.pdf'],
  ['bu%nanna', ''],
  ['lot N===', 'a'],
  ['===-==-====', 'a'],
  ['section 400~~402', 'a'],
  ['(401(k) or 50%) and master', 'a b'],
  ['AT&T', 'b'],
  ['"bananna and cherry"', 'deep/c.pdf'],
  ['master +s terminat!', 'a b'],
  ['terminat! +s master', ''],
  ['lot type:pdf', 'deep/c.pdf'],
  ['-type:pdf lot', 'a'],
  ['type:(pdf or mail) and size:< 1 MB', 'deep/c.pdf'],
  ['title:(draft term!)', 'b'],
  ['*.pdf', 'deep/c.pdf'],
  ['xfirstword and not master', 'd deep/c.pdf'],
])('the legal syntax reads %s', async (query, paths) => {
  expect((await index.find(query, LEGAL)).join(' ')).toBe(paths);
});

test.each([
  ['(lot w/5 master', '1, “(” is never closed'],
  ['lot) or master', '4, “)” closes no bracket'],
  ['lot and "master', '9, “"” is never closed'],
  ['lot w/ master', '5, “w/” is no connector'],
  ['lot w/0 master', '5, “w/0” is no connector'],
  ['lot w/5', '5, “w/5” has nothing after it'],
  ['lot and or master', '9, “or” has nothing before it'],
  ['lot w/5 not master', '9, “not” cannot follow w/5'],
  ['lot w/5 type:pdf', '5, “w/5” joins words'],
  ['lot w/s xfirstword', '5, “w/s” needs a number'],
  ['"lot" "master"', '7, “"” needs a connector'],
  ['lot & master', '5, “&” is no connector'],
  ['lot % master', '5, “%” excludes nothing'],
  ['"lot master"~3', '1, “"lot master"~3” is written for the standard syntax'],
  ['master~2', '1, “master~2” has a sign in the wrong place'],
  ['24~~12', '1, “24~~12” is a range that ends before it begins'],
  ['lot and ---', '9, “---” has no letters'],
  ['modified:soon', '10, “modified:soon” is not a date'],
])('%s is refused, with its place', async (query, message) => {
  await expect(index.find(query, LEGAL)).rejects.toThrow(`At character ${message}`);
});

test.each([
  [
    'terminat! w/5 master agreement and not draft',
    LEGAL,
    '(words that begin “terminat” within 5 words of “master agreement”) AND NOT “draft”',
  ],
  [
    'a and b or apply~ /s 1~~9',
    LEGAL,
    '(“a” AND “b”) OR (any form of “apply” in the same sentence as a number from 1 to 9)',
  ],
  ['tax return OR duty -title:draft type:pdf', {}, '((tax AND return) OR (duty AND type:pdf)) AND NOT draft in title'],
  ['ISDA and not draft', {}, 'ISDA AND “and” AND “not” AND draft'],
  ['+tax duty lev', { match: 'any', typing: true }, 'tax, best with (duty OR lev…)'],
  ['modified:soon ---', {}, '“modified:soon”'],
] as const)('%s is said back as it was read', async (query, options, reading) => {
  expect((await index.searcher.search(query, options)).reading).toBe(reading);
});

test('what other tools would read otherwise gets a hint, also when there are hits', async () => {
  const hinted = async (query: string, options = {}) => {
    const { hints = [], looksLegal = false } = await index.searcher.search(query, options);
    return [hints.length, looksLegal];
  };
  for (const query of ['lot and not draft', 'lot or draft', 'apple!', 'lot /s draft'])
    expect(await hinted(query), query).toEqual([1, true]);
  for (const query of ['/a\\sb/ OR apple', '/e-mail/', '/a\\d+ b/', '!cherry && lot', 'folder:deep'])
    expect(await hinted(query), query).toEqual([1, false]);
  for (const query of ['lot and cherry', '"lot or not"', '/ap-?ple/', 'folder:root/deep'])
    expect(await hinted(query), query).toEqual([0, false]);
  for (const query of ['a and b or c', 'a or b w/5 c']) expect(await hinted(query, LEGAL), query).toEqual([1, false]);
  expect(await hinted('(a and b) or (b w/5 c)', LEGAL)).toEqual([0, false]);
  expect((await index.searcher.search('folder:Deep')).hints[0]).toContain('Did you mean folder:"root/deep"?');
});

test('! excludes after an operator', async () => {
  for (const query of ['lot && !cherry', 'lot &&!(cherry || apple)', 'lot AND ! cherry'])
    expect(await index.find(query), query).toEqual(['a']);
});

test('no query makes a parser fail but by a refusal that names its place', async () => {
  const random = seededRandom(5);
  const pieces =
    `( ) ( ) " “ and OR not w/5 PRE/2 /s w/p w/ lot lot master N=== a! ! * ? ~ ~~ % = 12 b% xfirstword xlastword
    title: type:pdf size:> url: - + /a.+/ /(/ [a TO b] && \\ 灯 \ud800 401(k) ^2`.split(/\s+/);
  for (let n = 0; n < 800; n++) {
    const query = Array.from(
      { length: 1 + random(7) },
      () => pieces[random(pieces.length)] + (random(5) ? ' ' : ''),
    ).join('');
    await index.searcher
      .search(query, { match: (['all', 'any', 'auto'] as const)[n % 3], typing: n % 2 === 0 })
      .catch((error) => expect.fail(`${query}: ${error.stack}`));
    await index.searcher.search(query, LEGAL).catch((error) => {
      expect(error.message, `${query}: ${error.stack}`).toMatch(/^At character \d+, “/);
      expect(parseInt(error.message.slice('At character '.length)), query).toBeLessThanOrEqual(query.length + 1);
    });
  }
  for (const query of ['('.repeat(5000), 'a w/1 '.repeat(900) + 'a', `${'(a and b and c and d) w/5 '.repeat(9)}e`]) {
    await expect(index.find(query, LEGAL)).rejects.toThrow(RangeError);
  }
});

test('a term report counts every copy within its scope, and a broken term spoils no other', async () => {
  const terms = ['master', 'lot', '(lot', 'zebra', ''];
  const counts = ({ rows }) => rows.map(({ hits, unique, error }) => (error ? 'error' : `${hits} ${unique}`));
  const whole = await index.searcher.termReport(terms, LEGAL);
  expect([whole.total, whole.searched, counts(whole)]).toEqual([3, 4, ['2 1', '2 1', 'error', '0 0', 'error']]);
  const scoped = await index.searcher.termReport(terms, { ...LEGAL, scope: 'not type:pdf' });
  expect([scoped.total, scoped.searched, counts(scoped)]).toEqual([2, 3, ['2 1', '1 0', 'error', '0 0', 'error']]);
  await expect(index.searcher.termReport(terms, { ...LEGAL, scope: '(' })).rejects.toThrow('The scope cannot be read');
});

test('a term report counts a mail with its attachments as a family, and fields of mail work in the legal syntax', async () => {
  const mail = { text: 'Here it is.', format: 'eml' };
  const mailed = await TestIndex.of({
    'a.eml': mail,
    'a.eml!/b': 'the master lease',
    'a.eml!/c': 'a plan',
    d: 'a lease',
  });
  const { rows, total, totalWithFamily } = await mailed.searcher.termReport(
    ['leas!', 'attachment:(master lease)'],
    LEGAL,
  );
  expect([rows.map(({ hits, withFamily }) => [hits, withFamily]), total, totalWithFamily]).toEqual([
    [
      [2, 4],
      [1, 3],
    ],
    3,
    4,
  ]);
});
