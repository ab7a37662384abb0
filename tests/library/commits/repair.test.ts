import { expect, test } from 'vitest';
import { Profile } from '../../support/node-host.ts';
import { releasedStore } from './stores.ts';

test('a damaged manifest of format 1 can be repaired', async () => {
  const stored = await releasedStore();
  const { format, generation, bytes } = await stored.readManifest();
  await stored.writeManifest({ format, generation: generation + 1, bytes: bytes.subarray(1) });
  const tab = await new Profile(stored).open();
  await expect(tab.files()).rejects.toMatchObject({ code: 'damaged-index' });
  expect(await tab.repair()).toMatchObject({ dropped: 1 });
  expect(await tab.check()).toEqual([]);
});
