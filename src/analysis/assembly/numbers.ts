// Most numbers in source code are plain words, and the kernel keeps those to itself. Here false is certain, and
// words/grouped-number.ts and figures/ judge the others.
import { MONEY_WORDS, TEXT } from '../batch/layout';

const SPACE = 0x20;
const DOLLAR = 0x24;
const COMMA = 0x2c;
const HYPHEN = 0x2d;
const FULL_STOP = 0x2e;
const SHORTEST_PHONE = 7;
/** As in `(202) - (555)`. */
const LONGEST_GAP = 5;
const SHORTEST_IBAN = 15;
/** As far as `followsCurrency` looks back. */
const LOOKBEHIND = 6;

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

function isDigit(at: i32): bool {
  return <u32>(byteAt(at) - 0x30) < 10;
}

/** From 1 to 26, or 0. */
function letterAt(at: i32): i32 {
  const letter = (byteAt(at) | 0x20) - 0x60;
  return <u32>(letter - 1) < 26 ? letter : 0;
}

/** For a word of up to three digits. */
export function mayBeGrouped(end: i32): bool {
  const sign = byteAt(end);
  if ((sign !== COMMA && sign !== SPACE) || !isDigit(end + 1) || !isDigit(end + 2)) return false;
  return isDigit(end + 3) ? !isDigit(end + 4) : sign === COMMA && byteAt(end + 3) === COMMA;
}

/** By its first three letters. */
function mayBeMoneyWord(at: i32): bool {
  const second = letterAt(at + 1);
  const key = (letterAt(at) << 10) | (second << 5) | (second === 0 ? 0 : letterAt(at + 2));
  return ((load<u8>(key >> 3, MONEY_WORDS) >> (key & 7)) & 1) !== 0;
}

function mayBeCurrencySign(at: i32): bool {
  return byteAt(at) === DOLLAR || byteAt(at) > 127;
}

function followsCurrency(start: i32): bool {
  if (start < LOOKBEHIND) return true;
  let last = start - 1 - i32(byteAt(start - 1) === SPACE);
  if (mayBeCurrencySign(last)) return true;
  last -= i32(byteAt(last) === FULL_STOP);
  return letterAt(last) !== 0 && mayBeMoneyWord(letterAt(last - 2) !== 0 ? last - 2 : last - 1);
}

function precedesCurrency(start: i32): bool {
  let at = start;
  while (isDigit(at)) at++;
  if (byteAt(at) === COMMA || byteAt(at) === FULL_STOP) {
    if (byteAt(at + 1) === HYPHEN || byteAt(at + 1) > 127) return true;
    if (!isDigit(at + 1)) return false;
    for (at++; isDigit(at) && at < start + 64;) at++;
  }
  at += i32(byteAt(at) === SPACE);
  return mayBeCurrencySign(at) || mayBeMoneyWord(at);
}

function mayBePhone(start: i32): bool {
  for (let at = start, digits = 0, gap = 0; gap <= LONGEST_GAP; at++) {
    const byte = byteAt(at);
    if (isDigit(at)) {
      if (++digits === SHORTEST_PHONE) return true;
      gap = 0;
    } else if (byte > 127) return true;
    else if (byte === SPACE || <u32>(byte - HYPHEN) < 3 || (byte | 1) === 0x29) gap++;
    else break;
  }
  return false;
}

/** For a word with a digit. `digits` has a bit for each, and so have the other two. */
export function mayStartFigure(start: i32, length: i32, digits: u64, uppers: u64, underscores: u64): bool {
  if (digits & 1) return mayBePhone(start) || precedesCurrency(start) || followsCurrency(start);
  const mayBeWholeIban = length >= SHORTEST_IBAN && ctz(underscores) >= <u64>SHORTEST_IBAN;
  if ((digits & 15) === 12 && (mayBeWholeIban || (length === 4 && uppers === 3))) return true;
  return ((digits & 15) === 8 || (digits & 7) === 4) && mayBeMoneyWord(start);
}
