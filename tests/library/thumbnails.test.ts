import { expect, test } from 'vitest';
import { Thumbnails } from '../../src/library/folders/thumbnails.ts';
import { MemoryStore } from '../../src/store/index.ts';
import { fixture } from '../extract/media/samples.ts';
import { FakeFolder, Profile } from '../support/node-host.ts';

test('thumbnails stay within their bound, and those shown longest ago go first', async () => {
  const store = new MemoryStore();
  let hours = 0;
  const thumbnails = new Thumbnails(store, () => 3_600_000 * (hours += 2), 6400);
  for (let n = 0; n < 200; n++) {
    await thumbnails.keep(`${n}`, new Uint8Array(100));
    expect(await thumbnails.find('0')).toBeDefined();
    expect((await store.noteKeys('thumbnail/')).length).toBeLessThanOrEqual(64);
  }
  expect(await thumbnails.find('1')).toBeUndefined();
  expect(await thumbnails.find('145')).toBeDefined();
});

test('a thumbnail is made once for all copies, and goes with the last folder that has its picture', async () => {
  const profile = new Profile();
  let made = 0;
  const render = async () => Uint8Array.of(++made);
  const tab = await profile.open(({ workforce }) => ({ workforce: { ...workforce, render } }));
  const photo = fixture('photo.jpg');
  for (const [name, files] of Object.entries({ a: { 'p.jpg': photo }, b: { 'q.jpg': photo }, c: { 'c.txt': 'c' } })) {
    await tab.addFolder(new FakeFolder(name, files).handle);
  }
  expect(await tab.keptThumbnail('a/p.jpg')).toBeUndefined();
  for (const path of ['a/p.jpg', 'b/q.jpg']) await tab.thumbnail(path);
  expect(made).toBe(1);
  await tab.removeFolder('a');
  expect((await tab.keptThumbnail('b/q.jpg'))?.size).toBe(1);
  await tab.removeFolder('b');
  expect(await profile.store.noteKeys('thumbnail')).toEqual([]);
});
