import { expect, test } from 'vitest';
import { IndexWriter } from '../../src/index/index.ts';
import { Reader } from '../../src/library/commits/reader.ts';
import { Scope } from '../../src/library/scan/scope.ts';
import { MemoryStore } from '../../src/store/index.ts';
import { note } from '../index/plain-model.ts';

test('a read that began before a merge finishes, though its blocks are gone', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  for (const id of ['1', '2']) {
    await writer.add(note(id, 'an otter'));
    await writer.commit();
  }
  const segmentsSeen: number[] = [];
  const found = await new Reader(store).read(async ({ index }) => {
    if (segmentsSeen.push(index.segments.length) === 1) await writer.merge({ all: true });
    const terms = await Promise.all(index.segments.map((segment) => segment.field('body')!.term('otter')));
    return terms.reduce((sum, term) => sum + term!.docFreq, 0);
  });
  expect([found, segmentsSeen]).toEqual([2, [2, 1]]);
});

test('a scope covers what lies below its paths, and reaches the folders above them', () => {
  const scope = new Scope(['a/b', 'c.txt']);
  const paths = ['a', 'a/b', 'a/b/c/d', 'a/bc', 'c.txt', 'd/c.txt'];
  expect(paths.filter((path) => scope.covers(path))).toEqual(['a/b', 'a/b/c/d', 'c.txt']);
  expect(paths.filter((path) => scope.reaches(path))).toEqual(['a', 'a/b', 'a/b/c/d', 'c.txt']);
});
