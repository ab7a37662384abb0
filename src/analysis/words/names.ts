// A heuristic for names: several capitalised words in a row, or a single one inside a sentence.
import {
  asciiSet,
  classAt,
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

function holdsAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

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
function nextNameWord(text: string, start: number, end: number, mayWrap: boolean): number {
  let at = end;
  if (unitAt(text, at) === 0x2e && (end - start === 1 || (end - start <= 4 && TITLE.test(text.slice(start, end)))))
    at++;
  // One space or one line break. More is a table's column, or a new paragraph.
  if (unitAt(text, at) === 0x0d && unitAt(text, at + 1) === 0x0a) at++;
  const gap = unitAt(text, at);
  if (gap === 0x0a && !mayWrap) return 0;
  if (gap !== 0x20 && gap !== 0xa0 && gap !== 0x0a) return at > end ? at : 0;
  if (classAt(text, ++at) !== LOWER) return at;
  return holdsAt(PARTICLES, text, at) ? PARTICLES.lastIndex : 0;
}

/** After a lower-case word or a comma on its line, a capital is not there to open a sentence. */
function isInsideSentence(text: string, start: number): boolean {
  if (!isBlank(unitAt(text, start - 1))) return false;
  return (classAt(text, start - 2) & (LOWER | MARK)) !== 0 || unitAt(text, start - 2) === 0x2c;
}

function hasLowerCase(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (classAt(text, at) === LOWER) return true;
  return false;
}

/** `Issue Type:` or an underlined heading. */
function isLabel(text: string, start: number, end: number): boolean {
  if (unitAt(text, end) === 0x3a) return holdsAt(AT_LINE_START, text, start);
  return isLineBreak(unitAt(text, end)) && (holdsAt(UNDERLINED, text, end) || holdsAt(AFTER_HEADING_SIGN, text, start));
}

/** Tells where the name that starts at a word ends. A negative end is that of a label, in which no name starts. */
export function nameEnd(text: string, start: number): number {
  let end = nameWordEnd(text, start);
  if (end === 0) return 0;
  const inside = isInsideSentence(text, start);
  // Most capitals open a sentence, and are not worth a look at the lists.
  if (!inside && classAt(text, nextNameWord(text, start, end, false) || -1) !== UPPER) return 0;
  const first = standingOf(text.slice(start, end));
  const isInitial = end - start === 1 && unitAt(text, end) === 0x2e;
  if (!isInitial && (first === 'never' || (first === 'verb' && !inside))) return 0;

  let words = 1;
  let distinctive = first === 'distinctive';
  for (let word = start, wordEnd = end, count = 2; wordEnd < start + MAX_NAME; count++) {
    const after = wordEnd;
    word = nextNameWord(text, word, wordEnd, inside);
    wordEnd = word && nameWordEnd(text, word);
    if (wordEnd === 0 || (unitAt(text, wordEnd) === 0x3a && isLineBreak(unitAt(text, after)))) break;
    const standing: Standing = standingOf(text.slice(word, wordEnd));
    const isLetter = wordEnd === word + 1;
    if (standing === 'never' && !(isLetter && (inside || unitAt(text, wordEnd) === 0x2e))) break;
    distinctive ||= standing === 'distinctive' || standing === 'body';
    end = wordEnd;
    words = count;
  }
  if (isLabel(text, start, end)) return -end;
  if (!distinctive || (words === 1 && (!inside || holdsAt(AFTER_GERMAN_ARTICLE, text, start)))) return 0;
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
