import { createHash } from 'node:crypto';
import type { Worker } from '@playwright/test';
import type { Tab } from '../support/app.ts';

export const sha256 = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

export const counts = (given = {}) => ({ added: 0, changed: 0, removed: 0, unchanged: 0, bytesRead: 0, ...given });

export const statuses = async (tab: Tab) =>
  Object.fromEntries((await tab.call('files')).map(({ path, status }) => [path, status]));

export async function libraryWorker(tab: Tab): Promise<Worker> {
  await tab.call('storage');
  return tab.page.workers().findLast((worker) => worker.url().includes('worker-library'))!;
}

/** Holds every scan between opening a file whose name matches and reading it, until `release`. */
export async function holdFiles(tab: Tab, names: RegExp) {
  const worker = await libraryWorker(tab);
  await worker.evaluate((names) => {
    const { getFile } = FileSystemFileHandle.prototype;
    self.gate = Promise.withResolvers();
    self.held = 0;
    FileSystemFileHandle.prototype.getFile = async function () {
      const file = await getFile.call(this);
      if (names.test(this.name)) await (self.held++, self.gate.promise);
      return file;
    };
  }, names);
  return { held: () => worker.evaluate(() => self.held), release: () => worker.evaluate(() => self.gate.resolve()) };
}

export type Dump = Record<'blocks' | 'manifest' | 'notes', Array<[key: unknown, value: unknown]>>;

/** All that the database holds but the handles, with bytes as `{ base64 }`. */
export const dumpDatabase = ({ page }: Tab): Promise<Dump> =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if (!(await indexedDB.databases()).some(({ name }) => name === 'onceover')) {
      return { blocks: [], manifest: [], notes: [] };
    }
    const database = await done(indexedDB.open('onceover'));
    const dump = {};
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      dump[name] = keys.map((key, n) => [key, values[n]]).filter(([, value]) => !(value instanceof FileSystemHandle));
    }
    database.close();
    const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    return JSON.parse(JSON.stringify(dump, (_, one) => (one instanceof Uint8Array ? { base64: base64(one) } : one)));
  });

/** Puts these records into the database, behind the app's back. */
export async function putRecords(tab: Tab, dump: Partial<Dump>): Promise<void> {
  await tab.call('storage');
  await tab.page.evaluate(async (json) => {
    const bytes = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const dump = JSON.parse(json, (_, value) => (value?.base64 === undefined ? value : bytes(value.base64)));
    const request = indexedDB.open('onceover');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction(Object.keys(dump), 'readwrite');
    for (const [name, records] of Object.entries(dump)) {
      for (const [key, value] of records) transaction.objectStore(name).put(value, key);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
  }, JSON.stringify(dump));
}

export function withFlippedByte({ base64 }: { base64: string }) {
  const bytes = Buffer.from(base64, 'base64');
  bytes[bytes.length >> 1] ^= 1;
  return { base64: bytes.toString('base64') };
}

export const segmentCount = async (tab: Tab) =>
  (await dumpDatabase(tab)).blocks.filter(([[file, block]]) => file.endsWith('.head') && block === 0).length;

export const backUp = async ({ page }: Tab): Promise<Buffer> =>
  Buffer.from(
    await page.evaluate(async () => {
      const bytes = [];
      await window.onceover.backup(new WritableStream({ write: (chunk) => chunk.forEach((byte) => bytes.push(byte)) }));
      return bytes;
    }),
  );

export const restore = ({ page }: Tab, backup: Uint8Array, options?: { passphrase?: string }): Promise<void> =>
  page.evaluate(
    ([bytes, options]) => window.onceover.restore(new File([Uint8Array.from(bytes)], 'saved.onceover'), options),
    [[...backup], options],
  );

export const seeded = (seed: number) => (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
