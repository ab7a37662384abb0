import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { openDatabase } from '../../src/browser/open-database.ts';

const first = async (database) => void (await database.createObjectStore('old').put('otter', 'a'));
async function second(database, transaction) {
  const value = await transaction.objectStore('old').get('a');
  await database.createObjectStore('new').put(value, 'a');
  await transaction.objectStore('old').delete('a');
}

test('a database gets just the upgrades that it lacks, once an open tab has let go, and older code is refused', async () => {
  const name = crypto.randomUUID();
  const older = await openDatabase(name, [first], () => older.close());
  const newer = await openDatabase(name, [first, second], () => {});
  expect([newer.version, await newer.get('new', 'a'), await newer.count('old')]).toEqual([2, 'otter', 0]);
  await expect(openDatabase(name, [first], () => {})).rejects.toMatchObject({ name: 'VersionError' });
});

test('an upgrade that fails leaves the database as it was, and readable', async () => {
  const name = crypto.randomUUID();
  (await openDatabase(name, [first], () => {})).close();
  const failing = () => Promise.reject(new DOMException('Full.', 'QuotaExceededError'));
  const database = await openDatabase(name, [first, second, failing], () => {});
  expect([database.version, [...database.objectStoreNames], await database.get('old', 'a')]).toEqual([
    1,
    ['old'],
    'otter',
  ]);
});
