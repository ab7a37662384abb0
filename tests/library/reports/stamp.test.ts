import { expect, test } from 'vitest';
import { Profile } from '../../support/node-host.ts';
import { releasedStore } from '../commits/stores.ts';
import { apiOver } from './view.ts';

test('a stamp changes with the files of its folders, and not with their order or with other folders', async () => {
  const stamp = (files, folders?, info?) => apiOver(files, info).stamp(folders);
  const files = { 'a/1': 'one', 'a/2': 'two', 'b/3': 'three' };
  expect(await stamp({ 'b/3': 'three', 'a/2': 'two', 'a/1': 'one' })).toBe(await stamp(files));
  expect(await stamp({ ...files, 'b/3': 'edited' }, ['a'])).toBe(await stamp(files, ['a']));
  const others = await Promise.all([
    stamp(files),
    stamp({ ...files, 'b/3': 'edited' }),
    stamp({ ...files, 'a/1': 'two', 'a/2': 'one' }),
    stamp({ 'a/1': 'one', 'a/2': 'two' }),
    stamp(files, undefined, { hidden: ['a:b'] }),
  ]);
  expect(new Set(others).size).toBe(others.length);
});

test("an update of the index outdates what was counted before it, but no folder's audit", async () => {
  const profile = new Profile(await releasedStore());
  const gate = Promise.withResolvers<void>();
  profile.starting = () => gate.promise;
  const tab = await profile.open();
  const [whole, notes] = [await tab.stamp(), await tab.stamp(['notes'])];
  gate.resolve();
  await profile.pass(5000);
  expect(await tab.stamp()).not.toBe(whole);
  expect(await tab.stamp(['notes'])).toBe(notes);
});
