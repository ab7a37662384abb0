// Tells text whose letters were exchanged for others from text in any language, without a dictionary. All the languages
// of a script favour much the same letters, and an exchange moves the favour to rare ones.
import { UNKNOWN } from './characters.ts';
import { isCommonSign } from './common-signs.ts';

export type Verdict = 'language' | 'gibberish' | 'unsure';

/** Each script's letters: those that its languages use most, then often, seldom and hardly. Others do not count. */
const FAVOUR: string[][] = [
  ['aeinorst', 'dklmu', 'bcghpvy', 'fjqwxz'],
  ['аеинорст', 'вдклмпуі', 'бгзйчыья', 'жфхцшщъэю'],
  ['αεινορστ', 'ηκλμπςυ', 'γδχω', 'βζθξφψ'],
  ['אהוילמרת', 'בדנעש', 'חכםןפק', 'גזטךסףץצ'],
  ['اتدرلمنويی', 'بسعفكکهة', 'أجحخشقزطى', 'ءآؤإئثذصضظغ'],
];
/** How much likelier a letter of each rank is in a language than among letters drawn at random, as a logarithm. */
const WEIGHTS = [0.7, 0, -0.7, -1.5];
const WEIGHT_OF = new Map(
  FAVOUR.flatMap((ranks) =>
    ranks.flatMap((letters, rank) => [...letters].map((each) => [each, WEIGHTS[rank]] as const)),
  ),
);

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

  const wide = signs.filter((sign) => /[\u3400-\u9fff\uac00-\ud7a3]/.test(sign));
  if (wide.length > signs.length / 3) {
    const kinds = [...new Set(wide)];
    return kinds.length < FEWEST_SIGNS ? 'unsure' : shareOf(kinds, isCommonSign) < 0.55 ? 'gibberish' : 'language';
  }

  const distinct = [...new Set(sample.split(/[ \ufffd]/))].filter((word) => word.length > 1);
  if (new Set(signs).size < FEWEST_SIGNS) return 'unsure';
  if (distinct.length >= FEWEST_WORDS && shareOf(distinct, isMisshapen) > 0.4) return 'gibberish';
  const favour = favourOf(distinct.join(''));
  if (favour > 0) return 'language';
  return hasRhythmOfProse(signs, distinct) && isUnreadable(distinct, favour) ? 'gibberish' : 'unsure';
}

function favourOf(text: string): number {
  const weights = [...text.toLowerCase()].flatMap((letter) => WEIGHT_OF.get(letter) ?? []);
  return weights.length < text.length / 5 ? 0 : weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
}

/** No language starts a word with a mark, changes script within one, or writes one in accented letters alone. */
function isMisshapen(word: string): boolean {
  if (/^[!-~]*$/.test(word)) return false;
  if (/^\p{M}|\p{Cn}|[ךםןףץ]\p{L}|ς\p{L}/u.test(word)) return true;
  if (word.length >= 3 && count(word, /[\xa1-\u024f]/g) > word.length * 0.8) return true;
  return (
    word.length < 16 &&
    (word.match(/\p{L}+/gu) ?? []).some((part) => SCRIPTS.filter((each) => each.test(part)).length > 1)
  );
}

/** An exchange keeps the words' lengths, and that a few signs make up most of the text. Keys and digests have neither. */
function hasRhythmOfProse(signs: string[], words: string[]): boolean {
  const counts = new Map<string, number>();
  for (const sign of signs) counts.set(sign, (counts.get(sign) ?? 0) + 1);
  const pairs = [...counts.values()].reduce((sum, times) => sum + times * (times - 1), 0);
  const coincidence = pairs / (signs.length * (signs.length - 1));
  const lengths = new Set(words.map((word) => word.length));
  return coincidence > 0.035 && coincidence < 0.12 && words.length >= FEWEST_WORDS && lengths.size >= 5;
}

function isUnreadable(words: string[], favour: number): boolean {
  const text = words.join('');
  const letters = count(text, /[\p{L}\p{M}]/gu);
  if (count(text, /\d/g) > text.length * 0.4) return false;
  // Fonts that number their glyphs as they come start with these.
  if (letters < text.length / 2) return shareOf(words, (word) => count(word, /[!"#$%&'*+]/g) > word.length / 4) > 0.5;
  if (count(text, /[a-z]/gi) < letters / 2) return favour < -0.2;
  return favour < -0.12 && shareOf(words, isUnspeakable) > 0.3;
}

const isUnspeakable = (word: string): boolean =>
  word.length > 2 && /^[^aeiouy\xc0-\u1eff]+$|[b-df-hj-np-tv-xz]{5}|q[^u]/i.test(word) && /[a-z]{2}/i.test(word);
