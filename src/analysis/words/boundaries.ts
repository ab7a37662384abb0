// Where a word ends, and where it goes on. Each rule looks only forward from the word's start, so that
// analysis can restart at any word.
import type { AsciiWindow } from './ascii-window.ts';
import {
  ALPHANUMERIC,
  classOf,
  CONNECTOR,
  DIGIT,
  isBlank,
  isLineBreak,
  LETTER,
  MARK,
  plainSign,
} from './characters.ts';

export const HYPHEN = 0x2d;
export const FULL_STOP = 0x2e;
export const APOSTROPHE = 0x27;
export const SOFT_HYPHEN = 0xad;
export const UNDERSCORE = 0x5f;
const PLUS = 0x2b;
const HASH = 0x23;

const MAX_UNDERSCORES = 3;
const MAX_INDENT = 80;
const MAX_CLUSTER = 16;

/** Joined to their word, these would spell others: we'll and well, it's and its. */
const CLITIC = /(?:s|d|m|ll|re|ve)(?![\p{L}\p{N}\p{M}])/iuy;

/** The end of `C++`, `g++`, `C#` or the like if one starts at `at`, else 0. `i++` is only an `i`. */
export function signedNameEnd(window: AsciiWindow, at: number): number {
  const sign = plainSign(window.unitAt(at + 1));
  if (sign !== PLUS && sign !== HASH) return 0;
  // In ASCII or full width, but without accents: decomposed, those would stand between the letter and its sign.
  const unit = window.unitAt(at);
  const letter = (unit > 0xff00 ? plainSign(unit) : unit) | 0x20;
  if (sign === HASH) return letter >= 0x61 && letter <= 0x7a && !(window.classAt(at + 2) & LETTER) ? at + 2 : 0;
  return (letter === 0x63 || letter === 0x67) && plainSign(window.unitAt(at + 2)) === PLUS ? at + 3 : 0;
}

/** Where a word goes on after a hyphen at a line's end, else 0. */
function nextLineStart(window: AsciiWindow, afterHyphen: number): number {
  let broken = false;
  for (let at = afterHyphen; at < afterHyphen + MAX_INDENT; at++) {
    const unit = window.unitAt(at);
    if (isLineBreak(unit)) broken = true;
    else if (!isBlank(unit)) return broken && window.classAt(at) & LETTER ? at : 0;
  }
  return 0;
}

/** A run of letters and digits ends at `end`. Returns where the compound's next run starts, or 0 if it has none. */
export function nextRunStart(window: AsciiWindow, end: number): number {
  const unit = window.unitAt(end);
  if (classOf(unit) !== CONNECTOR) return window.unitAt(end - 1) === SOFT_HYPHEN ? nextLineStart(window, end) : 0;
  let next = end + 1;
  const sign = plainSign(unit);
  if (sign === UNDERSCORE) {
    while (next < end + MAX_UNDERSCORES && window.unitAt(next) === UNDERSCORE) next++;
  } else if (sign === FULL_STOP) {
    return window.classAt(next) === DIGIT && window.classAt(end - 1) === DIGIT ? next : 0;
  } else if (sign === APOSTROPHE) {
    CLITIC.lastIndex = next;
    if (!(window.classAt(next) & LETTER) || CLITIC.test(window.text)) return 0;
  }
  if (window.classAt(next) & ALPHANUMERIC) return signedNameEnd(window, next) ? 0 : next;
  return sign === HYPHEN && window.classAt(end - 1) !== DIGIT ? nextLineStart(window, next) : 0;
}

/** The end of the character at `start` with all its marks. */
export function clusterEnd(text: string, start: number): number {
  let end = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
  // Thai and Lao AM is one character, or a ring and then AA. Both ways must give one token.
  let vowelAfterRing = -1;
  while (end < text.length && end < start + MAX_CLUSTER) {
    const code = text.codePointAt(end)!;
    if (code === vowelAfterRing) return end + 1;
    if (classOf(code) !== MARK) break;
    if (code === 0x0e33 || code === 0x0eb3) return end + 1;
    if (code === 0x0e4d || code === 0x0ecd) vowelAfterRing = code - 0x1b;
    end += code > 0xffff ? 2 : 1;
  }
  return end;
}
