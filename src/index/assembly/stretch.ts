// A stretch is one document's tokens, or some of them. They are grouped by term in a table that fits in the cache,
// so the segment's large table, where every look is a cache miss, is visited once for a term and not for each token.
import { Token } from '../../analysis/assembly/token';
import { TOKEN_BYTES } from '../../analysis/batch/layout';
import { FLAG_RESTART } from '../../analysis/core/flags';
import { CHECKPOINT_POSITIONS, MAX_POSITION, ROWS, UNITS } from '../write/pool-layout';
import { allocate, allocateZeros, keepTouched, writeVarint } from './heap';
import { hashKey, MOST_KEY_BYTES, sameKey, writeKey } from './keys';
import { endRecord, startRecord } from './log';
import { intern, likelyTerm, reserveTerms, Term, touchSlot } from './terms';

/** Its key follows it. */
@unmanaged
class StretchTerm {
  hash: u32;
  field: i32;
  keyLength: i32;
  slot: usize;
  /** 0 in a field without positions. */
  freq: i32;
  first: Occurrence;
  last: Occurrence;
  likely: usize;
  /** At most so many bytes encode its payloads. */
  payloadBytes: usize;
}

@unmanaged
class Occurrence {
  next: Occurrence;
  position: i32;
  length: i32;
  /** The address of | length | bytes |, or 0. */
  payload: usize;
}

const MOST_OCCURRENCES = 1 << 15;
const MOST_TERMS = 1 << 13;
const SLOT_BITS = 14;
const TERMS_BYTES = MOST_TERMS * 72;

const SLOTS = allocateZeros(4 << SLOT_BITS);
const LIST = allocate(4 * MOST_TERMS);
const OCCURRENCES = allocate(MOST_OCCURRENCES * offsetof<Occurrence>());
const OCCURRENCES_END = OCCURRENCES + MOST_OCCURRENCES * offsetof<Occurrence>();
const TERMS = allocate(TERMS_BYTES + offsetof<StretchTerm>() + MOST_KEY_BYTES);

let stretchDoc = -1;
let count = 0;
let freeTerm = TERMS;
let freeOccurrence = OCCURRENCES;

/** `addTokens` leaves so many pairs of | position | offset | at ROWS. */
export let checkpointCount = 0;

function keyOf(term: StretchTerm): usize {
  return changetype<usize>(term) + offsetof<StretchTerm>();
}

function termAt(index: i32): StretchTerm {
  return load<StretchTerm>(LIST + (index << 2));
}

/** Takes the tokens at ROWS, the last with the payload. `position` is that of the token before; returns the last's. */
export function addTokens(
  tokens: i32,
  field: i32,
  hasPositions: bool,
  doc: i32,
  position: i32,
  nextCheckpoint: i32,
  payload: usize,
): i32 {
  if (doc !== stretchDoc) endStretch();
  stretchDoc = doc;
  checkpointCount = 0;
  for (let index = 0; index < tokens; index++) {
    const token = changetype<Token>(ROWS + index * TOKEN_BYTES);
    position = max(0, min(position + min(token.increment, MAX_POSITION), MAX_POSITION));
    const full =
      i32(count === MOST_TERMS) | i32(freeTerm >= TERMS + TERMS_BYTES) | i32(freeOccurrence === OCCURRENCES_END);
    if (full) endStretch();
    const term = find(token, field);
    if (hasPositions) {
      const occurrence = changetype<Occurrence>(freeOccurrence);
      freeOccurrence += offsetof<Occurrence>();
      occurrence.position = position;
      occurrence.length = token.positionLength;
      occurrence.payload = 0;
      term.last.next = occurrence;
      term.last = occurrence;
      term.freq++;
      if (payload !== 0 && index === tokens - 1) {
        occurrence.payload = payload;
        term.payloadBytes += 2 * load<u32>(payload) + 5;
      }
    }
    if (position >= nextCheckpoint && token.flags & FLAG_RESTART) {
      const offset = token.start;
      store<i32>(checkpointCount << 3, position, ROWS);
      store<i32>(checkpointCount++ << 3, offset, ROWS + 4);
      nextCheckpoint = position + CHECKPOINT_POSITIONS;
    }
  }
  return position;
}

function find(token: Token, field: i32): StretchTerm {
  // The key is written where it will stay if the term is new.
  const fresh = changetype<StretchTerm>(freeTerm);
  const length = writeKey(keyOf(fresh), UNITS + (token.term << 1), token.length);
  const hash = hashKey(keyOf(fresh), length, field);
  let slot = hash >> (32 - SLOT_BITS);
  for (
    let address: usize;
    (address = load<usize>(SLOTS + (slot << 2))) !== 0;
    slot = (slot + 1) & ((1 << SLOT_BITS) - 1)
  ) {
    const known = changetype<StretchTerm>(address);
    if (known.hash === hash && known.field === field && sameKey(keyOf(fresh), length, keyOf(known))) return known;
  }
  fresh.hash = hash;
  fresh.field = field;
  fresh.keyLength = length;
  fresh.slot = SLOTS + (slot << 2);
  fresh.freq = 0;
  fresh.payloadBytes = 0;
  // So the first occurrence is linked like any other: `first` serves as a `next`.
  fresh.last = changetype<Occurrence>(freeTerm + offsetof<StretchTerm>('first'));
  store<StretchTerm>(fresh.slot, fresh);
  store<StretchTerm>(LIST + (count++ << 2), fresh);
  freeTerm = keyOf(fresh) + ((length + 16) & ~15);
  return fresh;
}

/** So many terms are looked up together, which lets the processor wait for their memory all at once. */
const TOGETHER = 64;

/** Moves the stretch into the log. */
export function endStretch(): void {
  const terms = count;
  // Emptied first, so that running out of memory leaves nothing behind for the next document.
  clearStretch();
  reserveTerms(terms);
  for (let start = 0; start < terms; start += TOGETHER) {
    const end = min(terms, start + TOGETHER);
    let sum = 0;
    for (let n = start; n < end; n++) sum ^= touchSlot(termAt(n).hash);
    for (let n = start; n < end; n++) termAt(n).likely = likelyTerm(termAt(n).hash);
    for (let n = start; n < end; n++) sum ^= load<i32>(termAt(n).likely) ^ load<i32>(termAt(n).likely, 32);
    keepTouched(sum);
    for (let n = start; n < end; n++) {
      const own = termAt(n);
      logTerm(own, intern(own.hash, own.field, keyOf(own), own.keyLength));
    }
  }
}

export function clearStretch(): void {
  for (let n = 0; n < count; n++) store<usize>(termAt(n).slot, 0);
  count = 0;
  freeTerm = TERMS;
  freeOccurrence = OCCURRENCES;
}

function logTerm(own: StretchTerm, term: Term): void {
  const goesOn = term.lastDoc === stretchDoc;
  if (goesOn && own.freq === 0) return;
  let position = goesOn ? term.lastPosition : 0;
  let length = goesOn ? term.lastLength : 1;
  const start = startRecord(term.id, stretchDoc, max(own.freq, 1), 10 * own.freq + own.payloadBytes);
  let at = start;
  for (let left = own.freq, occurrence = own.first; left > 0; left--, occurrence = occurrence.next) {
    const payload = occurrence.payload;
    const more = i32(occurrence.length !== length) | i32(payload !== 0);
    at = writeVarint(at, ((occurrence.position - position + 1) << 1) | more);
    position = occurrence.position;
    if (!more) continue;
    length = occurrence.length;
    at = writeVarint(at, (length << 1) | i32(payload !== 0));
    if (payload !== 0) at = writePayload(at, payload);
  }
  endRecord(start, at);
  term.lastDoc = stretchDoc;
  term.lastPosition = position;
  term.lastLength = length;
}

function writePayload(at: usize, payload: usize): usize {
  const length = load<u32>(payload);
  at = writeVarint(at, length + 1);
  for (let n: u32 = 0; n < length; n++) at = writeVarint(at, <u32>load<u8>(payload + n, 4) + 1);
  return at;
}
