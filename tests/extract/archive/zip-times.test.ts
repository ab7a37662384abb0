import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../read.ts';

test("a member's NTFS time, which is exact and in UTC, counts before its DOS time", async () => {
  const modified = Date.UTC(2021, 2, 4, 5, 6, 7, 890);
  const field = Buffer.alloc(32);
  field.writeUInt16LE(1, 4);
  field.writeUInt16LE(24, 6);
  field.writeBigUInt64LE(BigInt(modified - Date.UTC(1601, 0, 1)) * 10_000n, 8);
  const archive = zipSync({ 'a.txt': [Buffer.from('heron'), { mtime: '2021-03-04T14:06:08', extra: { 10: field } }] });
  expect((await read('a.zip', archive)).members).toMatchObject([{ modified }]);
});
