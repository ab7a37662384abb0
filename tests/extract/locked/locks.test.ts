import { expect, test } from 'vitest';
import { lockedData } from '../../../src/extract/archive/zip-js.ts';
import { openZip } from '../../../src/extract/archive/zip-reader.ts';
import { unlockDocument } from '../../../src/extract/locked/documents.ts';
import { encodingsOf } from '../../../src/extract/locked/password-bytes.ts';
import { Passwords } from '../../../src/extract/locked/passwords.ts';
import { memoryAccess, memorySource } from '../../../src/extract/memory-source.ts';
import { fixture, streamsOf } from '../office/write.ts';
import { flatten, read } from '../read.ts';
import { mutate, seeded } from '../samples.ts';
import { LOCKED } from './samples.ts';
import { agile, KEY, lockedFixture, lockedSlides, OTTER, wholePackage } from './write.ts';

const statuses = async (name: string, file: Buffer, ...passwords: string[]) =>
  Object.fromEntries(flatten(await read(name, file, { passwords })).map(({ name, status }) => [name, status]));

test.each(Object.keys(LOCKED))('%s opens with its password', async (name) => {
  const [file, password, clear] = LOCKED[name];
  expect(flatten(await read(name, file)).map(({ status }) => status)).toContain('encrypted');
  const opened = await read(name, file, { passwords: [password] });
  const all = flatten(opened);
  expect(all.filter(({ status, size }) => status !== 'ok' && size > 0)).toEqual([]);
  if (clear) expect(opened).toMatchObject({ ...(await read(clear, fixture(clear))), name, size: file.length });
  else expect(all.map(({ text }) => text).join()).toContain(OTTER);
});

test.each(['rc4.pdf', 'xor.doc', 'api.ppt', 'argon2.odt', 'blowfish.ods', 'aes256.zip', 'a.rar', 'hidden.rar'])(
  '%s stays encrypted with a wrong password',
  async (name) => expect(Object.values(await statuses(name, LOCKED[name][0], 'wrong')).at(-1)).toBe('encrypted'),
);

test.each(['two.zip', 'two.7z'])('the members of %s have a password each', async (name) => {
  const [tides, otter] = ['tides.txt', 'notes/Köln 日本.txt'];
  expect(await statuses(name, lockedFixture(name), 'secret')).toEqual({
    [name]: 'ok',
    [tides]: 'encrypted',
    [otter]: 'ok',
  });
  expect(await statuses(name, lockedFixture(name), 'harbour', 'secret')).toEqual({
    [name]: 'ok',
    [tides]: 'ok',
    [otter]: 'ok',
  });
});

test('a wrong password that passes the old cipher’s check damages nothing', async () => {
  const name = 'utf8.zip';
  const file = lockedFixture(name);
  const zip = await openZip(memoryAccess(new Uint8Array(file)));
  const locked = await lockedData(zip.entries[0], await zip.dataOf(zip.entries[0]));
  let lucky = 0;
  while (!(await locked.mayFit(Buffer.from(String(++lucky)))));
  expect(await statuses(name, file, String(lucky))).toMatchObject({ 'tides.txt': 'encrypted' });
  expect(await statuses(name, file, String(lucky), KEY)).toMatchObject({ 'tides.txt': 'ok' });
});

test('a password fits however its accents were typed', async () => {
  expect(await statuses('a', lockedFixture('rc4.doc'), KEY.normalize('NFD'))).toEqual({ a: 'ok' });
});

test('a password is also tried in the code pages of East Asia', () => {
  const encodings = encodingsOf('日本a').map((bytes) => Buffer.from(bytes).toString('hex'));
  expect(encodings).toEqual(expect.arrayContaining(['e697a5e69cac61', '93fa967b61', 'c8d5b1be61']));
});

test('the pictures of locked slides come out as they were', async () => {
  const clear = streamsOf(fixture('talk.ppt')).Pictures;
  const source = memorySource('a.ppt', new Uint8Array(lockedSlides(fixture('talk.ppt'), KEY)));
  expect(clear.length).toBeGreaterThan(100);
  expect(streamsOf((await unlockDocument(source, 'ppt', new Passwords([KEY])))!).Pictures).toEqual(clear);
});

test('a file that asks for too much work is refused, and stays encrypted', async () => {
  for (const file of [agile(fixture('report.docx'), KEY, 4e9), await wholePackage(fixture('report.odt'), KEY, 4e6)]) {
    const { status, reason } = await read('a', file, { passwords: [KEY] });
    expect([status, reason]).toEqual(['encrypted', expect.stringContaining('more than the limit')]);
  }
});

// MUTATIONS=1000 searches further. The other samples take too long a try.
const ROUNDS = Number(process.env.MUTATIONS ?? 8);
const QUICK =
  'xor.doc api.doc xor.xls api.xls api.ppt agile.docx argon2.odt utf8.zip aes-Deflate64.zip a.rar hidden.rar';

test.each(QUICK.split(' '))(
  'mutations of %s are read, or refused with a reason of our own',
  async (name) => {
    const [[file, password], random] = [LOCKED[name], seeded(5)];
    for (let round = 0; round < ROUNDS; round++) {
      const files = flatten(await read(name, mutate(file, random), { passwords: [password] }));
      expect(files.find(({ crash }) => crash)?.crash, `round ${round}`).toBeUndefined();
    }
  },
  5000 * ROUNDS,
);
