import { expect, test } from 'vitest';
import { outlineOfFiles } from '../../../src/library/folders/outline.ts';
import { effectFinder } from '../../../src/ui/folders/exclusions/effects.ts';

const effects = (files, ...lines) =>
  effectFinder('docs (2)', outlineOfFiles(files).paths)(lines).map(({ pattern, paths }) => [pattern, ...paths]);
const FILES = ['a.log', 'keep.log', 'private/b.txt', 'private/sub/c.txt', 'private.txt'];

test('each pattern names the outermost paths that it leaves out or keeps', () => {
  expect(effects(FILES, '# logs', '*.log', '!keep.log', '', 'private', 'privat', '!b.txt')).toEqual([
    ['*.log', 'a.log'],
    ['!keep.log', 'keep.log'],
    ['private', 'private/'],
    ['privat'],
    ['!b.txt'],
  ]);
});

test('a path through the folder’s own name is read from below it, unless it means something as it stands', () => {
  for (const line of [
    'docs/private/',
    'Docs (2)/private/',
    '/home/ada/docs/private/',
    '"C:\\Users\\Ada\\docs\\private\\"',
  ]) {
    expect(effects(FILES, line), line).toEqual([['/private/', 'private/']]);
  }
  expect(effects([...FILES, 'docs/private/d'], 'docs/private/')).toEqual([['docs/private/', 'docs/private/']]);
  expect(effects(FILES, 'docs/', 'docs/none')).toEqual([['docs/'], ['docs/none']]);
});
