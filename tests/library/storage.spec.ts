import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { backUp, counts, dumpDatabase, putRecords, restore, segmentCount, withFlippedByte } from './support.ts';

const randomWords = () => randomBytes(300_000).toString('hex').replace(/.{12}/g, '$& ');

test('a full quota stops the scan with a clear message, and keeps what was committed', async ({ app, folder }) => {
  const session = await app.context.newCDPSession(app.page);
  const origin = new URL(app.host.url).origin;
  await app.cached();
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 1_000_000 });
  await app.add(folder('small', { 'a.txt': 'apple' }));
  const big = folder('big', Object.fromEntries(Array.from({ length: 6 }, (_, n) => [`${n}.txt`, randomWords()])));

  await expect(app.add(big)).rejects.toThrow(/storage is full/);
  expect(await app.find('apple')).toEqual(['small/a.txt']);
  expect(await app.call('check')).toEqual([]);
  expect(await app.call('problems')).toEqual([]);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await app.add(big);
  expect(await app.call('files')).toHaveLength(7);
});

test('over its quota, removing a folder makes room for another', async ({ app, folder }) => {
  const filled = (name: string, count: number) =>
    folder(name, Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.txt`, randomWords()])));
  await app.cached();
  await app.add(folder('small', { 'a.txt': 'apple' }));
  await app.add(filled('big', 6));
  // The browser remembers for a while that there was room, so the quota is set before it has written anything.
  await app.close();
  await app.launch();
  const session = await app.context.newCDPSession(app.page);
  const origin = new URL(app.host.url).origin;
  await app.load(app.host.url);
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage - 1_000_000 });
  const later = filled('later', 1);
  await expect(app.add(later)).rejects.toThrow(/storage is full.*remove a folder/);

  await app.call('removeFolder', 'big');
  await expect(() => app.add(later)).toPass({ timeout: 60_000 });
  expect((await app.call('files')).map(({ path }) => path)).toEqual(['later/0.txt', 'small/a.txt']);
  expect(await app.call('check')).toEqual([]);
});

test('a damaged block is reported, never served, and repaired by reading only its files', async ({ app, folder }) => {
  const root = folder('work', { 'a.txt': 'apple' });
  await app.add(root);
  const [key, block] = (await dumpDatabase(app)).blocks.find(([[file]]) => file.endsWith('.text'))!;
  writeFiles(root, { 'b.txt': 'berry' });
  await app.add(root);
  const { readAt } = await app.call('details', 'work/b.txt');
  await putRecords(app, { blocks: [[key, withFlippedByte(block)]] });
  await app.load();

  await expect(app.call('text', 'work/a.txt')).rejects.toThrow(/damaged.*checksum/);
  await expect(backUp(app)).rejects.toThrow(/damaged/);
  expect(await app.call('check')).toEqual([expect.stringMatching(/^work: .*checksum/)]);
  await app.handle(root);
  expect(await app.call('repair')).toEqual({ dropped: 1, rescanned: ['work'], waiting: [] });
  expect(await app.call('check')).toEqual([]);
  expect(await app.call('text', 'work/a.txt')).toBe('apple');
  expect((await app.call('details', 'work/b.txt')).readAt).toBe(readAt);
});

test('a damaged manifest is repaired from the folders', async ({ app, folder }) => {
  const root = folder('work', { 'a.txt': 'apple' });
  await app.add(root);
  const [[key, manifest]] = (await dumpDatabase(app)).manifest;
  await putRecords(app, { manifest: [[key, { ...manifest, bytes: withFlippedByte(manifest.bytes) }]] });
  await app.load();
  expect(await app.call('check')).toEqual([expect.stringContaining('manifest')]);
  await app.handle(root);
  expect(await app.call('repair')).toMatchObject({ rescanned: ['work'] });
  expect(await app.find('apple')).toEqual(['work/a.txt']);
});

test('an index from a newer release is refused, and left untouched', async ({ app, folder }) => {
  const root = folder('work', { 'a.txt': 'apple' });
  await app.add(root);
  const backup = await backUp(app);
  const [[key, manifest]] = (await dumpDatabase(app)).manifest;
  await putRecords(app, { manifest: [[key, { ...manifest, format: 99 }]], blocks: [[['new.kind', 0], 'x']] });
  const before = await dumpDatabase(app);
  await app.load();
  const calls = [() => app.find('apple'), () => app.add(root), () => app.call('repair'), () => restore(app, backup)];
  for (const call of [...calls, () => app.call('removeFolder', 'work')]) {
    await expect(call()).rejects.toThrow(/newer release/);
  }
  expect(await dumpDatabase(app)).toEqual(before);
});

test('orphaned blocks are swept, and a removed folder leaves nothing behind', async ({ app, folder }) => {
  const kept = folder('kept', { 'a.txt': 'apple' });
  await app.add(kept);
  const { blocks } = await dumpDatabase(app);
  await putRecords(app, { blocks: [[['orphan.head', 0], blocks[0][1]]] });
  await app.add(kept);
  expect(await segmentCount(app)).toBe(1);

  await app.add(folder('secret', { 'b.txt': 'xylophonist' }));
  await app.call('removeFolder', 'secret');
  expect((await dumpDatabase(app)).blocks).toEqual(blocks);
  expect((await app.call('storage')).bytes).toBeGreaterThan(0);

  await app.call('erase');
  expect(await dumpDatabase(app)).toEqual({ blocks: [], manifest: [], notes: [] });
  expect(await app.call('folders')).toEqual([]);
  expect(await app.find('apple')).toEqual([]);
});

test('a backup is restored whole, and one that is cut or altered changes nothing', async ({ app, folder }) => {
  const root = folder('work', { 'a.txt': 'apple', 'b.txt': 'berry', 'c.txt': 'cherry', 'd.txt': 'd', 'e.txt': 'e' });
  await app.add(root);
  rmSync(join(root, 'c.txt'));
  await app.add(root);
  const [files, backup] = [await app.call('files'), await backUp(app)];
  await app.call('erase');
  await app.add(folder('other', { 'z.txt': 'zebra' }));
  const before = await dumpDatabase(app);

  const altered = Buffer.from(withFlippedByte({ base64: backup.toString('base64') }).base64, 'base64');
  for (const bad of [backup.subarray(0, -1), backup.subarray(0, 20), altered]) {
    await expect(restore(app, bad)).rejects.toThrow(/“saved.onceover” is cut short or has been altered/);
  }
  await expect(restore(app, Buffer.from('hello'))).rejects.toThrow(/not a backup/);
  const newer = Buffer.from(
    backup
      .subarray(0, -32)
      .toString('latin1')
      .replace(/"format":\d/, '"format":9'),
    'latin1',
  );
  const sealed = Buffer.concat([newer, createHash('sha256').update(newer).digest()]);
  await expect(restore(app, sealed)).rejects.toThrow(/newer release/);
  expect(await dumpDatabase(app)).toEqual(before);

  await restore(app, backup);
  expect(await app.call('files')).toEqual(files);
  expect(await app.find('apple OR cherry OR zebra')).toEqual(['work/a.txt']);
  expect(await app.call('check')).toEqual([]);
  expect(await app.call('folders')).toMatchObject([{ name: 'work', connection: 'snapshot' }]);
  expect(await app.add(root)).toEqual(counts({ unchanged: 4 }));
});
