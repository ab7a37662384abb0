// Turns the characters that stand for a PDF's glyphs into those that a person would type.

export interface Glyph {
  text: string;
  /** In the font's size. */
  width: number;
  kind: 'plain' | 'space' | 'mark' | 'joiner' | 'right-to-left' | 'early-vowel';
}

/** Stands for a glyph whose font does not say what it is. */
export const UNKNOWN = '\ufffd';

/** Ligatures, Arabic letters in their joined shapes, and radicals that fonts give in place of ideographs. */
const GLYPH_FORMS = /[\u2e80-\u2fdf\ufb00-\ufdff\ufe10-\ufe19\ufe30-\ufe48\ufe70-\ufefc]+/g;
export const RIGHT_TO_LEFT = /[\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff]/;
/** Vowel signs of the scripts of India that are drawn before the consonants that they follow. */
const EARLY_VOWEL = /^[\u093f\u09bf\u09c7\u09c8\u0a3f\u0abf\u0b47\u0bc6-\u0bc8\u0d46-\u0d48\u0dd9]$/;

export function glyphOf(stated: string, width: number): Glyph {
  if (/^[!-~]$/.test(stated)) return { text: stated, width, kind: 'plain' };
  const text = stated
    .replace(GLYPH_FORMS, (forms) => forms.normalize('NFKC').replace(/^ (?=\p{M})/u, ''))
    .replace(/^\xad$/, width ? '-' : '')
    .replace(/[\ufeff\u200b]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Co}\p{Cs}\ufffe\uffff]/gu, UNKNOWN);
  if (text === ' ') return { text, width, kind: 'space' };
  if (/^\p{Cf}*$/u.test(text)) return { text, width, kind: 'joiner' };
  if (EARLY_VOWEL.test(text)) return { text, width, kind: 'early-vowel' };
  if (/^[\p{M}\p{Cf}]+$/u.test(text)) return { text, width, kind: 'mark' };
  return { text, width, kind: RIGHT_TO_LEFT.test(text) ? 'right-to-left' : 'plain' };
}

const VIRAMAS = '\u094d\u09cd\u0a4d\u0acd\u0b4d\u0d4d';
const VOWEL_THEN_CONSONANTS = new RegExp(
  `(${EARLY_VOWEL.source.slice(1, -1)})((?:\\p{L}\\p{Mn}??[${VIRAMAS}])*\\p{L}[\u093c\u09bc\u0a3c]?)`,
  'gu',
);

/** For a word that was taken glyph by glyph, from the left. */
export const withVowelsInPlace = (word: string): string => word.replace(VOWEL_THEN_CONSONANTS, '$2$1');

const COMBINING: Record<string, string | undefined> = {
  '`': '\u0300',
  '´': '\u0301',
  ˆ: '\u0302',
  '˜': '\u0303',
  '¯': '\u0304',
  '˘': '\u0306',
  '˙': '\u0307',
  '¨': '\u0308',
  '˚': '\u030a',
  '˝': '\u030b',
  ˇ: '\u030c',
  '¸': '\u0327',
  '˛': '\u0328',
};

const accented = (letter: string, accent: string): string => ((letter === 'ı' ? 'i' : letter) + accent).normalize();

/** TeX draws an accent and its letter as two glyphs, one over the other. Makes one letter of them, if they are. */
export function mendAccent(first: { text: string }, second: { text: string }): boolean {
  const [end, start] = [first.text.slice(-1), second.text.slice(0, 1)];
  const [before, after] = [COMBINING[end], COMBINING[start]];
  if (before && /\p{L}/u.test(start)) {
    first.text = first.text.slice(0, -1);
    second.text = accented(start, before) + second.text.slice(1);
  } else if (after && /\p{L}/u.test(end)) {
    first.text = first.text.slice(0, -1) + accented(end, after);
    second.text = second.text.slice(1);
  } else {
    return false;
  }
  return true;
}
