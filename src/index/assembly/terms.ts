// Every term of the segment, in all its fields: open addressing, with slots of | hash | address of the term |.
import { allocate, allocateZeros, copyLoosely } from './heap';
import { sameKey } from './keys';

/** Its key follows it. */
@unmanaged
export class Term {
  /** Terms are numbered in the order of their coming. */
  id: i32;
  field: i32;
  /** Where its positions left off, in case the document goes on in the next stretch. */
  lastDoc: i32;
  lastPosition: i32;
  lastLength: i32;
}

const CHUNK_BYTES = 1 << 16;
const FEWEST_BITS = 10;

export let termCount = 0;
let bits = FEWEST_BITS;
let slots: usize = 0;
/** The terms' addresses, by id. */
let addresses: usize = 0;
let free: usize = 0;
let freeEnd: usize = 0;

export function keyOf(term: Term): usize {
  return changetype<usize>(term) + offsetof<Term>();
}

export function termWithId(id: i32): Term {
  return load<Term>(addresses + (id << 2));
}

export function unusedTermBytes(): usize {
  return freeEnd - free;
}

function capacity(): i32 {
  return 3 << (bits - 2);
}

/** The table starts as large as the last segment needed it, which spares growing it again. */
export function clearTerms(): void {
  if (termCount < capacity() / 4) bits = FEWEST_BITS;
  termCount = 0;
  free = freeEnd = 0;
  slots = allocateZeros((<i64>8) << bits);
  addresses = allocate((<i64>capacity()) << 2);
}

export function reserveTerms(more: i32): void {
  while (termCount + more > capacity()) grow();
}

function grow(): void {
  const grown = allocateZeros((<i64>16) << bits);
  const grownAddresses = allocate((<i64>capacity()) << 3);
  memory.copy(grownAddresses, addresses, termCount << 2);
  const end = slots + (8 << bits++);
  for (let old = slots; old < end; old += 8) {
    if (load<u32>(old, 4) === 0) continue;
    let slot = load<u32>(old) >> (32 - bits);
    while (load<u32>(grown + (slot << 3), 4) !== 0) slot = (slot + 1) & ((1 << bits) - 1);
    store<u64>(grown + (slot << 3), load<u64>(old));
  }
  slots = grown;
  addresses = grownAddresses;
}

/** The address of the first term with this hash, or 0. */
export function likelyTerm(hash: u32): usize {
  let slot = hash >> (32 - bits);
  let address = load<u32>(slots + (slot << 3), 4);
  while (address !== 0 && load<u32>(slots + (slot << 3)) !== hash) {
    slot = (slot + 1) & ((1 << bits) - 1);
    address = load<u32>(slots + (slot << 3), 4);
  }
  return address;
}

export function touchSlot(hash: u32): i32 {
  return load<i32>(slots + ((hash >> (32 - bits)) << 3));
}

/** Finds the term, or adds it. There must be room. */
export function intern(hash: u32, field: i32, key: usize, length: i32): Term {
  let slot = hash >> (32 - bits);
  for (let address: usize; (address = load<u32>(slots + (slot << 3), 4)) !== 0; slot = (slot + 1) & ((1 << bits) - 1)) {
    const known = changetype<Term>(address);
    if (load<u32>(slots + (slot << 3)) === hash && known.field === field && sameKey(key, length, keyOf(known)))
      return known;
  }
  const keyBytes = (length + 8) & ~7;
  const bytes = offsetof<Term>() + keyBytes;
  if (free + bytes + 16 > freeEnd) {
    const chunk = max<usize>(CHUNK_BYTES, bytes + 16);
    free = allocate(chunk);
    freeEnd = free + chunk;
  }
  const term = changetype<Term>(free);
  free += bytes;
  term.id = termCount++;
  term.field = field;
  term.lastDoc = -1;
  copyLoosely(keyOf(term), key, keyBytes);
  store<Term>(addresses + (term.id << 2), term);
  store<u32>(slots + (slot << 3), hash);
  store<Term>(slots + (slot << 3), term, 4);
  return term;
}
