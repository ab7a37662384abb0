// The parts of one compound. Parts that no visible sign divides form a group:
//
//     McDonald-Smith     parts: Mc, Donald, Smith     groups: McDonald, Smith
import { CLASSES, MAX_TERM_LENGTH, SCRATCH, TOKEN_BYTES, TOKEN_ROOM, UNITS } from '../batch/layout';
import { ALPHANUMERIC, DIGIT, LETTER, LOWER, MARK, UPPER } from '../words/classes';
import { Token } from './token';

// Unicode's tables stay with the browser. These are asked only about characters beyond ASCII.
declare function classOfUnit(at: i32, end: i32): i32;
declare function plainSign(unit: i32): i32;
declare function isLineBreak(unit: i32): bool;

/** So many letters next to digits are a word (`report2024`); fewer are a code (`x86`, `i2c`). */
const MIN_LETTERS = 3;
/** So many digits are a number of their own beside any letters (`RE4471`). */
const MIN_DIGITS = 4;
/** A run that changes between letters and digits more often is a hash or a key, and has no parts. */
const MAX_CHANGES = 4;
const FULL_STOP = 0x2e;
const UNDERSCORE = 0x5f;

@unmanaged
export class CompoundPart {
  /** Among the batch's units, where the parts stand joined. */
  start: i32;
  end: i32;
  /** Added to those, it gives a place in the compound. */
  shift: i32;
  /** For the first part of a group, how many parts the group has. For the others, 0. */
  groupSize: i32;
}

const PARTS = SCRATCH + TOKEN_ROOM * TOKEN_BYTES;
/** The class of each unit of the joined parts. */
const KINDS = PARTS + (MAX_TERM_LENGTH + 2) * 16;

export let partCount = 0;
/** The classes of all the characters in the parts. */
export let classes = 0;
/** A full stop stands between two parts. */
export let dotted = false;
let splitsReferences = false;
let group = 0;
let shift = 0;
let kinds = 0;

export function partAt(index: i32): CompoundPart {
  return changetype<CompoundPart>(PARTS + (index << 4));
}

function unitAt(at: i32): i32 {
  return load<u16>(at << 1, UNITS);
}

function kindAt(at: i32): i32 {
  return load<u8>(kinds + at);
}

/**
 * Writes the parts in a row from the unit `joined` on, without what divides them, and returns their end.
 * Full stops stay: `1.5` is not `15`.
 */
export function split(token: Token, joined: i32, references: bool): i32 {
  splitsReferences = references;
  const end = token.term + token.length;
  const kindsBase = (kinds = KINDS - joined);
  partCount = classes = 0;
  dotted = false;
  let newGroup = true;
  let written = joined;
  for (let at = token.term; at < end;) {
    const runStart = written;
    shift = at - token.term - written;
    const plain = plainRun(at, end, written);
    if (plain > 0) {
      if (newGroup) group = partCount;
      addPart(written, (written += plain));
      classes |= LETTER;
      newGroup = true;
      at += plain + 1;
      continue;
    }
    let seen = 0;
    for (; at < end; at++) {
      const unit = unitAt(at);
      const kind = unit < 128 ? <i32>load<u8>(unit, CLASSES) : classOfUnit(at, end);
      if (!(kind & (ALPHANUMERIC | MARK))) break;
      store<u8>(kindsBase + written, kind);
      store<u16>(written++ << 1, unit, UNITS);
      seen |= kind;
    }
    const sign = at < end ? unitAt(at++) : UNDERSCORE;
    const stop = sign !== UNDERSCORE && plainSign(sign) === FULL_STOP;
    if (seen & ALPHANUMERIC) {
      if (newGroup) group = partCount;
      // A short run without lower case has no parts: they take three letters and a digit.
      const tooShort = written - runStart <= MIN_LETTERS && !(seen & LOWER) && !stop;
      if (popcnt(seen) === 1 || tooShort) addPart(runStart, written);
      else splitRun(runStart, written, stop);
      classes |= seen;
      newGroup = true;
    } else {
      written = runStart;
    }
    if (stop) {
      dotted = true;
      store<u16>(written++ << 1, FULL_STOP, UNITS);
    } else if (sign !== UNDERSCORE && isLineBreak(sign)) {
      newGroup = false;
    }
  }
  return written;
}

/**
 * Most runs are a few ASCII letters of one case before an underscore or the end. Copies such a run to `to` and gives its
 * length, or else 0.
 */
function plainRun(at: i32, end: i32, to: i32): i32 {
  const low = v128.load(at << 1, UNITS);
  const high = v128.load(at << 1, UNITS + 16);
  v128.store(to << 1, low, UNITS);
  v128.store(to << 1, high, UNITS + 16);
  const first = i8x16.splat(<i8>(0x41 | (unitAt(at) & 0x20)));
  const letters = i8x16.lt_u(i8x16.sub(i8x16.narrow_i16x8_u(low, high), first), i8x16.splat(26));
  const length = min(ctz(~i8x16.bitmask(letters)), end - at);
  return at + length === end || unitAt(at + length) === UNDERSCORE ? length : 0;
}

function addPart(start: i32, end: i32): void {
  const part = partAt(partCount++);
  part.start = start;
  part.end = end;
  part.shift = shift;
  part.groupSize = 0;
  partAt(group).groupSize++;
}

function splitRun(start: i32, end: i32, beforeStop: bool): void {
  let partStart = start;
  if (!isCode(start, end)) {
    let before = kindAt(start);
    let letters = before & LETTER ? 1 : 0;
    // The v of v2.13.1 comes off, so that 2.13.1 finds it.
    if (beforeStop && (unitAt(start) | 0x20) === 0x76 && end > start + 1 && kindAt(start + 1) === DIGIT) {
      letters = MIN_LETTERS;
    }
    for (let at = start + 1; at < end; at++) {
      const kind = kindAt(at);
      if (kind === MARK) continue;
      if (
        startsPart(before, kind, letters, at, end) ||
        (splitsReferences && (before === DIGIT) !== (kind === DIGIT) && bordersNumber(start, at, end))
      ) {
        addPart(partStart, at);
        partStart = at;
        letters = 0;
      }
      letters = kind === DIGIT ? 0 : letters + 1;
      before = kind;
    }
  }
  addPart(partStart, end);
}

function startsPart(before: i32, kind: i32, lettersBefore: i32, at: i32, end: i32): bool {
  if (kind === DIGIT) return lettersBefore >= MIN_LETTERS;
  if (before === DIGIT) return follow(LETTER, MIN_LETTERS, at, end);
  if (kind !== UPPER) return false;
  // XMLParser has two parts, URLs has one.
  return before === LOWER || (before === UPPER && follow(LOWER, 2, at + 1, end));
}

/** Where letters meet digits: whether those are a reference's, or the letter is the T between a day and its time. */
function bordersNumber(start: i32, at: i32, end: i32): bool {
  const digitsFollow = kindAt(at) === DIGIT;
  if (digitsFollow ? follow(DIGIT, MIN_DIGITS, at, end) : digitsBefore(start, at, MIN_DIGITS)) return true;
  const letter = digitsFollow ? at - 1 : at;
  const isT = (unitAt(letter) | 0x20) === 0x74 && letter + 1 < end && kindAt(letter + 1) === DIGIT;
  return isT && digitsBefore(start, letter, 2) && follow(DIGIT, 2, letter + 1, end);
}

function digitsBefore(start: i32, at: i32, count: i32): bool {
  return at - count >= start && follow(DIGIT, count, at - count, at);
}

/** Whether `count` characters of these classes come next. */
function follow(wanted: i32, count: i32, from: i32, end: i32): bool {
  for (let at = from; at < end && kindAt(at) & (wanted | MARK); at++) {
    if (kindAt(at) !== MARK && --count === 0) return true;
  }
  return false;
}

/** Hexadecimal numbers, hashes and Base64 would only fill the index with scraps. */
function isCode(start: i32, end: i32): bool {
  if (unitAt(start) === 0x30 && (unitAt(start + 1) | 0x20) === 0x78) return true;
  let changes = 0;
  let beyondHexadecimal = 0;
  for (let at = start, wasDigit = kindAt(start) === DIGIT; at < end; at++) {
    const isDigit = kindAt(at) === DIGIT;
    changes += i32(isDigit !== wasDigit);
    beyondHexadecimal |= i32(!isDigit) & i32((unitAt(at) | 0x20) > 0x66);
    wasDigit = isDigit;
  }
  return changes > (beyondHexadecimal ? MAX_CHANGES : 1);
}
