import { crc32 as reference } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crc32, loadCrc32 } from '../../../src/extract/archive/crc32.ts';

test('a checksum that is taken in pieces, however short, is that of the whole', async () => {
  await loadCrc32();
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 9 })), (pieces) => {
    expect(pieces.reduce((crc, piece) => crc32(piece, crc), 0)).toBe(reference(Buffer.concat(pieces)));
  });
  fc.assert(property, { seed: 1 });
});
