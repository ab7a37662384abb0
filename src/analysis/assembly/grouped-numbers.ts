// The terms of a number with thousands separators. One that may be a list is an ordinary compound:
//
//     4,812.60    4812.60  4812  4,  812,  60,     all at one position
//     [4,812]     4812/2  4  812
//
// The comma keeps a group out of phrases, so that 812.60 does not find 4,812.60, and 812 still does.
import { FLAG_ALIAS, FLAG_COMPOUND, FLAG_ONE_NUMBER, FLAG_RESTART, FLAG_WHOLE } from '../core/flags';
import { addressOfUnit, copyToken, counts, tokenAt } from './batch';
import { Token } from './token';

const COMMA = 0x2c;
const FULL_STOP = 0x2e;
const ZERO = 0x30;

function unitAt(at: i32): i32 {
  return load<u16>(addressOfUnit(at));
}

function append(unit: i32): void {
  store<u16>(addressOfUnit(counts().units++), unit);
}

function digitsEnd(from: i32, end: i32): i32 {
  while (from < end && <u32>(unitAt(from) - ZERO) < 10) from++;
  return from;
}

function derive(source: Token, index: i32, term: i32, length: i32, flags: i32): Token {
  const token = tokenAt(index);
  copyToken(source, token);
  token.term = term;
  token.length = length;
  token.increment = 0;
  token.flags = (source.flags & ~(FLAG_COMPOUND | FLAG_RESTART | FLAG_WHOLE)) | flags;
  return token;
}

/** Writes tokens from the index `count` on, and returns the new count. */
export function expandNumber(source: Token, count: i32): i32 {
  const end = source.term + source.length;
  const joined = counts().units;
  const separator = unitAt(digitsEnd(source.term, end));
  let integerLength = 0;
  for (let at = source.term; at < end; at++) {
    if (digitsEnd(at, at + 1) > at) append(unitAt(at));
    else if (unitAt(at) !== separator) {
      integerLength = counts().units - joined;
      append(FULL_STOP);
    }
  }
  const whole = derive(source, count++, joined, counts().units - joined, source.flags & ~FLAG_COMPOUND);
  whole.increment = source.increment;
  const stacked = (source.flags & FLAG_ONE_NUMBER) !== 0;
  if (stacked && integerLength > 0) derive(source, count++, joined, integerLength, FLAG_ALIAS);

  const aligned = source.end - source.start === source.length;
  for (let at = source.term, stop = 0, groups = 0; at < end; at = stop + 1) {
    stop = digitsEnd(at, end);
    if (stop === at || (stacked && unitAt(at) === ZERO)) continue;
    if (stacked) {
      derive(source, count++, counts().units, stop - at + 1, FLAG_ALIAS);
      for (let digit = at; digit < stop; digit++) append(unitAt(digit));
      append(COMMA);
      continue;
    }
    const part = derive(source, count++, at, stop - at, 0);
    part.increment = i32(groups > 0);
    whole.positionLength = ++groups;
    if (aligned) part.start = source.start + at - source.term;
    if (aligned) part.end = part.start + part.length;
  }
  return count;
}
