import { expect, test } from 'vitest';
import { fileIdsOf, readManifest } from '../../../src/index/codec/manifest.ts';
import { forwarding } from '../../../src/store/forwarding.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';

/** A tab whose search has begun, and stands at its first read of postings until `goOn`. */
async function stalledSearch(profile: Profile, query: string) {
  const [stalled, gate] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const tab = await profile.open(({ store }) => ({
    store: {
      ...forwarding(store),
      async readBlocks(keys) {
        if (keys.some(([file]) => file.endsWith('.postings'))) await (stalled.resolve(), gate.promise);
        return store.readBlocks(keys);
      },
    },
  }));
  const found = tab.find(query);
  await stalled.promise;
  return { tab, found, goOn: gate.resolve };
}

async function orphansOf({ store }: Profile): Promise<string[]> {
  const used = fileIdsOf((await readManifest(store)).segments);
  return (await store.files()).filter((file) => !used.has(file));
}

test.each(['ends', 'crashes'])('a search holds its commit against another tab, until it %s', async (end) => {
  const profile = new Profile();
  const writer = await profile.open();
  const folder = new FakeFolder('logs', { 'app.log': 'an otter' });
  await writer.addFolder(folder.handle);
  const { tab, found, goOn } = await stalledSearch(profile, 'otter');
  await profile.pass(5000);

  folder.write('app.log', 'a heron');
  await writer.rescan('logs');
  await profile.pass(5000);
  expect(await writer.find('otter')).toEqual([]);
  expect(await orphansOf(profile)).not.toEqual([]);

  if (end === 'ends') {
    goOn();
    expect(await found).toEqual(['logs/app.log']);
  } else {
    tab.kill();
    await writer.rescan('logs');
  }
  await profile.pass(5000);
  expect(await orphansOf(profile)).toEqual([]);
});

test('a removed folder goes at once, and the search that it was taken from starts again', async () => {
  const profile = new Profile();
  const writer = await profile.open();
  for (const name of ['kept', 'gone'])
    await writer.addFolder(new FakeFolder(name, { 'a.txt': `otter ${name}` }).handle);
  const { found, goOn } = await stalledSearch(profile, 'otter');
  await writer.removeFolder('gone');
  expect(await orphansOf(profile)).toEqual([]);
  goOn();
  expect(await found).toEqual(['kept/a.txt']);
});
