// A record for each term of each stretch, in the order of their coming, in a chain of chunks. Only the flush sorts them.
//
//   record: | term's id, 4 bytes | doc | freq | length of the positions | positions, as postings.ts stores them |
//   link:   | -1, 4 bytes | address of the next chunk, or 0 |
import { allocate, writeVarint } from './heap';

const CHUNK_BYTES = 1 << 18;
const LINK = -1;
/** For a record's other parts, and a link. */
const OVERHEAD = 40;

export let recordCount = 0;
export let logBytes: usize = 0;
let first: usize = 0;
let free: usize = 0;
let freeEnd: usize = 0;

export function clearLog(): void {
  recordCount = 0;
  logBytes = 0;
  first = free = allocate(8);
  freeEnd = free + 8;
  writeLink(0);
}

export function unusedLogBytes(): usize {
  return freeEnd - free;
}

function writeLink(chunk: usize): void {
  store<i32>(free, LINK);
  store<usize>(free, chunk, 4);
}

/** Returns where up to `mostBytes` of positions go. */
export function startRecord(id: i32, doc: i32, freq: i32, mostBytes: usize): usize {
  if (free + mostBytes + OVERHEAD > freeEnd) {
    const bytes = max<usize>(CHUNK_BYTES, mostBytes + OVERHEAD);
    const chunk = allocate(bytes);
    writeLink(chunk);
    free = chunk;
    freeEnd = chunk + bytes;
  }
  store<i32>(free, id);
  // One byte is left for the length.
  return writeVarint(writeVarint(free + 4, doc), freq) + 1;
}

export function endRecord(start: usize, end: usize): void {
  const bytes = <u32>(end - start);
  if (bytes < 128) {
    store<u8>(start - 1, bytes);
  } else {
    const more = (31 - clz(bytes)) / 7;
    memory.copy(start + more, start, bytes);
    writeVarint(start - 1, bytes);
    end += more;
  }
  logBytes += bytes;
  recordCount++;
  free = end;
  writeLink(0);
}

// The record that was last read.
export let doc = 0;
export let freq = 0;
export let positionBytes: usize = 0;
export let positions: usize = 0;

export function readRecord(record: usize): void {
  positions = record + 4;
  doc = readVarint();
  freq = readVarint();
  positionBytes = readVarint();
}

function readVarint(): u32 {
  let byte = <u32>load<u8>(positions++);
  let value = byte & 127;
  for (let shift = 7; byte > 127; shift += 7) {
    byte = load<u8>(positions++);
    value |= (byte & 127) << shift;
  }
  return value;
}

function pastLinks(at: usize): usize {
  while (at !== 0 && load<i32>(at) === LINK) at = load<usize>(at, 4);
  return at;
}

/** Both give 0 at the end. */
export function firstRecord(): usize {
  return pastLinks(first);
}

export function recordAfter(record: usize): usize {
  readRecord(record);
  return pastLinks(positions + positionBytes);
}
