import { expect, test } from 'vitest';
import { excludesOf, patternFor } from '../../../src/library/folders/excludes.ts';

test.each([
  ['./private', 'private/a', 'sub/private/a'],
  ['.\\private\\', 'private/a', 'sub/private/a'],
  ['docs\\private', 'docs/private/a', 'docs/a'],
  ['  private/ ', 'sub/private/a', 'private'],
  ['"My Documents"', 'My Documents/a', 'My/a'],
  ['[2020] Taxes/', '[2020] Taxes/a', '[2021] Taxes/a'],
  ['scan [1]*.pdf', 'scan [1] copy.pdf', 'scan [2].pdf'],
  ['*.[ch]', 'a.c', 'a.ch'],
  ['\\#notes', '#notes', 'notes'],
  ['a\\ ', 'a ', 'a/b'],
  ['Résumé', 'résumé'.normalize('NFD'), 'resume'],
])('%s leaves out %s, and not %s', (pattern, out, kept) => {
  expect([out, kept].map((path) => excludesOf([pattern])(path))).toEqual([true, false]);
});

test('a line that names no more than the folder itself leaves nothing out', () => {
  expect(excludesOf(['./', '.\\', '/', '# a', ''])('a')).toBe(false);
});

test('the pattern for a sub-folder meets that one alone, whatever its name', () => {
  const names = [
    'a',
    'a*',
    'a?',
    'ab',
    '[a]',
    '[a',
    'a]',
    '[ab]',
    '#a',
    '!a',
    'a b',
    'a.b',
    '(a)+',
    '{a}',
    '$a^',
    'x/a',
    '[x]/a',
  ];
  for (const name of names) {
    expect(names.filter((other) => excludesOf([patternFor(name)])(other, true))).toEqual([name]);
  }
});
