// Word was not the only program to name its files `.doc`, and most of the others wrote no signature.
import { hasAt, indexOfBytes } from '../bytes.ts';

/** Word 1 and 2 for Windows, and 1 to 5 for the Mac. */
const OLD_WORD = ['\xdb\xa5', '\x9b\xa5', '\x9c\xa5', '\xfe\x32\0', '\xfe\x34\0', '\xfe\x37\0'];
/** What is left of a newer document whose start was overwritten. */
const NEWER = ['\xec\xa5\xc1\0', 'R\0o\0o\0t\0 \0E', 'PK\x03\x04', 'PK\x01\x02', '\\par'];
const FEWEST_WORDS = 4;

export const isOldWord = (head: Uint8Array): boolean =>
  OLD_WORD.some((start) => hasAt(head, 0, start)) && (head[0] === 0xfe || head[3] === 0);

/** Whether bytes of no known format hold prose. WordStar sets the top bit of a word's last letter. */
export function isOtherWordProcessor(head: Uint8Array): boolean {
  if (NEWER.some((mark) => indexOfBytes(head, mark) >= 0) || head.subarray(0, 512).every((byte) => !byte)) return false;
  const letters = new TextDecoder().decode(head.map((byte) => byte & 0x7f));
  return new RegExp(`(?:[A-Za-z][a-z]{1,15},? ){${FEWEST_WORDS}}`).test(letters);
}
