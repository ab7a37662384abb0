import { expect, test } from 'vitest';
import { Scope } from '../../../src/library/scan/scope.ts';

test('a scope covers what lies below its paths, and reaches the folders above them', () => {
  const scope = new Scope(['a/b', 'c.txt']);
  const paths = ['a', 'a/b', 'a/b/c/d', 'a/bc', 'c.txt', 'd/c.txt'];
  expect(paths.filter((path) => scope.covers(path))).toEqual(['a/b', 'a/b/c/d', 'c.txt']);
  expect(paths.filter((path) => scope.reaches(path))).toEqual(['a', 'a/b', 'a/b/c/d', 'c.txt']);
});
