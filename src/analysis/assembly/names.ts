// Most capitals start no name, and the kernel keeps those words to itself. `nameEnd` in words/names.ts judges the others.
import { TEXT } from '../batch/layout';

const SPACE = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const COMMA = 0x2c;
const FULL_STOP = 0x2e;
const UNDERSCORE = 0x5f;
const LONGEST_TITLE = 4;

function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

function mayBeLower(byte: i32): bool {
  return <u32>(byte - 0x61) < 26 || byte > 127;
}

/** Whether the word may be one of a name's small words, none of which has over five letters, before a capital. */
function mayBeParticle(start: i32): bool {
  for (let at = start, words = 0, length = 0; words < 2 && length <= 5; at++, length++) {
    if (byteAt(at) === SPACE) {
      if (mayBeCapital(byteAt(at + 1))) return true;
      words++;
      length = -1;
    } else if (!mayBeLower(byteAt(at))) break;
  }
  return false;
}

function mayBeCapital(byte: i32): bool {
  return <u32>(byte - 0x41) < 26 || byte > 127;
}

/** `INT1` and `DSP_CLOCK` are no words of a name. */
function mayBeNameWord(start: i32): bool {
  if (!mayBeCapital(byteAt(start))) return false;
  let at = start;
  while (<u32>((byteAt(at) | 0x20) - 0x61) < 26) at++;
  return byteAt(at) !== UNDERSCORE && <u32>(byteAt(at) - 0x30) >= 10;
}

/** Only a name inside a sentence goes on in the next line. */
function mayHaveNextWord(start: i32, end: i32): bool {
  const gap = byteAt(end);
  if (gap === FULL_STOP) return end - start <= LONGEST_TITLE;
  return gap === SPACE && (mayBeNameWord(end + 1) || mayBeParticle(end + 1));
}

function mayBeInsideSentence(start: i32): bool {
  if (start < 2) return true;
  const gap = byteAt(start - 1);
  const before = byteAt(start - 2);
  return (gap === SPACE || gap === TAB || gap > 127) && (mayBeLower(before) || before === COMMA);
}

/** Capitals alone need prose after them too, or more words in the next line. */
function mayEndInProse(end: i32): bool {
  const after = byteAt(end);
  const spaced = after === SPACE && mayBeLower(byteAt(end + 1));
  return (
    spaced ||
    after === COMMA ||
    after === 0x21 ||
    after === 0x3f ||
    after === 0 ||
    after === LINE_FEED ||
    after === RETURN
  );
}

/** For a capitalised word of ASCII letters. False is certain. */
export function mayStartName(start: i32, end: i32, hasLowers: bool): bool {
  return mayHaveNextWord(start, end) || (mayBeInsideSentence(start) && (hasLowers || mayEndInProse(end)));
}
