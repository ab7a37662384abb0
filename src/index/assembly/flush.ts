// Turns the log into postings and positions, term by term. It changes neither terms nor log, so it can start again.
import { ROWS, TERM_ROW_INTS, UNITS } from '../write/pool-layout';
import { allocate, allocateZeros, copyLoosely, keepTouched, writeVarint } from './heap';
import { readKey } from './keys';
import {
  doc,
  firstRecord,
  freq,
  logBytes,
  positionBytes,
  positions,
  readRecord,
  recordAfter,
  recordCount,
} from './log';
import { Item, sortTerms } from './sort';
import { offer, startTopTerms, weightOf } from './top-terms';
import { keyOf, termCount } from './terms';

/** One call of `writeTerms` stops past any of these. */
const MOST_BYTES = 1 << 19;
const MOST_ROWS = 1 << 12;
const MOST_UNITS = 1 << 16;
/** So many terms and records are brought into the cache before their turn. */
const AHEAD = 64;

let docMap: usize = 0;
let docCount = 0;
/** After the sort, an item's prefix is where its records end in `order`. */
let items: usize = 0;
/** The records' addresses, by term and then by document. */
let order: usize = 0;
/** The term at hand: | doc | freq | position bytes | for each of its documents. */
let postings: usize = 0;
let rank = 0;
let cursor: usize = 0;
let touched: usize = 0;
let choosesTop = false;

// What `writeTerms` has written.
export let postingsStart: usize = 0;
export let postingsEnd: usize = 0;
export let positionsStart: usize = 0;
export let positionsEnd: usize = 0;

function itemAt(index: i32): Item {
  return changetype<Item>(items + (index << 4));
}

/** `map` holds each document's final number, or -1. */
export function startFlush(map: usize, keptDocs: i32): void {
  docMap = map;
  docCount = keptDocs;
  items = sortTerms();
  cursor = touched = order = allocate((<i64>recordCount) << 2);
  const places = allocateZeros((<i64>termCount) << 2);
  passOverLog(places, false);
  for (let n = 0, end = order; n < termCount; n++) {
    const place = places + (itemAt(n).id << 2);
    const bytes = load<usize>(place);
    store<usize>(place, end);
    itemAt(n).prefix = end += bytes;
  }
  passOverLog(places, true);
  rank = 0;
  postings = allocate(<i64>docCount * 12);
  postingsStart = allocate(MOST_BYTES + <i64>docCount * 15 + 16);
  // Room for the worst. What is not written to costs nothing.
  positionsStart = allocate(<i64>logBytes + 16);
}

/** The first pass counts each term's records, and the second puts them in their places. */
function passOverLog(places: usize, put: bool): void {
  for (let record = firstRecord(); record !== 0;) record = passOverSome(record, places, put);
}

/** A loop that is called often runs optimised sooner. */
function passOverSome(record: usize, places: usize, put: bool): usize {
  for (let n = 0; n < 4096 && record !== 0; n++, record = recordAfter(record)) {
    const place = places + (load<i32>(record) << 2);
    if (put) store<usize>(load<usize>(place), record);
    store<usize>(place, load<usize>(place) + 4);
  }
  return record;
}

/** Fields come in the order of their numbers. With a limit, each document's top terms are chosen on the way. */
export function startField(vectorLimit: i32): usize {
  choosesTop = vectorLimit > 0;
  return choosesTop ? startTopTerms(docCount, vectorLimit) : 0;
}

/** Writes some of the field's terms, with a row each, and returns how many. None means that the field is done. */
export function writeTerms(field: i32): i32 {
  postingsEnd = postingsStart;
  positionsEnd = positionsStart;
  let rows = 0;
  let units = 0;
  for (; rank < termCount && itemAt(rank).term.field === field; rank++) {
    const bytes = <i32>(postingsEnd - postingsStart + positionsEnd - positionsStart);
    if (rows === MOST_ROWS || units > MOST_UNITS || bytes > MOST_BYTES) break;
    touchAhead();
    const positionsBefore = positionsEnd;
    const docFreq = gather(<usize>itemAt(rank).prefix);
    if (docFreq === 0) continue;
    const length = readTerm(rank, units);
    const row = ROWS + rows++ * TERM_ROW_INTS * 4;
    store<i32>(row, units);
    store<i32>(row, length, 4);
    store<i32>(row, docFreq, 8);
    store<i32>(row, writePostings(docFreq), 12);
    store<i32>(row, positionsEnd - positionsBefore, 16);
    if (choosesTop) offerTerm(docFreq, weightOf(load<u16>(units << 1, UNITS), length, docFreq, docCount));
    units += length;
  }
  return rows;
}

/** Spells out a sorted term among the units, from `start` on, and returns its length. */
export function readTerm(index: i32, start: i32): i32 {
  return readKey(keyOf(itemAt(index).term), UNITS + (start << 1));
}

function touchAhead(): void {
  let sum = 0;
  if (rank % AHEAD === 0) {
    for (let n = rank, end = min(termCount, rank + AHEAD + 1); n < end; n++)
      sum ^= itemAt(n).term.field ^ load<i32>(keyOf(itemAt(n).term), 16);
  }
  if (touched < <usize>itemAt(rank).prefix) {
    const end = min(order + (recordCount << 2), <usize>itemAt(rank).prefix + 4 * AHEAD);
    for (; touched < end; touched += 4) sum ^= load<i32>(load<usize>(touched), 4);
  }
  keepTouched(sum);
}

/** Copies out the positions of the records up to `end`, and lists their documents. Returns how many there are. */
function gather(end: usize): i32 {
  let count = 0;
  for (let last = -1; cursor < end; cursor += 4) {
    readRecord(load<usize>(cursor));
    const mapped = load<i32>(docMap + (doc << 2));
    if (mapped < 0) continue;
    copyLoosely(positionsEnd, positions, positionBytes);
    positionsEnd += positionBytes;
    // A long document has a record for each of its stretches.
    const goesOn = mapped === last;
    const posting = postings + (goesOn ? count - 1 : count++) * 12;
    store<i32>(posting, (last = mapped));
    store<i32>(posting, freq + (goesOn ? load<i32>(posting, 4) : 0), 4);
    store<i32>(posting, <i32>positionBytes + (goesOn ? load<i32>(posting, 8) : 0), 8);
  }
  return count;
}

/** As `writePosting` in postings.ts does for a merge. Returns their length. */
function writePostings(count: i32): i32 {
  const start = postingsEnd;
  let at = start;
  for (let posting = postings, last = 0; count-- > 0; posting += 12) {
    const step = load<i32>(posting) - last;
    const times = load<i32>(posting, 4);
    const bytes = load<i32>(posting, 8);
    last += step;
    if (times === 1 && bytes <= 3) {
      at = writeVarint(at, step * 4 + max(bytes - 1, 0));
      continue;
    }
    const extra = bytes - times;
    at = writeVarint(writeVarint(at, step * 4 + 3), (times - 1) * 16 + min(extra, 15));
    if (extra >= 15) at = writeVarint(at, extra - 15);
  }
  postingsEnd = at;
  return <i32>(at - start);
}

function offerTerm(count: i32, weight: f64): void {
  if (weight <= 0) return;
  for (let posting = postings; count-- > 0; posting += 12)
    offer(load<i32>(posting), rank, load<i32>(posting, 4), weight);
}
