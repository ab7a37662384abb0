// Ways to tell, without reading a block of a dictionary, that a scan wants none of its terms.
import type { TermCursor } from '../types.ts';

/** To try more costs as much as to read the block. */
const MOST_PREFIXES = 75;

/** Whether every string from `first` to `last` has a prefix that is skipped. It may say no when in doubt. */
export function skipsAll(first: string, last: string, skips: (prefix: string) => boolean): boolean {
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  const prefix = first.slice(0, length);
  if (skips(prefix)) return true;
  const [low, high] = [first.charCodeAt(length), last.charCodeAt(length)];
  if (length === first.length || high - low > MOST_PREFIXES) return false;
  for (let unit = low; unit <= high; unit++) if (!skips(prefix + String.fromCharCode(unit))) return false;
  return true;
}

const SUFFIX_BITS = 4096;
const [SHORTEST_SUFFIX, LONGEST_SUFFIX] = [3, 4];

const extend = (hash: number, unit: number): number => Math.imul(hash + unit, 0x9e3779b1);
const bitOf = (hash: number): number => (hash >>> 16) & (SUFFIX_BITS - 1);

/** A Bloom filter of how a block's terms end. It takes an eighth of the block's size. */
export class SuffixFilter {
  /** No term has any other unit. */
  isAscii = true;
  readonly #bits = new Int32Array(SUFFIX_BITS / 32);

  add({ units, length, shared }: TermCursor): void {
    for (let n = shared; n < length; n++) if (units[n] > 127) this.isAscii = false;
    for (let n = 1, hash = 0; n <= LONGEST_SUFFIX && n <= length; n++) {
      const bit = bitOf((hash = extend(hash, units[length - n])));
      if (n >= SHORTEST_SUFFIX) this.#bits[bit >> 5] |= 1 << bit;
    }
  }

  lacks(suffix: string): boolean {
    for (let n = 1, hash = 0; n <= LONGEST_SUFFIX && n <= suffix.length; n++) {
      const bit = bitOf((hash = extend(hash, suffix.charCodeAt(suffix.length - n))));
      if (n >= SHORTEST_SUFFIX && !(this.#bits[bit >> 5] & (1 << bit))) return true;
    }
    return false;
  }
}
