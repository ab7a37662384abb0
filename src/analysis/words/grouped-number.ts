// Numbers with thousands separators: 21,521,740 and 21.521.740, with an apostrophe or a space, and India's 2,15,21,740.
import { ALPHANUMERIC, classAt, MARK } from './characters.ts';

export const THOUSANDS_SIGNS = ",.'’ \u00a0\u2009\u202f";
export const GROUPED_INTEGER = String.raw`[1-9]\d?(?:,\d\d){1,5},\d{3}(?!\d)|[1-9]\d{0,2}(?<sign>[${THOUSANDS_SIGNS}])\d{3}(?:\k<sign>\d{3}){0,5}(?!\d)`;

const INTEGER = new RegExp(GROUPED_INTEGER, 'y');
const FRACTION = /\.\d{1,6}(?![.,]?\d)|,\d\d?(?![.,]?\d)/y;
const LIST_GOES_ON = /[\]}]|,[^\s"”]/y;
const IN_LIST = /(?<=[,[{]|\w\(|\d\.)/y;
const IN_PHONE_OR_TABLE = /(?<=[,[{+]|\d[ .)]|\d\) )/y;
/** Rows of a table with two columns: `17,250.00`. */
const ROW_FOLLOWS = /\r?\n\d{1,20},\d/y;
const LAST_ROW = /(?<=\d\r?\n)\d+,[\d.]+$/my;
const OTHER_NUMBER = /[-.:/]\d/y;
const CURRENCY = '(?:[$€£¥₹]|EUR|USD|GBP|CHF)';
const AFTER_CURRENCY = new RegExp(String.raw`(?<=${CURRENCY}[ \u00a0]?)`, 'y');
const IN_EUROS = /(?<=(?:€|EUR)[ \u00a0]?)|[\d.]+[ \u00a0]?(?:€|EUR|[Ee]uro)/y;
const CENTS_AND_CURRENCY = /,\d\d[ \u00a0]?(?:€|EUR|[Ee]uro|CHF|zł|Kč|kr\b)/y;
/** `[4,812.60]`. The members of a list are not written with cents. */
const CENTS_IN_BRACKETS = /(?<=[[(])[\d,]+\.\d\d[\])]/y;

export interface GroupedNumber {
  end: number;
  /** It is not a list, as `[100,200]` and the cells `12 500` may be. Only then does it take in its fraction. */
  certain: boolean;
  /** That was told from the text before it, so analysis cannot restart here. */
  lookedBack: boolean;
}

/** Where the match at `at` ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

const goesOn = (text: string, at: number): boolean => (classAt(text, at) & (ALPHANUMERIC | MARK)) !== 0;

/** `sign` is what follows the first digits. */
export function groupedNumberAt(text: string, start: number, sign: string): GroupedNumber | undefined {
  const integerEnd = endOf(INTEGER, text, start);
  if (integerEnd < 0 || goesOn(text, integerEnd)) return undefined;
  const after = text[integerEnd];
  if (after === sign && sign !== ' ' && /\d/.test(text.charAt(integerEnd + 1))) return undefined;
  let end = after === sign ? -1 : endOf(FRACTION, text, integerEnd);
  if (end < 0 || goesOn(text, end)) end = integerEnd;

  const round = text.slice(start, integerEnd).includes(`${sign}000`);
  // Versions, network addresses and decimals look alike. They stay compounds, and a query looks for that spelling too.
  if (sign === '.' && end === integerEnd && !(round && integerEnd - start > 7)) {
    return endOf(IN_EUROS, text, start) >= 0 ? { end, certain: true, lookedBack: true } : undefined;
  }
  if (sign === ' ' && endOf(OTHER_NUMBER, text, end) >= 0) return undefined;
  const mayBeRow = sign === ',' && !round && integerEnd - start <= 7;
  const listFollows = endOf(LIST_GOES_ON, text, end) >= 0 || (mayBeRow && endOf(ROW_FOLLOWS, text, end) >= 0);
  const looksCertain = (sign !== ' ' || round || endOf(CENTS_AND_CURRENCY, text, integerEnd) >= 0) && !listFollows;
  const inList = endOf(sign === ' ' ? IN_PHONE_OR_TABLE : IN_LIST, text, start) >= 0;
  // `$4 100 times` and the cells `$4,100,red` may be two numbers. With cents or thousands, they are a sum.
  const isSum =
    (end - integerEnd === 3 || round) &&
    (endOf(AFTER_CURRENCY, text, start) >= 0 || (sign === ',' && endOf(CENTS_IN_BRACKETS, text, start) >= 0));
  if (isSum) return { end, certain: true, lookedBack: !looksCertain };
  const lookedBack = looksCertain && (inList || (mayBeRow && endOf(LAST_ROW, text, start) >= 0));
  const certain = looksCertain && !lookedBack;
  return { end: certain ? end : integerEnd, certain, lookedBack };
}
