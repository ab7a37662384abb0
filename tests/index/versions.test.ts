import { expect, test } from 'vitest';
import { Document, Field, IndexWriter, MemoryStore, openIndex, type Versions } from '../../src/engine.ts';

async function storeWith(...segments: Array<Versions | undefined>): Promise<MemoryStore> {
  const store = new MemoryStore();
  for (const versions of segments) {
    const writer = new IndexWriter(store, { versions });
    await writer.add(new Document().add(new Field('body', 'some words', { indexed: true, tokenized: true })));
    await writer.commit();
  }
  return store;
}

async function versionsAfterMerge(store: MemoryStore, all: boolean): Promise<Array<Versions | undefined>> {
  await new IndexWriter(store, { versions: { body: 9, title: 9 } }).merge({ all });
  return (await openIndex(store)).segments.map(({ versions }) => versions);
}

test('routine merges join only segments of the same versions', async () => {
  const store = await storeWith(undefined, { body: 1 }, ...Array<Versions>(10).fill({ body: 2 }));
  expect(await versionsAfterMerge(store, false)).toEqual([undefined, { body: 1 }, { body: 2 }]);
});

test.each<[Array<Versions | undefined>, Versions | undefined]>([
  [
    [
      { body: 2, title: 1 },
      { body: 1, title: 3, phone: 1 },
    ],
    { body: 1, title: 1 },
  ],
  [[{ body: 2 }, undefined], {}],
  [[undefined, undefined], undefined],
])('a forced merge of %j claims only what holds for all', async (sources, expected) => {
  expect(await versionsAfterMerge(await storeWith(...sources), true)).toEqual([expected]);
});
