import { expect, test } from 'vitest';
import { alignText } from '../../../src/ui/viewer/align.ts';

const LINES = ['Tides 12', 'a quay 3 and a quay', '12'];
const spotOf = (stored: string, word: string) => alignText(stored, LINES)[stored.lastIndexOf(word)];

test('stored text finds its place on the page, though it is reordered, spaced otherwise or lacks a mark', () => {
  expect(spotOf('12\n', '12')).toEqual({ line: 2, at: 0 });
  expect(spotOf('12\nTid es 12\n', '12')).toEqual({ line: 0, at: 6 });
  expect(spotOf('a quay and a quay\n', 'quay')).toEqual({ line: 1, at: 15 });
  expect(spotOf('another page\n', 'page')).toBeUndefined();
});
