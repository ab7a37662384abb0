// Sorts the terms by field and key: a radix sort on eight bytes of the key at a time. Those lie in an array of their
// own, so a term itself, where every look is a cache miss, is visited once for each level and not for each step.
import { allocate, releaseFrom } from './heap';
import { keyOf, Term, termCount, termWithId } from './terms';

@unmanaged
export class Item {
  prefix: u64;
  term: Term;
  id: i32;
}

const ITEM_BYTES: usize = 16;
const FEW_BYTES: usize = 40 * ITEM_BYTES;
const BUCKETS = memory.data(256 * 4);

let spare: usize = 0;
/** The ranges that are still to be sorted: | start | end | depth |. */
let stackTop: usize = 0;

/** Returns the address of the items. */
export function sortTerms(): usize {
  const bytes = <i64>termCount * ITEM_BYTES;
  const items = allocate(bytes);
  spare = allocate(bytes);
  const stack = (stackTop = allocate(<i64>termCount * 6 + 12));
  for (let id = 0; id < termCount; id++) {
    const item = changetype<Item>(items + id * ITEM_BYTES);
    item.term = termWithId(id);
    item.prefix = item.term.field;
    item.id = id;
  }
  push(items, items + <usize>bytes, 0);
  while (stackTop > stack) {
    stackTop -= 12;
    sortRange(load<usize>(stackTop), load<usize>(stackTop, 4), load<i32>(stackTop, 8));
  }
  releaseFrom(spare);
  return items;
}

function push(start: usize, end: usize, depth: i32): void {
  if (end - start <= ITEM_BYTES) return;
  store<usize>(stackTop, start);
  store<usize>(stackTop, end, 4);
  store<i32>(stackTop, depth, 8);
  stackTop += 12;
}

/** `depth` is where the keys go on after these prefixes. */
function sortRange(start: usize, end: usize, depth: i32): void {
  let differing = differingBits(start, end);
  // The terms are distinct, so this ends within their keys.
  for (; differing === 0; depth += 8) {
    for (let at = start; at < end; at += ITEM_BYTES) {
      store<u64>(at, bswap<u64>(load<u64>(keyOf(changetype<Item>(at).term) + depth)));
    }
    differing = differingBits(start, end);
  }
  if (end - start <= FEW_BYTES) sortFew(start, end, depth);
  else distribute(start, end, depth, max<i64>(0, 56 - clz(differing)));
}

function differingBits(start: usize, end: usize): u64 {
  let bits: u64 = 0;
  for (let at = start; at < end; at += ITEM_BYTES) bits |= load<u64>(at) ^ load<u64>(start);
  return bits;
}

function sortFew(start: usize, end: usize, depth: i32): void {
  for (let next = start + ITEM_BYTES; next < end; next += ITEM_BYTES) {
    const item = v128.load(next);
    const prefix = load<u64>(next);
    let at = next;
    for (; at > start && load<u64>(at - ITEM_BYTES) > prefix; at -= ITEM_BYTES)
      v128.store(at, v128.load(at - ITEM_BYTES));
    v128.store(at, item);
  }
  for (let at = start + ITEM_BYTES; at <= end; at += ITEM_BYTES) {
    if (at < end && load<u64>(at) === load<u64>(start)) continue;
    push(start, at, depth);
    start = at;
  }
}

function bucketOf(item: usize, shift: u64): usize {
  return BUCKETS + (((<usize>(load<u64>(item) >> shift)) & 255) << 2);
}

function distribute(start: usize, end: usize, depth: i32, shift: u64): void {
  memory.fill(BUCKETS, 0, 256 * 4);
  for (let at = start; at < end; at += ITEM_BYTES)
    store<u32>(bucketOf(at, shift), load<u32>(bucketOf(at, shift)) + ITEM_BYTES);
  for (let bucket = BUCKETS, offset: usize = 0; bucket < BUCKETS + 256 * 4; bucket += 4) {
    const bytes = load<u32>(bucket);
    store<usize>(bucket, spare + offset);
    push(start + offset, start + offset + bytes, depth);
    offset += bytes;
  }
  for (let at = start; at < end; at += ITEM_BYTES) {
    const bucket = bucketOf(at, shift);
    v128.store(load<usize>(bucket), v128.load(at));
    store<usize>(bucket, load<usize>(bucket) + ITEM_BYTES);
  }
  memory.copy(start, spare, end - start);
}
