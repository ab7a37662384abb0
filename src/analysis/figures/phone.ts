// A phone number has no check digit. It is told from other numbers by its plus, by its shape, or by a word before it.
import { callingCodeOf, fitsCountry } from './calling-codes.ts';
import { matchAt, type Figure } from './types.ts';

const GAP = String.raw`(?:\)?[ \u00a0\u2009\u202f]?[-./\u2010-\u2013]?[ \u00a0]?\(?)`;
const GROUPS = new RegExp(String.raw`\d{1,15}(?!\d)(?:${GAP}\d{1,12}(?!\d)){0,7}`, 'y');
const AFTER_PLUS = /(?<=(?:^|[^\w+)\]])\+(?: (?=\d{1,3}[ (]))?\(?)/y;
/** In the middle of some other number, code or path. */
const INSIDE_OTHER = /(?<=\w[-_/]|\d[.,:]|[=$%&*\\])/y;
const AFTER_NUMBER = /(?<=\d\)? )/y;
const GOES_ON = /(?![xX]\d|ext)[\p{L}_%]|[-.,:/]\d/uy;
const CUE = new RegExp(
  String.raw`(?<=(?:^|\P{L})(?:t[eé]l[eé]?(?:phone|fon|fono|foon|fax)?|tlf|(?:cell)?phone|ph|fax|facsimile|mobile?|m[oó]vil|cell|` +
    String.raw`handy|hotline|pager|whatsapp|call (?:me|us|him|her)|тел(?:ефон)?|电话|電話)` +
    String.raw`(?:\.?[ -]?(?:number|nummer|no|nr|is|at|on)){0,2}[\s.:：#(]{0,5})`,
  'iuy',
);
const DATE = /^(?:(?:19|20)\d\d([-./])[01]?\d\1[0-3]?\d|[0-3]?\d([-./])[0-3]?\d\2(?:19|20)\d\d)(?!\d)/;

/** `202) 555-0147` and `1-800-555-0147`: the bracket before it is not part of the text at hand. */
const NORTH_AMERICAN = /^(?:1[-. ]\(?)?[2-9]\d\d(?:\) ?\d{3}[-. ]|[-/ ]\d{3}-|\.\d{3}\.)\d{4}(?!\d)/;
/** `020 7946 0958`, `030/1234567` and `01 23 45 67 89`. */
const WITH_TRUNK_ZERO =
  /^0[1-9](?:\d{0,3}(?:\) ?| ?[-/] ?| )\d{3,4}[- ]?\d{3,4}|([. ])\d\d(?:\1\d\d){3}|\d \d{3} \d\d \d\d)$/;

/** A slash after so many digits is past any area code. */
const FIRST_OF_TWO = /^(?:\d\D*){9,}?\d(?= ?\/)/;
const SECOND_OF_TWO = /^ ?\/ ?\(?(?:\d[-. )/]{0,2}){9}\d/;
const AFTER_SLASH = /(?<=(?:\d\D{0,2}){9}\d\/)/y;

const digitsOf = (written: string): string => written.replace(/\D/g, '');

/** Its term is `+12025550147` if the country is given, and otherwise its digits. */
export function phoneAt(text: string, start: number, taken: number): Figure | undefined {
  const groups = matchAt(GROUPS, text, start)?.[0];
  if (!groups || groups.length < 7) return undefined;
  const first = groups.includes('/') ? firstOfTwo(groups, text, start) : undefined;
  const written = (first ?? groups).replace(/[\u00a0\u2009\u202f]/g, ' ').replace(/[\u2010-\u2013]/g, '-');
  if (DATE.test(written)) return undefined;
  const hasPlus = matchAt(AFTER_PLUS, text, start) !== null;
  const isSecond = taken === start - 1 && matchAt(AFTER_SLASH, text, start) !== null;
  if (!hasPlus && !isSecond && matchAt(INSIDE_OTHER, text, start)) return undefined;
  const found = hasPlus ? international(written) : withoutPlus(written, text, start, isSecond);
  if (!found || (found.length !== first?.length && matchAt(GOES_ON, text, start + found.length))) return undefined;
  return { type: 'phone', term: found.term, end: start + found.length };
}

function firstOfTwo(groups: string, text: string, start: number): string | undefined {
  const first = FIRST_OF_TWO.exec(groups)?.[0];
  return first && SECOND_OF_TWO.test(text.slice(start + first.length, start + first.length + 40)) ? first : undefined;
}

interface Found {
  term: string;
  length: number;
}

/** The longest run of groups that suits the country, since a year or a postcode may follow. */
function international(written: string): Found | undefined {
  const code = callingCodeOf(/^\d+/.exec(written)![0]);
  // +48.85661234 is a latitude.
  if (!code || (code !== '1' && /^\d+\.\d+(?![.\d])/.test(written)) || /^\d+00000(?!\d)/.test(written))
    return undefined;
  for (let rest = written; rest; rest = rest.replace(/\D*\d+$/, '')) {
    const digits = digitsOf(rest).slice(code.length);
    // The 0 of +44 (0)20 is not dialled, but Italy's is.
    const national = code === '39' ? digits : digits.replace(/^0/, '');
    const length = code.length + national.length;
    if (fitsCountry(code, national) && length >= 8 && length <= 15)
      return { term: `+${code}${national}`, length: rest.length };
  }
  return undefined;
}

function withoutPlus(written: string, text: string, start: number, isSecond: boolean): Found | undefined {
  const american = NORTH_AMERICAN.exec(written)?.[0];
  if (american) return { term: digitsOf(american).replace(/^1/, '+1'), length: american.length };
  const digits = digitsOf(written);
  if (digits.length < 7) return undefined;
  const whole = { term: digits, length: written.length };
  if (WITH_TRUNK_ZERO.test(written) && digits.length >= 10 && digits.length <= 11) {
    // Among other pairs, it is a dump of bytes.
    const inDump =
      matchAt(AFTER_NUMBER, text, start) || /^ [a-f][\da-f]\b/i.test(text.substr(start + written.length, 4));
    if (!inDump) return whole;
  }
  if (!(isSecond && digits.length >= 10) && !matchAt(CUE, text, start)) return undefined;
  const abroad = /^00[1-9]/.test(written) && international(written.slice(2));
  if (abroad) return { term: abroad.term, length: abroad.length + 2 };
  return digits.length <= 13 && !/^\d+\.\d+$|^\d{1,3}(?:\.\d{1,3}){3}$/.test(written) ? whole : undefined;
}

/** The digits that stay however a number is dialled: without the country's code or a leading 0. */
export function nationalNumberOf(term: string): string {
  const digits = digitsOf(term);
  return digits.slice(term.startsWith('+') ? (callingCodeOf(digits)?.length ?? 0) : 0).replace(/^0/, '');
}
