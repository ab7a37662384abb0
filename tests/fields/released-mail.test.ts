import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { releasedStore } from '../library/commits/stores.ts';
import { FakeFolder, Profile } from '../support/node-host.ts';

const MAIL = 'sample/Mail/Lens-delivery.eml';

test('mail that the release indexed gains the fields, and says so until it has', async () => {
  const profile = new Profile(await releasedStore());
  const tab = await profile.open();
  const sender = 'harbour@example.org';
  expect(await tab.search(`from:${sender}`)).toMatchObject({ incomplete: ['from'] });
  expect(await tab.find('has:attachment attachment:(ext:csv)')).toEqual([MAIL]);

  // The stored headers serve for the people and the subject.
  await profile.pass(60_000);
  const result = await tab.search(`from:${sender} subject:lens`);
  expect([result.hits.map(({ path }) => path), result.hints]).toEqual([[MAIL], undefined]);
  expect((await tab.search('is:deleted')).hints).toEqual([expect.stringContaining('A scan of their folder')]);
  expect((await tab.conversation(MAIL)).unlinked).toBe(1);

  const files = (await tab.files())
    .filter(({ path }) => path.startsWith('sample/') && !path.includes('!/'))
    .map(({ path }) => path.slice(7));
  await tab.addFolder(
    new FakeFolder('sample', Object.fromEntries(files.map((path) => [path, readFileSync(`public/sample/${path}`)])))
      .handle,
  );
  expect((await tab.search('is:deleted')).hints).toBeUndefined();
  expect((await tab.conversation(MAIL)).unlinked).toBe(0);
});
