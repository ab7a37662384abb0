import { expect, test, vi } from 'vitest';
import { CHUNK_BYTES, openEncrypted, writeEncrypted } from '../../../src/library/export/encrypted-backup.ts';
import { randomBytes } from '../../../src/store/encryption/cipher.ts';
import { makeSlots } from '../../../src/store/encryption/key-slot.ts';
import { Profile } from '../../support/node-host.ts';
import { backupOf, libraryOf } from '../review/support.ts';
import { PHRASE, plainIn } from './support.ts';

vi.mock('../../../src/store/encryption/argon2.ts', async () => (await import('./support.ts')).quickStretch);

test("a backup needs its passphrase, which becomes the library's unless that has one", async () => {
  const { tab } = await libraryOf({ 'informant.txt': 'an otter' });
  await tab.tag(['r/informant.txt'], { add: ['privileged'] });
  await tab.setPassphrase(PHRASE);
  const backup = await backupOf(tab);
  expect(await backup.text()).not.toMatch(/informant|privileged|otter/);

  for (const own of [null, 'five loud geese']) {
    const profile = new Profile();
    const there = await profile.open();
    await there.setPassphrase(own);
    for (const options of [undefined, { passphrase: 'five loud geese' }])
      await expect(there.restore(backup, options)).rejects.toMatchObject({ code: 'wrong-passphrase' });
    await there.restore(backup, { passphrase: PHRASE });
    expect(await plainIn(profile.store)).toEqual([]);
    const later = await profile.open();
    await later.unlock(own ?? PHRASE);
    expect(await later.find('otter tag:privileged')).toEqual(['r/informant.txt']);
  }
});

test.each([2 * CHUNK_BYTES, 2 * CHUNK_BYTES + 5])('%i bytes are refused if cut, reordered or spliced', async (size) => {
  const secret = randomBytes(32);
  const { library: slot } = await makeSlots(PHRASE, secret);
  const plain = Buffer.alloc(size, 'seven..');
  async function partsOf() {
    const parts = [];
    await writeEncrypted(
      { slot, secret },
      async (bytes) => void parts.push(bytes),
      (write) => write(plain.subarray(0, 9)).then(() => write(plain.subarray(9))),
    );
    return parts;
  }
  async function read(parts) {
    const bytes = await openEncrypted(new Blob(parts), 'It', PHRASE);
    return Buffer.concat([await bytes.read(0, 70), await bytes.read(70, bytes.size)]);
  }
  const [head, a, b, end] = await partsOf();
  expect((await read([head, a, b, end])).equals(plain)).toBe(true);
  const costly = new TextDecoder().decode(head).replace('"passes":3', '"passes":3000');
  for (const parts of [
    [head],
    [head.subarray(0, 40)],
    [head, a, b],
    [head, a, end],
    [head, b, a, end],
    [head, a, b, end, 'x'],
    [head, a, (await partsOf())[2], end],
    [costly, a, b, end],
  ])
    await expect(read(parts)).rejects.toThrow(/cut short or has been altered/);
});
