// Memory is only ever taken from the top, and is given back all at once.
import { OWN_MEMORY } from '../write/pool-layout';

declare function outOfMemory(): void;

const MOST_BYTES = 0x7000_0000;
/** For reads and writes of 16 bytes that overshoot. */
const SLACK = 64;

export let top: usize = OWN_MEMORY;

export function allocate(bytes: i64): usize {
  if (<i64>top + bytes > MOST_BYTES) outOfMemory();
  const start = top;
  const end = (start + <usize>bytes + 15) & ~15;
  const missing = <i32>((end + SLACK) >> 16) + 1 - memory.size();
  // In large steps, since each one costs the browser a new buffer.
  if (missing > 0 && memory.grow(missing + 256) < 0) outOfMemory();
  top = end;
  return start;
}

export function allocateZeros(bytes: i64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, <usize>bytes);
  return start;
}

export function releaseFrom(start: usize): void {
  top = start;
}

/** Short runs are the rule, and `memory.copy` is a call. It may write up to 15 bytes too many. */
export function copyLoosely(to: usize, from: usize, bytes: usize): void {
  for (let done: usize = 0; done < bytes; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Returns the end. It may write one byte more. */
export function writeVarint(at: usize, value: u32): usize {
  for (; value >= 16384; value >>= 7) store<u8>(at++, value | 128);
  // Without a branch, since one byte and two are about equally likely.
  const more = u32(value > 127);
  store<u16>(at, (value & 127) | (more << 7) | ((value >> 7) << 8));
  return at + 1 + more;
}

/** Reads that only bring memory into the cache go here, so that they are not optimised away. */
export function keepTouched(sum: i32): void {
  store<i32>(OWN_MEMORY - 4, sum);
}
