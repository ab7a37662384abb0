// [MS-XLS] 2.2.10. FILEPASS: | key | verifier | before Excel 97; then | 0 | key | verifier | or | 1 | RC4's header |.
import { biffRecords } from '../office/biff.ts';
import { slice, u16 } from '../office/bytes.ts';
import type { Lock } from './lock.ts';
import { decryptBlocks, rc4Keys, rotateByte, xorMask } from './office-keys.ts';

const FILE_PASS = 0x2f;
const SHEET_NAME = 0x85;
/** These records, every record's header, and the offset in a sheet's name stay in the clear. */
const CLEAR = [0x9, 0x209, 0x409, 0x809, FILE_PASS, 0x194, 0x195, 0xe1, 0x196, 0x138];
/** The record of a password stands among the first few. */
const OPENING_BYTES = 4096;
const RC4_BLOCK = 1024;
const XOR_ROTATION = 2;

/** `clearByte` is given a place in the stream, and the length of the record there. */
function inTheClear(stream: Uint8Array, passAt: number, clearByte: (at: number, length: number) => number): Uint8Array {
  const clear = new Uint8Array(stream);
  for (let at = passAt; at < stream.length; at += 4 + u16(stream, at + 2)) {
    const [type, length] = [u16(stream, at), u16(stream, at + 2)];
    if (CLEAR.includes(type)) continue;
    const end = Math.min(stream.length, at + 4 + length);
    for (let n = at + (type === SHEET_NAME ? 8 : 4); n < end; n++) clear[n] = clearByte(n, length);
  }
  // A record of no known type takes its place, so that no offset moves.
  return clear.fill(0xff, passAt, passAt + 2);
}

/** Of a workbook's stream of records. None if it is not locked. */
export function workbookLock(stream: Uint8Array): Lock | undefined {
  const pass = [...biffRecords(stream.subarray(0, OPENING_BYTES))].find(({ type }) => type === FILE_PASS);
  if (!pass) return undefined;
  const { body, offset } = pass;
  return async (password) => {
    if (body.length > 6) {
      const keyOf = await rc4Keys(body.subarray(2), password);
      const decrypted = keyOf && decryptBlocks(stream, keyOf, RC4_BLOCK);
      return decrypted && inTheClear(stream, offset, (at) => decrypted[at]);
    }
    const numbers = slice(body, body.length - 4, 4);
    const mask = xorMask({ key: u16(numbers, 0), verifier: u16(numbers, 2) }, password, XOR_ROTATION);
    return mask && inTheClear(stream, offset, (at, length) => rotateByte(stream[at], 3) ^ mask[(at + length) & 15]);
  };
}
