// A heuristic for names: several capitalised words in a row, or a single one inside a sentence.
import type { AsciiWindow } from './ascii-window.ts';
import { asciiSet, DIGIT, isBlank, isLineBreak, LETTER, LOWER, MARK, plainSign, UPPER } from './characters.ts';
import { type Standing, standingOf } from './name-words.ts';
import { MAX_ACRONYM, MAX_NAME } from './span-limits.ts';

const closesSentence = asciiSet('.,;:!?');
const marksCode = asciiSet('_(=[@/\\<{');

/** Small words inside a name: Bank of England, Ludwig van Beethoven. */
const PARTICLES = /(?:of (?:the )?|(?:(?:de|del|della|der|den|di|da|du|dos|la|le|van|von|bin|ibn|al|upon) ){1,2})/y;
const TITLE = /^(?:Mr|Mrs|Ms|Dr|Prof|St)$/;
const AT_LINE_START = /(?<=(?:^|\n)[ \t>*-]{0,24})/y;
const AFTER_HEADING_SIGN = /(?<=(?:^|\n)(?:#{1,6}|={1,6}|\d\.[\d.]{0,8}\d\.?) )/y;
const UNDERLINED = /\r?\n(?:={3}|-{4}|~{3}|\^{3}|\*{3})/y;
/** German gives every noun a capital, but few names an article. */
const AFTER_GERMAN_ARTICLE =
  /(?<=\b(?:[Dd](?:er|ie|as|en|em|es)|(?:[Ee]|[kms]e|[KMS]e)ine[mnrs]?|ein|[Ii]hre[mnrs]?|unsere[mnrs]?|zu[mr]|vom|beim) )/y;

function holdsAt(pattern: RegExp, { text }: AsciiWindow, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** The end of the capitalised word or short acronym at `start`, else 0. Identifiers are neither. */
function nameWordEnd(window: AsciiWindow, start: number): number {
  if (window.classAt(start) !== UPPER) return 0;
  let seen = 0;
  let at = start + 1;
  for (; at < start + MAX_NAME; at++) {
    const kind = window.classAt(at);
    if (kind & (LETTER | MARK)) {
      seen |= kind;
      continue;
    }
    const unit = plainSign(window.unitAt(at));
    const next = window.classAt(at + 1);
    if ((unit === 0x2d || unit === 0x27) && next === UPPER) continue;
    if (kind === DIGIT || marksCode(unit) || (unit === 0x2e && next === LOWER)) return 0;
    return seen & LOWER || at - start <= MAX_ACRONYM ? at : 0;
  }
  return 0;
}

/** Where the next word of a name would start, after the one from `start` to `end`; else 0. */
function nextNameWord(window: AsciiWindow, start: number, end: number, mayWrap: boolean): number {
  let at = end;
  if (
    window.unitAt(at) === 0x2e &&
    (end - start === 1 || (end - start <= 4 && TITLE.test(window.text.slice(start, end))))
  )
    at++;
  // One space or one line break. More is a table's column, or a new paragraph.
  if (window.unitAt(at) === 0x0d && window.unitAt(at + 1) === 0x0a) at++;
  const gap = window.unitAt(at);
  if (gap === 0x0a && !mayWrap) return 0;
  if (gap !== 0x20 && gap !== 0xa0 && gap !== 0x0a) return at > end ? at : 0;
  if (window.classAt(++at) !== LOWER) return at;
  return holdsAt(PARTICLES, window, at) ? PARTICLES.lastIndex : 0;
}

/** After a lower-case word or a comma on its line, a capital is not there to open a sentence. */
function isInsideSentence(window: AsciiWindow, start: number): boolean {
  if (!isBlank(window.unitAt(start - 1))) return false;
  return (window.classAt(start - 2) & (LOWER | MARK)) !== 0 || window.unitAt(start - 2) === 0x2c;
}

function hasLowerCase(window: AsciiWindow, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (window.classAt(at) === LOWER) return true;
  return false;
}

/** `Issue Type:` or an underlined heading. */
function isLabel(window: AsciiWindow, start: number, end: number): boolean {
  if (window.unitAt(end) === 0x3a) return holdsAt(AT_LINE_START, window, start);
  return (
    isLineBreak(window.unitAt(end)) && (holdsAt(UNDERLINED, window, end) || holdsAt(AFTER_HEADING_SIGN, window, start))
  );
}

/** Tells where the name that starts at a word ends. A negative end is that of a label, in which no name starts. */
export function nameEnd(window: AsciiWindow, start: number): number {
  let end = nameWordEnd(window, start);
  if (end === 0) return 0;
  const inside = isInsideSentence(window, start);
  // Most capitals open a sentence, and are not worth a look at the lists.
  if (!inside && window.classAt(nextNameWord(window, start, end, false) || -1) !== UPPER) return 0;
  const first = standingOf(window, start, end);
  const isInitial = end - start === 1 && window.unitAt(end) === 0x2e;
  if (!isInitial && (first === 'never' || (first === 'verb' && !inside))) return 0;

  let words = 1;
  let distinctive = first === 'distinctive';
  for (let word = start, wordEnd = end, count = 2; wordEnd < start + MAX_NAME; count++) {
    const after = wordEnd;
    word = nextNameWord(window, word, wordEnd, inside);
    wordEnd = word && nameWordEnd(window, word);
    if (wordEnd === 0 || (window.unitAt(wordEnd) === 0x3a && isLineBreak(window.unitAt(after)))) break;
    const standing: Standing = standingOf(window, word, wordEnd);
    const isLetter = wordEnd === word + 1;
    if (standing === 'never' && !(isLetter && (inside || window.unitAt(wordEnd) === 0x2e))) break;
    distinctive ||= standing === 'distinctive' || standing === 'body';
    end = wordEnd;
    words = count;
  }
  if (isLabel(window, start, end)) return -end;
  if (!distinctive || (words === 1 && (!inside || holdsAt(AFTER_GERMAN_ARTICLE, window, start)))) return 0;
  if (hasLowerCase(window, start, end)) return end;
  // Capitals alone are a constant in code, unless prose stands on both sides.
  const after = window.unitAt(end);
  const inProse =
    (after === 0x20 && window.classAt(end + 1) === LOWER) ||
    (closesSentence(after) && after !== 0x3b && after !== 0x3a) ||
    after === 0 ||
    (isLineBreak(after) && words > 1);
  return inside && inProse && end - start > 1 && window.classAt(start - 2) === LOWER ? end : 0;
}
