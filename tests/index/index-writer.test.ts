import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document, Field } from '../../src/document/index.ts';
import {
  checkSegment,
  Committer,
  IndexWriter,
  mergeSegments,
  openIndex,
  SegmentWriter,
} from '../../src/index/index.ts';
import { fileIdsOf } from '../../src/index/codec/manifest.ts';
import { CommitConflictError, MemoryStore } from '../../src/store/index.ts';
import { contentOf, expectedContent, note } from './plain-model.ts';

const WORDS = [
  'the',
  'wi-fi',
  'wifi',
  'maxPoolSize',
  'Größe',
  '図書館',
  '🎉',
  '𐐀𐐨',
  'a'.repeat(40),
  `${'a'.repeat(40)}b`,
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...WORDS), fc.hexaString({ maxLength: 6 })), { maxLength: 150, size: 'max' })
  .map((words) => words.join(' '));
const id = fc.integer({ min: 0, max: 9 }).map(String);

test('random adds, deletions and merges leave exactly what a plain model holds', async () => {
  const round = fc.record({
    put: fc.dictionary(id, text, { maxKeys: 4 }),
    remove: fc.array(id, { maxLength: 2 }),
    merge: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(round, { maxLength: 6 }),
    fc.constantFrom(1, 1e7),
    async (rounds, budget) => {
      const store = new MemoryStore();
      const writer = new IndexWriter(store, { budget });
      const model = new Map();
      for (const { put, remove, merge } of rounds) {
        for (const gone of [...remove, ...Object.keys(put)]) {
          writer.delete('id', gone);
          model.delete(gone);
        }
        for (const [key, value] of Object.entries(put)) {
          await writer.add(note(key, value));
          model.set(key, value);
        }
        await writer.commit();
        if (merge) await writer.merge({ all: true });
      }
      expect(await contentOf(store)).toEqual(expectedContent(model));
      const { segments } = (await openIndex(store)).manifest;
      for (const segment of segments) expect(await checkSegment(store, segment)).toBeUndefined();
      expect((await store.files()).filter((file) => !fileIdsOf(segments).has(file))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 30 });
});

test('terms, positions and text that span many blocks survive a merge', async () => {
  const words = (from, count) =>
    Array.from({ length: count }, (_, n) => `é${((from + n) * 7919).toString(36)} the`).join(' ');
  const texts = new Map([
    ['a', words(0, 9000)],
    ['b', words(5000, 9000)],
  ]);
  const store = new MemoryStore();
  const writer = new IndexWriter(store, { budget: 1 });
  for (const [key, value] of texts) await writer.add(note(key, value, 50_000));
  await writer.commit();
  await writer.merge({ all: true });
  expect(await contentOf(store)).toEqual(expectedContent(texts));

  const field = (await openIndex(store)).segments[0].field('body');
  const all = [];
  await field.scan({}, (term) => all.push(term.text()));
  expect(all).toEqual(all.toSorted());
  const some = [];
  await field.scan({ from: 'e5', to: 'ek1' }, (term) => some.push(term.text()));
  expect(some).toEqual(all.filter((term) => term >= 'e5' && term < 'ek1'));
  for (const term of all.filter((_, n) => n % 97 === 0)) expect((await field.term(term)).term).toBe(term);
  expect(await field.term('e5-')).toBeUndefined();
});

test('any slice of a long stored text comes back, with its surrogate pairs whole', async () => {
  const long = '🎉é日a '.repeat(60_000);
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  await writer.add(note('a', long, 9973));
  await writer.commit();
  const stored = (await (await openIndex(store)).segments[0].document(0)).text('body');
  expect((await stored.slice()) === long).toBe(true);
  for (const start of [0, 71_400, 200_004, long.length - 6]) {
    expect(await stored.slice(start, start + 600)).toBe(long.slice(start, start + 600));
  }
});

test('a deletion that is committed during a merge holds in the merged segment', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  for (const pair of ['ab', 'cd']) {
    for (const key of pair) await writer.add(note(key, `note ${key}`));
    await writer.commit();
  }
  const sources = (await openIndex(store)).manifest.segments;
  const merged = await mergeSegments(store, sources);
  writer.delete('id', 'c');
  await writer.commit();
  await new Committer(store).commitMerge(sources, merged);
  expect((await openIndex(store)).segments).toHaveLength(1);
  expect(Object.keys(await contentOf(store))).toEqual(['a', 'b', 'd']);
});

test('the policy keeps the segments few as commits pile up', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  for (let n = 0; n < 25; n++) {
    await writer.add(note(String(n), 'one more'));
    await writer.commit();
    await writer.merge();
  }
  expect((await openIndex(store)).segments.length).toBeLessThan(10);
  expect(Object.keys(await contentOf(store))).toHaveLength(25);
});

test('documents can be taken back, also from segments that were already flushed', async () => {
  const store = new MemoryStore();
  const writer = new SegmentWriter(store, { budget: 3000 });
  for (const key of 'abcdefgh') await writer.add(note(key, `note ${key}`));
  writer.discardLatest(2);
  await writer.add(note('i', 'note i'));
  writer.discardLatest(5);
  const add = await writer.finish();
  expect(add.length).toBeGreaterThan(1);
  await new Committer(store).commit(() => ({ add }));
  expect(Object.keys(await contentOf(store))).toEqual(['a', 'b']);
});

test('of two commits on the same generation, the second is refused', async () => {
  const store = new MemoryStore();
  const slow = new Committer(store).commit(async () => {
    await new Committer(store).commit(() => ({ data: 'quick' }));
    return { data: 'slow' };
  });
  await expect(slow).rejects.toThrow(CommitConflictError);
  expect((await openIndex(store)).manifest.data).toBe('quick');
});

test('a block that fails its checksum is reported and never served', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  await writer.add(new Document().add(new Field('body', 'lantern')));
  await writer.commit();
  const [info] = (await openIndex(store)).manifest.segments;
  const [block] = await store.readBlocks([[info.terms.id, 0]]);
  block[2] ^= 1;
  await expect((await openIndex(store)).segments[0].field('body').term('lantern')).rejects.toThrow(
    /fails its checksum/,
  );
  expect(await checkSegment(store, info)).toMatch(/block 0 of .*terms fails its checksum/);
});
