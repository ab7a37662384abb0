// RAR 5: | signature | block | …   A block: | CRC | header's size | type | flags | [extra's size] | [data's size] | … | data |
// Each number has seven bits a byte, the lowest first.
import { hasAt } from '../bytes.ts';

const SIGNATURE = 'Rar!\x1a\x07\x01\0';
const FILE = 2;
const [HAS_EXTRA, HAS_DATA] = [1, 2];

export const isRar5 = (bytes: Uint8Array): boolean => hasAt(bytes, 0, SIGNATURE);

/** The stored data of each file and folder in turn, for an archive whose headers are in the clear. */
export function rar5Data(bytes: Uint8Array): Uint8Array[] {
  const data: Uint8Array[] = [];
  let at = SIGNATURE.length;
  const number = (): number => {
    let value = 0;
    for (let weight = 1; weight < 2 ** 63; weight *= 128) {
      value += (bytes[at] & 127) * weight;
      if (!(bytes[at++] & 128)) break;
    }
    return value;
  };
  while ((at += 4) < bytes.length) {
    const size = number();
    const start = at + size;
    const [type, flags] = [number(), number()];
    if (flags & HAS_EXTRA) number();
    at = start + (flags & HAS_DATA ? number() : 0);
    if (type === FILE) data.push(bytes.subarray(start, at));
  }
  return data;
}
