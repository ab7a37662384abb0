// Finds what reaches over several words: web addresses, mail addresses and names. Each function is given the
// start of a word, and returns the end of the span that starts there, or 0.
import {
  ALPHANUMERIC,
  classAt,
  classOf,
  DIGIT,
  isBlank,
  isLineBreak,
  LETTER,
  LOWER,
  MARK,
  plainSign,
  unitAt,
  UPPER,
} from './characters.ts';
import { MAX_ACRONYM, MAX_LOCAL_PART, MAX_NAME, MAX_SPAN } from './span-limits.ts';

function asciiSet(signs: string): (unit: number) => boolean {
  const members = new Uint8Array(128);
  for (const sign of signs) members[sign.charCodeAt(0)] = 1;
  return (unit) => unit < 128 && members[unit] === 1;
}

const isLocalSign = asciiSet(".+%'-_");
const closesSentence = asciiSet('.,;:!?');
const marksCode = asciiSet('_(=[@/\\<{');

const LETTERS = String.raw`(?:(?![\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{N}\p{M}])`;
// No character may match both alternatives, or a long label that fails takes exponential time.
const LABEL = `(?:[_-]|${LETTERS})+`;
const URL_START = /(?<=^|[-_])(?:https?|s?ftps?|wss?|git|ssh|www)$/i;
// Chinese and Japanese go on right after an address, so their characters count only straight after a / or =.
const WEB_ADDRESS = new RegExp(
  String.raw`^(?:[a-z]+://(?:[\w.%:~-]+@)?(?:${LABEL}(?:\.${LABEL})*|\[[\da-f:]+\])|www(?:\.${LABEL}){2,})(?::\d+)?` +
    String.raw`(?:[/?#](?:(?<=[/=])(?![a-z])[\p{L}\p{M}]+|[\w~:/?#[\]@!$&'()*+,;=%.-]|${LETTERS})*)?`,
  'iu',
);
const MAIL_DOMAIN = new RegExp(String.raw`^(?:${LABEL}\.)+(?=\p{L}{2})${LABEL}`, 'iu');

/** Where a web address may start in this word, else -1. A hyphen may have joined it to a word before. */
export function urlStart(text: string, start: number, wordEnd: number): number {
  const likely = unitAt(text, wordEnd + 1) === 0x2f || (unitAt(text, wordEnd - 1) | 0x20) === 0x77;
  const found = likely ? text.slice(start, wordEnd).search(URL_START) : -1;
  return found < 0 ? -1 : start + found;
}

export function urlEnd(text: string, start: number): number {
  const address = WEB_ADDRESS.exec(text.slice(start, start + MAX_SPAN))?.[0];
  return address ? start + lengthWithoutProse(address) : 0;
}

/** Leaves out the bracket that closes around an address, and the punctuation after it. */
function lengthWithoutProse(address: string): number {
  let depth = 0;
  let end = 0;
  for (; end < address.length; end++) {
    if ('(['.includes(address[end])) depth++;
    else if (')]'.includes(address[end]) && --depth < 0) break;
  }
  while (".,;:!?'*([".includes(address[end - 1])) end--;
  return end;
}

export function emailEnd(text: string, start: number): number {
  for (let at = start; at <= start + MAX_LOCAL_PART; at++) {
    const unit = unitAt(text, at);
    if (unit === 0x40) {
      const domain = MAIL_DOMAIN.exec(text.slice(at + 1, at + 256))?.[0];
      return domain ? at + 1 + domain.replace(/[-_]+$/, '').length : 0;
    }
    if (!(classOf(unit) & (ALPHANUMERIC | MARK)) && !isLocalSign(unit)) break;
    // An ellipsis before an address is no part of it.
    if (unit === 0x2e && unitAt(text, at + 1) === 0x2e) break;
  }
  return 0;
}

/** Small words inside a name: Bank of England, Ludwig van Beethoven. */
const PARTICLES = /(?:(?:of|the|de|del|della|der|den|di|da|du|dos|la|le|van|von|bin|ibn|al|upon) ){1,2}/y;
const TITLE = /^(?:Mr|Mrs|Ms|Dr|Prof|St)$/;
/** Capitalised only because they open a sentence. `The` is not here: it opens names too. */
const OPENER = /(?:A|An|I|If|In|On|At|To|By|For|From|With|And|But|When|This|That|Dear|See) /y;

/** The end of the capitalised word or short acronym at `start`, else 0. Identifiers are neither. */
function nameWordEnd(text: string, start: number): number {
  if (classAt(text, start) !== UPPER) return 0;
  let seen = 0;
  let at = start + 1;
  for (; at < start + MAX_NAME; at++) {
    const kind = classAt(text, at);
    if (kind & (LETTER | MARK)) {
      seen |= kind;
      continue;
    }
    const unit = plainSign(unitAt(text, at));
    const next = classAt(text, at + 1);
    if ((unit === 0x2d || unit === 0x27) && next === UPPER) continue;
    if (kind === DIGIT || marksCode(unit) || (unit === 0x2e && next === LOWER)) return 0;
    return seen & LOWER || at - start <= MAX_ACRONYM ? at : 0;
  }
  return 0;
}

/** Where the next word of a name would start, after the one from `start` to `end`; else 0. */
function nextNameWord(text: string, start: number, end: number): number {
  let at = end;
  if (unitAt(text, at) === 0x2e && (end - start === 1 || (end - start <= 4 && TITLE.test(text.slice(start, end)))))
    at++;
  // One space or one line break. More is a table's column, or a new paragraph.
  if (unitAt(text, at) === 0x0d && unitAt(text, at + 1) === 0x0a) at++;
  const gap = unitAt(text, at);
  if (gap !== 0x20 && gap !== 0xa0 && gap !== 0x0a) return at > end ? at : 0;
  if (classAt(text, ++at) !== LOWER) return at;
  PARTICLES.lastIndex = at;
  return PARTICLES.test(text) ? PARTICLES.lastIndex : 0;
}

/** After a lower-case word or a comma, a capital is not there to open a sentence. */
function isInsideSentence(text: string, start: number): boolean {
  const gap = unitAt(text, start - 1);
  if (!isBlank(gap) && gap !== 0x0a) return false;
  const before = unitAt(text, start - 2) === 0x0d ? start - 3 : start - 2;
  return (classAt(text, before) & (LOWER | MARK)) !== 0 || (unitAt(text, before) === 0x2c && gap !== 0x0a);
}

function hasLowerCase(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (classAt(text, at) === LOWER) return true;
  return false;
}

/** A heuristic: several capitalised words in a row, or a single one inside a sentence. */
export function nameEnd(text: string, start: number): number {
  let end = nameWordEnd(text, start);
  if (end === 0) return 0;
  const inside = isInsideSentence(text, start);
  const mayBeOpener = !inside || end - start === 1;

  let words = 1;
  for (let word = start; end < start + MAX_NAME; words++) {
    word = nextNameWord(text, word, end);
    const wordEnd = word && nameWordEnd(text, word);
    const isPronoun = !inside && wordEnd === word + 1 && text[word] === 'I' && unitAt(text, wordEnd) !== 0x2e;
    if (wordEnd === 0 || isPronoun) break;
    end = wordEnd;
  }
  if (!inside && words === 1) return 0;
  OPENER.lastIndex = start;
  if (mayBeOpener && OPENER.test(text)) return 0;
  if (hasLowerCase(text, start, end)) return end;
  // Capitals alone are a constant in code, unless prose stands on both sides.
  const after = unitAt(text, end);
  const inProse =
    (after === 0x20 && classAt(text, end + 1) === LOWER) ||
    (closesSentence(after) && after !== 0x3b && after !== 0x3a) ||
    after === 0 ||
    (isLineBreak(after) && words > 1);
  return inside && inProse && end - start > 1 && classAt(text, start - 2) === LOWER ? end : 0;
}
