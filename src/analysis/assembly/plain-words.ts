// WordTokenizer's way with the commonest words: ASCII letters and digits with single underscores, which no sign
// carries on and which start no span. The text becomes bitmaps, with a bit for each character, so a word costs no loop.
import { BITMAPS, FULL_TOKENS, TEXT, TEXT_STEP, TYPE_NUMBER, TYPE_WORD } from '../batch/layout';
import { FLAG_COMPOUND, FLAG_FOLDED, FLAG_RESTART, FLAG_WHOLE } from '../core/flags';
import { MAX_ACRONYM, MAX_LOCAL_PART } from '../words/span-limits';
import { addressOfUnit, counts, tokenAt } from './batch';
import { mayStartName } from './names';
import { mayBeGrouped, mayStartFigure } from './numbers';

const BITMAP_BYTES = TEXT_STEP / 4;
/** Letters, digits, and whatever is beyond ASCII. */
const STARTS = BITMAPS;
/** ASCII letters, digits and underscores. */
const INSIDE = STARTS + BITMAP_BYTES;
const UPPERS = INSIDE + BITMAP_BYTES;
const LOWERS = UPPERS + BITMAP_BYTES;
const DIGITS = LOWERS + BITMAP_BYTES;
const AT_SIGNS = DIGITS + BITMAP_BYTES;

/** One read of a bitmap gives at least so many bits. */
const SURE_BITS = 56;

function bitsFrom(bitmap: i32, at: i32): u64 {
  return load<u64>(bitmap + (at >> 3)) >> (at & 7);
}

function within(bytes: v128, first: i8, last: i8): v128 {
  return v128.and(i8x16.gt_s(bytes, i8x16.splat(first - 1)), i8x16.lt_s(bytes, i8x16.splat(last + 1)));
}

/** Takes in the `length` bytes at TEXT. They also become the batch's first units, of which the terms are slices. */
export function loadText(length: i32): void {
  memory.fill(TEXT + length, 0, 2 * MAX_LOCAL_PART);
  for (let at = 0; at < length + MAX_LOCAL_PART; at += 16) {
    const bytes = v128.load(TEXT + at);
    v128.store(addressOfUnit(at), i16x8.extend_low_i8x16_u(bytes));
    v128.store(addressOfUnit(at), i16x8.extend_high_i8x16_u(bytes), 16);
    const uppers = i8x16.bitmask(within(bytes, 0x41, 0x5a));
    const lowers = i8x16.bitmask(within(bytes, 0x61, 0x7a));
    const digits = i8x16.bitmask(within(bytes, 0x30, 0x39));
    const byte = at >> 3;
    store<u16>(byte, uppers | lowers | digits | i8x16.bitmask(bytes), STARTS);
    store<u16>(byte, uppers | lowers | digits | i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0x5f))), INSIDE);
    store<u16>(byte, uppers, UPPERS);
    store<u16>(byte, lowers, LOWERS);
    store<u16>(byte, digits, DIGITS);
    store<u16>(byte, i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0x40))), AT_SIGNS);
  }
  counts().units = length;
}

/** By the byte after a word, 1 unless it is sure to end it and to start no address. */
const SIGNS = memory.data(256);
memory.fill(SIGNS + 128, 1, 128);
const DOUBTFUL: StaticArray<u8> = [0x23, 0x25, 0x27, 0x2b, 0x2d, 0x2e, 0x3a, 0x40];
for (let n = 0; n < DOUBTFUL.length; n++) store<u8>(SIGNS + unchecked(DOUBTFUL[n]), 1);

/** For a word before one of # % ' + - . : @ or a character beyond ASCII. */
function needsCloserLook(start: i32, end: i32, findsSpans: bool): bool {
  const sign = <i32>load<u8>(end, TEXT);
  const next = <i32>load<u8>(end, TEXT + 1);
  if (sign === 0x2d) return next !== 0x3e;
  if (sign === 0x2e && (<u32>(next - 0x30) < 10 || next > 127)) return true;
  // Only C++ and its like go on with a plus, and a percent sign carries on no word.
  const first = (<i32>load<u8>(start, TEXT)) | 0x20;
  const mayBeSigned = end - start === 1 && (first === 0x63 || first === 0x67);
  const endsWord = sign === 0x2e || sign === 0x3a || sign === 0x25 || (sign === 0x2b && !mayBeSigned);
  if (!endsWord) return true;
  if (!findsSpans || next <= 0x20) return false;
  const nearAtSign = (bitsFrom(AT_SIGNS, start) | (bitsFrom(AT_SIGNS, start + SURE_BITS) & 0xffff)) !== 0;
  return nearAtSign || next === 0x2f || (load<u8>(end, TEXT - 1) | 0x20) === 0x77;
}

/** Adds the words that start from `at` on and before `limit`. Returns where it met one that is not plain, or stopped. */
export function addPlainWords(at: i32, limit: i32, base: i32, findsSpans: bool, findsFigures: bool): i32 {
  let count = counts().tokens;
  while (count < FULL_TOKENS) {
    const starts = bitsFrom(STARTS, at);
    const next = at + (starts === 0 ? SURE_BITS : <i32>ctz(starts));
    if (next >= limit) {
      at = max(at, limit);
      break;
    }
    at = next;
    if (starts === 0) continue;

    const length = <i32>ctz(~bitsFrom(INSIDE, at));
    if (<u32>(length - 1) >= <u32>SURE_BITS) break;
    const end = at + length;
    const word = ((<u64>1) << length) - 1;
    const uppers = bitsFrom(UPPERS, at) & word;
    const lowers = bitsFrom(LOWERS, at) & word;
    const digits = bitsFrom(DIGITS, at) & word;
    const underscores = word & ~(uppers | lowers | digits);
    if ((underscores & ((underscores | (word + 1)) >> 1)) !== 0) break;
    if (load<u8>(SIGNS + load<u8>(end, TEXT)) && needsCloserLook(at, end, findsSpans)) break;
    if (digits !== 0) {
      if (digits === word && length <= 3 && mayBeGrouped(end)) break;
      if (findsFigures && mayStartFigure(at, length, digits, uppers, underscores)) break;
    }

    // With `&` and not `&&`, since the processor could not foresee these branches.
    const hasLowers = i32(lowers !== 0);
    const mayBeName = (<i32>uppers) & i32((digits | underscores) === 0) & (hasLowers | i32(length <= MAX_ACRONYM));
    if (mayBeName & i32(findsSpans) && mayStartName(at, end, lowers !== 0)) break;
    const mixesCase = i32(uppers > 1) & hasLowers;
    const mixesDigits = i32(digits !== 0) & i32(digits !== word) & i32(length > 3);
    const isCompound = i32(underscores !== 0) | mixesCase | mixesDigits;

    const token = tokenAt(count++);
    token.term = at;
    token.length = length;
    token.start = base + at;
    token.end = base + end;
    token.increment = token.positionLength = 1;
    token.flags = FLAG_RESTART | FLAG_WHOLE | (isCompound * FLAG_COMPOUND) | (i32(uppers === 0) * FLAG_FOLDED);
    token.type = select(TYPE_WORD, TYPE_NUMBER, (uppers | lowers) !== 0);
    at = end;
  }
  counts().tokens = count;
  return at;
}
