import { type Manifest, packManifest, unpackManifest } from '../../src/index/codec/manifest.ts';
import { WRITER_LOCK } from '../../src/library/host/writer-lock.ts';
import { loadCodecs } from '../../src/store/codecs.ts';
import type { App } from '../support/app.ts';
import { expect, test } from '../support/fixtures.ts';
import { libraryWorker, putRecords, seeded } from './support.ts';

async function storedManifest({ page }: App): Promise<Manifest & { format: number }> {
  const record = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('onceover'));
    const { bytes, ...rest } = await done(database.transaction('manifest').objectStore('manifest').get('current'));
    database.close();
    return { ...rest, bytes: [...bytes] };
  });
  await loadCodecs();
  return { ...unpackManifest({ ...record, bytes: Uint8Array.from(record.bytes) }), format: record.format };
}

const outdatedCount = async (app: App) =>
  (await storedManifest(app)).segments.filter(({ versions }) => !versions?.content).length;

/** Makes the library one of format 1 in which every field is out of date. */
async function age(app: App): Promise<void> {
  const { generation, id, segments, data } = await storedManifest(app);
  const { bytes } = packManifest({ generation, id, data, segments: segments.map((one) => ({ ...one, versions: {} })) });
  const record = { format: 1, generation, bytes: { base64: Buffer.from(bytes).toString('base64') } };
  await putRecords(app, { manifest: [['current', record]] });
}

test('an old library opens on a full disk, loses a folder there, and is renewed across a kill', async ({
  app,
  folder,
}) => {
  const below = seeded(3);
  const text = () => `otter ${Array.from({ length: 300 }, () => `w${below(50_000)}`).join(' ')}`;
  for (const name of ['a', 'b', 'c', 'd', 'gone']) {
    await app.add(folder(name, Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`${n}.txt`, text()]))));
  }
  const kept = (await app.call('files')).filter(({ path }) => !path.startsWith('gone/'));
  await app.cached();
  await age(app);

  // The browser remembers for a while that there was room, so the quota is set before it has written anything.
  await app.close();
  await app.launch();
  const session = await app.context.newCDPSession(app.page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(app.host.url).origin, quotaSize: 1 });
  await app.load(app.host.url);
  await expect(app.page.getByText(/index could not be updated.*storage is full/)).toBeVisible();
  expect(await app.call('search', 'otter')).toMatchObject({ total: 300, incomplete: expect.anything() });
  await app.call('removeFolder', 'gone');
  expect(await app.call('files')).toEqual(kept);
  expect((await storedManifest(app)).format).toBe(1);

  // The writer's lock is taken first, so that the work can be made to stop for good at its third segment.
  await app.close();
  await app.launch();
  await app.page.addInitScript((name) => {
    void navigator.locks.request(name, () => new Promise((release) => (window.release = release)));
  }, WRITER_LOCK);
  await app.load(app.host.url);
  await (
    await libraryWorker(app)
  ).evaluate(() => {
    const { postMessage } = Worker.prototype;
    let orders = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] !== 'analyseAgain' || ++orders < 3) postMessage.call(this, message, ...rest);
    };
  });
  const before = await outdatedCount(app);
  await app.page.evaluate(() => window.release());
  await expect(app.page.getByRole('contentinfo')).toContainText(/Updating the index.*[1-9]\d* of 240 files/);
  await expect.poll(() => outdatedCount(app)).toBeLessThan(before);
  expect(await outdatedCount(app)).toBeGreaterThan(0);
  await app.kill();

  await expect.poll(() => outdatedCount(app), { timeout: 60_000 }).toBe(0);
  expect(await app.call('files')).toEqual(kept);
  expect(await app.find('otter')).toHaveLength(240);
  expect(await app.call('check')).toEqual([]);
});
