import { CASELESS, CONNECTOR, DIGIT, LOWER, MARK, SEPARATOR, UNSPACED, UPPER } from './classes.ts';
import { foldText } from './fold.ts';

export * from './classes.ts';

const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Yi}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\p{sc=Tai_Tham}\p{sc=Tai_Le}\p{sc=New_Tai_Lue}\p{sc=Javanese}\p{sc=Balinese}ーｰ〆]/u;
// Besides marks: the vowels and finals of decomposed Hangul, kana voicing signs, and Thai and Lao AM.
const ATTACHED = /\p{M}|[\u1160-\u11ff\ud7b0-\ud7ff゛゜ﾞﾟ\u0e33\u0eb3]/u;
const ZERO_WIDTH_SPACE = '\u200b';
/** Persian writes it between the parts of a word. */
const ZERO_WIDTH_NON_JOINER = '\u200c';

function classify(character: string): number {
  if (character === ZERO_WIDTH_SPACE) return SEPARATOR;
  const folded = foldText(character);
  if (/^[-_'.]$/.test(folded) || character === ZERO_WIDTH_NON_JOINER) return CONNECTOR;
  if (folded === '' || ATTACHED.test(character)) return MARK;
  if (!/^[\p{L}\p{N}]/u.test(folded)) return SEPARATOR;
  if (/^\d$/.test(folded)) return DIGIT;
  if (UNSPACED_SCRIPT.test(folded) || /\p{No}/u.test(character)) return UNSPACED;
  // ™ and № fold to letters, but are no part of the word that they touch.
  if (!/\p{Alphabetic}/u.test(character)) return SEPARATOR;
  if (/\p{Uppercase}|\p{Lt}/u.test(character)) return UPPER;
  return /\p{Lowercase}/u.test(character) ? LOWER : CASELESS;
}

/** By code point; 0 until first asked for. Pages that are never touched cost no memory. */
const classes = new Uint8Array(0x110000);

export function classOf(codePoint: number): number {
  return classes[codePoint] || (classes[codePoint] = classify(String.fromCodePoint(codePoint)));
}

export const ASCII_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => classOf(code));

/** Outside the text there are only separators. */
export function classAt(text: string, at: number): number {
  const unit = unitAt(text, at);
  return unit < 128 ? ASCII_CLASSES[unit] : classOf(text.codePointAt(at)!);
}

/** The class of the character that starts at a unit. The second half of a surrogate pair counts as a mark. */
export function classOfUnit(units: Uint16Array, at: number, length: number): number {
  const unit = units[at];
  if (unit < 0xd800 || unit > 0xdfff) return classOf(unit);
  if (unit >= 0xdc00) return MARK;
  const low = at + 1 < length ? units[at + 1] : 0;
  return (low & 0xfc00) === 0xdc00 ? classOf(0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00)) : SEPARATOR;
}

const plainUnits = new Map<number, number>();

/** For a sign in another shape, such as ’ or ＋, the code of its ASCII form. */
export function plainSign(unit: number): number {
  if (unit < 128) return unit;
  let plain = plainUnits.get(unit);
  if (plain === undefined) {
    const folded = foldText(String.fromCharCode(unit));
    plainUnits.set(unit, (plain = folded.length === 1 ? folded.charCodeAt(0) : unit));
  }
  return plain;
}

/** The unit at `at`, or 0 outside the text. Reading past a string's end would slow the optimised code. */
export function unitAt(text: string, at: number): number {
  return at >= 0 && at < text.length ? text.charCodeAt(at) : 0;
}

export function isLineBreak(unit: number): boolean {
  return (unit >= 0x0a && unit <= 0x0d) || unit === 0x85 || unit === 0x2028;
}

export function isBlank(unit: number): boolean {
  return unit === 0x20 || unit === 0x09 || unit === 0xa0;
}

export function asciiSet(signs: string): (unit: number) => boolean {
  const members = new Uint8Array(128);
  for (const sign of signs) members[sign.charCodeAt(0)] = 1;
  return (unit) => unit < 128 && members[unit] === 1;
}
