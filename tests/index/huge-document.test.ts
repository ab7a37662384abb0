import { expect, test } from 'vitest';
import { checkSegment, Document, Field, IndexWriter, MemoryStore, openIndex } from '../../src/engine.ts';
import { fileIdsOf } from '../../src/index/codec/manifest.ts';
import { PositionsBuffer, PositionsJoiner } from '../../src/index/codec/postings.ts';
import { ByteReader } from '../../src/store/bytes.ts';
import { contentOf, expectedContent, inPieces, note } from './plain-model.ts';

/** Ids that all differ, among words that come back with several lengths in positions. */
function idsAndWords(count: number, seed: number): string {
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const words = ['the', 'wi-fi', 'wifi', 'maxPoolSize', 'Größe'];
  return Array.from({ length: count }, () => `id${below(1e9).toString(36)} ${words[below(5)]}`).join(' ');
}

test('a document that outgrows the memory is indexed as if it had fitted, and so are those around it', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store, { budget: 400_000 });
  const texts = new Map([
    ['before', 'the wifi'],
    ['huge', idsAndWords(20_000, 1)],
    ['after', 'the wi-fi'],
  ]);
  let mostFiles = 0;
  for (const [id, text] of texts) {
    await writer.add(note(id, text, 10_000));
    mostFiles = Math.max(mostFiles, (await store.files()).length);
  }
  await writer.commit();

  expect(mostFiles).toBeGreaterThanOrEqual(9);
  expect(await contentOf(store)).toEqual(expectedContent(texts));
  const { segments } = (await openIndex(store)).manifest;
  expect(segments.map(({ docCount }) => docCount)).toEqual([2, 1]);
  expect(await checkSegment(store, segments[0])).toBeUndefined();
  expect(new Set(await store.files())).toEqual(fileIdsOf(segments));
});

test('one that fails after it has spilled leaves no word, and costs no other document', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store, { budget: 400_000 });
  async function* breakingOff(): AsyncGenerator<string> {
    yield* inPieces(idsAndWords(10_000, 2), 10_000);
    throw new Error('broke off');
  }
  await writer.add(note('before', 'the wifi'));
  await expect(writer.add(new Document().add(new Field('body', breakingOff())))).rejects.toThrow('broke off');
  await writer.commit();
  expect(await contentOf(store)).toEqual(expectedContent([['before', 'the wifi']]));
});

test('a spilled document keeps its top terms, and one posting in a field without positions', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store, { budget: 1 });
  const text = idsAndWords(5000, 3);
  await writer.add(
    new Document().add(
      new Field('body', inPieces(text, 10_000), { termVector: { limit: 3 } }),
      new Field('bare', inPieces(text, 10_000), { positions: false }),
    ),
  );
  await writer.commit();
  const [segment] = (await openIndex(store)).segments;
  expect((await segment.document(0)).termVector('body')!.map(({ term }) => term)).toContain('maxpoolsize');
  const bare = segment.field('bare')!;
  const the = (await bare.term('the'))!;
  const { count, freqs } = await bare.postings(the);
  expect(the.positionsStart).toBe(segment.info.positions.length);
  expect([count, freqs[0]]).toEqual([1, 1]);
});

test('payloads and lengths survive where two parts of positions are joined', () => {
  const joined = new PositionsJoiner();
  // At 3 with a length of 2 and a payload; at 5; at 9 with a payload.
  for (const part of [[9, 5, 2, 8], [12], [21, 3, 2, 1]]) joined.join(Uint8Array.from(part), 0, part.length, 1);
  const decoded = new PositionsBuffer();
  decoded.decode(new ByteReader(joined.view()), joined.freq);
  expect([0, 1, 2].map((n) => [decoded.positions[n], decoded.lengths[n], decoded.payloads[n]?.[0]])).toEqual([
    [3, 2, 7],
    [5, 1, undefined],
    [9, 1, 0],
  ]);
});

test.each([
  ['words', idsAndWords(3000, 4)],
  ['text without words', '. '.repeat(50_000)],
])('a merge frees what a large deleted document took, among many small ones: %s', async (_, large) => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store);
  for (let n = 0; n < 20; n++) await writer.add(note(String(n), n ? `note ${n}` : large, 10_000));
  await writer.commit();
  const docCountWithout = async (id: string): Promise<number> => {
    writer.delete('id', id);
    await writer.commit();
    await writer.merge();
    return (await openIndex(store)).segments[0].docCount;
  };
  expect([await docCountWithout('5'), await docCountWithout('0')]).toEqual([20, 18]);
});
