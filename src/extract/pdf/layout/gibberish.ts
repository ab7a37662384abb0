// Tells text whose letters were exchanged for others from text in any language, without a dictionary. All the languages
// of a script favour much the same letters, and an exchange moves the favour to rare ones.
import { UNKNOWN } from './characters.ts';
import { favourOf, isCommonSign } from './common-signs.ts';
import { isShifted } from './shifted.ts';

export type Verdict = 'language' | 'gibberish' | 'unsure';

const FEWEST_LETTERS = 60;
const FEWEST_WORDS = 10;
const FEWEST_SIGNS = 14;
const SCRIPTS =
  'Latin Cyrillic Greek Armenian Hebrew Arabic Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Georgian Ethiopic'
    .split(' ')
    .map((script) => new RegExp(`\\p{sc=${script}}`, 'u'));

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const shareOf = <T>(items: T[], test: (item: T) => boolean): number => items.filter(test).length / (items.length || 1);

export function judge(sample: string): Verdict {
  if (sample.length < FEWEST_LETTERS) return 'unsure';
  const words = sample.split(' ').filter(Boolean);
  const signs = [...words.join('')];
  // Formulas, diagrams and tables of symbols come a glyph at a time.
  if (signs.length < FEWEST_LETTERS || signs.length < words.length * 2.5) return 'unsure';
  const unknown = shareOf(signs, (sign) => sign === UNKNOWN);
  if (unknown > 0.3 || shareOf(words, (word) => /\ufffd[\p{L}\p{M}]/u.test(word)) > 0.3) return 'gibberish';
  if (isShifted(sample)) return 'gibberish';

  const wide = signs.filter((sign) => /[\u3400-\u9fff\uac00-\ud7a3]/.test(sign));
  if (wide.length > signs.length / 3) {
    const kinds = [...new Set(wide)];
    return kinds.length < FEWEST_SIGNS ? 'unsure' : shareOf(kinds, isCommonSign) < 0.55 ? 'gibberish' : 'language';
  }

  const counts = new Map<string, number>();
  for (const sign of signs) counts.set(sign, (counts.get(sign) ?? 0) + 1);
  if (counts.size < FEWEST_SIGNS) return 'unsure';
  const whole = [...new Set(words)];
  if (whole.length >= FEWEST_WORDS && shareOf(whole, isMisshapen) > 0.3) return 'gibberish';
  // Where the space was exchanged too, the commonest sign stands for it.
  const [space] =
    signs.length > words.length * 16 ? [...counts].reduce((a, b) => (b[1] > a[1] ? b : a)) : ([' '] as const);
  const distinct = [...new Set(sample.replaceAll(space, ' ').split(/[ \ufffd]/))].filter((word) => word.length > 1);
  if (!hasRhythmOfProse([...counts.values()], distinct)) return favourOf(sample) > 0 ? 'language' : 'unsure';
  if (isNumberedAsDrawn(sample, counts)) return 'gibberish';
  const favour = favourOf(distinct.join(''));
  if (favour > 0.3) return 'language';
  return isUnreadable(distinct, favour) ? 'gibberish' : favour > 0 ? 'language' : 'unsure';
}

/** No language starts a word with a mark, changes script within one, or writes one in accented letters alone. */
function isMisshapen(word: string): boolean {
  if (/^[!-~]*$/.test(word)) return false;
  if (/^\p{M}|\p{Cn}|[ךםןףץ]\p{L}|[ςة]\p{L}|^[ьЬ]/u.test(word)) return true;
  if (word.length >= 3 && count(word, /[\xa1-\u024f]/g) > word.length * 0.8) return true;
  return (
    word.length < 16 &&
    (word.match(/\p{L}+/gu) ?? []).some((part) => SCRIPTS.filter((each) => each.test(part)).length > 1)
  );
}

/** An exchange keeps the words' lengths, and that a few signs make up most of the text. Keys and digests have neither. */
function hasRhythmOfProse(counts: number[], words: string[]): boolean {
  const total = counts.reduce((sum, times) => sum + times);
  const coincidence = counts.reduce((sum, times) => sum + times * (times - 1), 0) / (total * (total - 1));
  const lengths = new Set(words.map((word) => word.length));
  return coincidence > 0.028 && coincidence < 0.13 && words.length >= FEWEST_WORDS && lengths.size >= 5;
}

/** Many programs number a font's glyphs as they first come, from the start of ASCII. */
function isNumberedAsDrawn(sample: string, counts: Map<string, number>): boolean {
  const first = [...'!"#$%&\'()*+'].flatMap((sign) => counts.get(sign) ?? []);
  const hasWords = count(sample, /[a-z]{4}/g) > sample.length / 50;
  return !hasWords && first.length >= 9 && first.reduce((sum, times) => sum + times) > sample.length * 0.2;
}

function isUnreadable(words: string[], favour: number): boolean {
  const text = words.join('');
  const letters = count(text, /[\p{L}\p{M}]/gu);
  if (letters < text.length / 2) return false;
  if (favour < -0.05 && shareOf(words, (word) => /\p{Ll}\p{Lu}/u.test(word)) > 0.5 && !words.some(isCamelCase))
    return true;
  if (count(text, /[a-zа-я]/gi) < letters / 2) return favour < (letters > 200 ? -0.12 : -0.25);
  // Source code is full of words that no one could say, but of common letters.
  if (count(text, /[a-z]/gi) > letters / 2 && favour > -0.2) return favour < -0.08 && isMostlyUnspeakable(words);
  // Lists of abbreviations are in capitals, and short.
  const isList = shareOf(words, (word) => word.length <= 5 && !/\p{Ll}/u.test(word)) > 0.85;
  return !isList && shareOf(words, isUnspeakable) > Math.max(0.15, (letters < 150 ? 0.36 : 0.27) + favour * 0.4);
}

const isMostlyUnspeakable = (words: string[]): boolean =>
  shareOf(words, (word) => /^[a-z]{6}/i.test(word) && isUnspeakable(word)) > 0.2;

const isCamelCase = (word: string): boolean => /^\W*[a-z]*([A-Z][a-z]{3,}){2,}\W*$/.test(word);

const UNSPEAKABLE = [
  /^(?=.*[a-z]{2})[^aeiouy\xc0-\u1eff]{3,}$|[b-df-hj-np-tv-xz]{5}|q[^u]/i,
  /^[бвгджзйклмнпстфхцчшщ]{3,}$|[бвгджзйклмнпрстфхцчшщ]{5}|[аеиоуыэюя][ъыь]|[ъыь]{2}/i,
];
const isUnspeakable = (word: string): boolean => UNSPEAKABLE.some((pattern) => pattern.test(word));
