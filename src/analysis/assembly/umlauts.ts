// UmlautFilter's work.
import { SCRATCH, TOKEN_BYTES, TOKENS } from '../batch/layout';
import { FLAG_ALIAS, FLAG_RESTART, FLAG_UMLAUT, FLAG_WHOLE } from '../core/flags';
import { addressOfUnit, copyToken, counts, tokenAt } from './batch';
import { Token } from './token';

const DIAERESIS = 0x308;
const RING = 0x30a;

export function spellOutUmlauts(): void {
  const total = counts().tokens;
  let count = 0;
  while (count < total && !(tokenAt(count).flags & FLAG_UMLAUT)) count++;
  const end = SCRATCH + (total - count) * TOKEN_BYTES;
  memory.copy(SCRATCH, TOKENS + count * TOKEN_BYTES, end - SCRATCH);
  for (let at = SCRATCH; at < end; at += TOKEN_BYTES) {
    const source = changetype<Token>(at);
    const flagged = source.flags & FLAG_UMLAUT;
    source.flags &= ~FLAG_UMLAUT;
    copyToken(source, tokenAt(count++));
    if (flagged && spellOut(source)) copyToken(source, tokenAt(count++));
  }
  counts().tokens = count;
}

/** Turns the token into its other spelling, if it has one. */
function spellOut(token: Token): bool {
  const start = counts().units;
  const end = token.term + token.length;
  let written = start;
  let changed = false;
  for (let at = token.term; at < end; at++) {
    const unit = unitAt(at, end);
    const next = unitAt(at + 1, end);
    const marked = next === DIAERESIS || next === RING;
    const pair = pairFor(marked ? composed(unit, next) : unit);
    // With one more accent, it is another letter.
    if (pair === 0 || isAccent(marked ? unitAt(at + 2, end) : next)) {
      store<u16>(addressOfUnit(written++), unit);
      continue;
    }
    store<u16>(addressOfUnit(written++), pair >> 8);
    store<u16>(addressOfUnit(written++), pair & 0xff);
    at += i32(marked);
    changed = true;
  }
  if (!changed) return false;
  counts().units = written;
  token.term = start;
  token.length = written - start;
  token.increment = 0;
  token.flags = (token.flags & ~(FLAG_RESTART | FLAG_WHOLE)) | FLAG_ALIAS;
  return true;
}

function unitAt(at: i32, end: i32): i32 {
  return at < end ? load<u16>(addressOfUnit(at)) : 0;
}

function isAccent(unit: i32): bool {
  return <u32>(unit - 0x300) < 0x70;
}

function composed(unit: i32, mark: i32): i32 {
  const letter = unit | 0x20;
  if (mark === RING) return letter === 0x61 ? 0xe5 : 0;
  return letter === 0x61 ? 0xe4 : letter === 0x6f ? 0xf6 : letter === 0x75 ? 0xfc : 0;
}

/** Two ASCII letters in one number, or 0. */
function pairFor(unit: i32): i32 {
  const letter = unit | 0x20;
  if (letter === 0xe4) return 0x6165;
  if (letter === 0xf6 || letter === 0xf8) return 0x6f65;
  if (letter === 0xfc) return 0x7565;
  // The sign for ångström is the letter.
  return letter === 0xe5 || unit === 0x212b ? 0x6161 : 0;
}
