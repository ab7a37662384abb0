// Most capitals start no name, and the kernel keeps those words to itself. `nameEnd` in spans.ts judges the others.
import { TEXT } from '../batch/layout';

const SPACE = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const COMMA = 0x2c;
const FULL_STOP = 0x2e;

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

function mayBeLower(byte: i32): bool {
  return <u32>(byte - 0x61) < 26 || byte > 127;
}

function mayBeLetter(byte: i32): bool {
  return mayBeLower(byte | 0x20);
}

function mayHaveNextWord(end: i32): bool {
  const gap = byteAt(end);
  return gap === FULL_STOP || gap === RETURN || ((gap === SPACE || gap === LINE_FEED) && mayBeLetter(byteAt(end + 1)));
}

function mayBeInsideSentence(start: i32, hasLowers: bool): bool {
  if (start < 2) return true;
  const gap = byteAt(start - 1);
  if (gap !== SPACE && gap !== TAB && gap !== LINE_FEED && gap < 128) return false;
  const before = byteAt(start - 2);
  return mayBeLower(before) || before === RETURN || (before === COMMA && hasLowers);
}

/** Capitals alone need prose after them too. */
function mayEndInProse(end: i32): bool {
  const after = byteAt(end);
  return after === COMMA || after === 0x21 || after === 0x3f || after === 0;
}

/** For a capitalised word of ASCII letters. False is certain. */
export function mayStartName(start: i32, end: i32, hasLowers: bool): bool {
  return mayHaveNextWord(end) || (mayBeInsideSentence(start, hasLowers) && (hasLowers || mayEndInProse(end)));
}
