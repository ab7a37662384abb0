// A sum of money is a number with a currency before or after it.
import { GROUPED_INTEGER } from '../words/grouped-number.ts';
import { CODES, NAMES, SCALES, SIGNS } from './currencies.ts';
import { matchAt, type Figure } from './types.ts';

const anyOf = (words: string[]): string =>
  words
    .toSorted((a, b) => b.length - a.length)
    .join('|')
    .replaceAll('$', '\\$');
/** In lower case, with a capital, or all in capitals. */
const inAnyCase = (words: object): string[] =>
  Object.keys(words).flatMap((word) => [word, word[0].toUpperCase() + word.slice(1), word.toUpperCase()]);

const SPACE = '[ \u00a0\u2009\u202f]';
const CURRENCY = anyOf([...CODES, ...Object.keys(SIGNS)]);
const WORD_END = String.raw`(?![A-Za-zÀ-ɏа-я\d_])`;
const NUMBER = String.raw`(?<integer>${GROUPED_INTEGER}|\d{1,15}(?!\d))(?:[.,](?<fraction>\d{1,8})(?!\d)|[.,][-–](?![\d-]))?`;
/** `$25-million`, and a sum that the end of a line has cut. */
const BEFORE_SCALE = String.raw`(?:${SPACE}?|(?<=[$€£][\d.,]{1,9})(?:-| ?\r?\n)(?=(?:[mb]|tr)illion))`;
const SCALE = String.raw`(?:${BEFORE_SCALE}(?<scale>${anyOf(inAnyCase(SCALES))})${WORD_END})?`;

const SUM = new RegExp(NUMBER + SCALE, 'y');
const BEFORE = new RegExp(String.raw`(?<=(?:^|[^A-Za-z\d_$\\{])((${CURRENCY})(?:(?<=[a-z])\.)?${SPACE}?))`, 'y');
/** Far quicker than BEFORE, which it rules out for most numbers. */
const MAY_FOLLOW_CURRENCY = /(?<=(?:[$\x80-\uffff]|[A-Z]{3}|(?:kr|Rs)\.?) ?)/y;
/** As accounts are set: `$    1,250` and, for a loss, `$(1,250)`. */
const IN_ACCOUNTS = /(?<=(([$€£])[ \t]{0,12}[(-]?))(?=\d{1,3},\d{3}(?!\d))/y;
/** `INR1` is a register. */
const ATTACHED = new RegExp(String.raw`(?:${CODES.join('|')}|Rs|kr)(?=\d{3}|\d\d?[.,]\d)`, 'y');
const AFTER = new RegExp(
  String.raw`(?:(?<=[a-z])\.)?${SPACE}?(?:(?<=s )d['’e] ?)?(${anyOf([...inAnyCase(NAMES), 'US dollars', 'Swiss francs'])}|${CURRENCY})${WORD_END}(?![({$])`,
  'y',
);
const NUMBER_NEXT = new RegExp(String.raw`${SPACE}(?=\d)`, 'y');
const INSIDE_NUMBER = /(?<=\d[.,:])/y;
const GOES_ON = /[A-Za-z_%]|[.,:]\d/y;
/** `$1` is far more often a script's argument than a price. */
const PRICE_WORD =
  /(?<=\b(?:of|for|at|about|only|just|than|over|under|costs?|pay|pays|paid|worth|owes?|fee|price):? \$)/iy;
const IN_ASSEMBLY = /,\s*%|\(|,\$/y;
const WITH_DECIMAL_POINT = /^(?:\$|USD|GBP|CAD|AUD)$/;

export interface Sum {
  /** As `1250.50`: no separators, and no fraction or one of at least two digits. */
  value: string;
  currency?: string;
}

const currencyOf = (written: string): string => SIGNS[written] ?? NAMES[written.toLowerCase()] ?? written;

function valueOf({ integer, fraction = '', scale = '' }: Record<string, string>, currency: string | undefined): string {
  const decimal =
    !fraction && /^\d+\.\d{3}$/.test(integer) && (scale || !currency || WITH_DECIMAL_POINT.test(currency));
  if (decimal) [integer, fraction] = integer.split('.');
  // By its digits, as 1.1 * 1e6 is not 1100000.
  const power = SCALES[scale.toLowerCase()] ?? 0;
  const whole = (integer.replace(/\D/g, '') + fraction.slice(0, power).padEnd(power, '0')).replace(/^0+(?=\d)/, '');
  const rest = fraction.slice(power).replace(/0+$/, '');
  return rest ? `${whole}.${rest.padEnd(2, '0')}` : whole;
}

/** Its term is the currency and the value: `EUR 1250.50`. */
export function amountAt(text: string, start: number, taken: number): Figure | undefined {
  const attached = text.charCodeAt(start) > 0x39 ? matchAt(ATTACHED, text, start)?.[0] : '';
  const sum = attached === undefined ? null : matchAt(SUM, text, start + attached.length);
  if (!sum) return undefined;
  let end = sum.index + sum[0].length;
  const before = attached ? null : currencyBefore(text, start, sum[0]);
  const prefix = attached || (before && start - before[1].length >= taken ? before[2] : undefined);
  const after = matchAt(AFTER, text, end);
  const suffix = after && !opensNextSum(text, end + after[0].length) ? after : undefined;
  if ((!prefix && !suffix) || matchAt(INSIDE_NUMBER, text, start) || /^0\d/.test(sum[0])) return undefined;
  if (!suffix && (matchAt(GOES_ON, text, end) || (prefix === '$' && isCode(text, sum)))) return undefined;
  // Where the dollar follows, decimals have a comma. This is `$Revision: 1.6 $`.
  if (!prefix && suffix?.[0] === ' $' && sum[0].includes('.')) return undefined;
  // In $100 CAD, the code tells which dollar.
  const bySuffix = suffix && (!prefix || (prefix === '$' && CODES.includes(suffix[1])));
  if (suffix && bySuffix) end += suffix[0].length;
  const currency = currencyOf(suffix && bySuffix ? suffix[1] : (prefix ?? ''));
  return { type: 'amount', term: `${currency} ${valueOf(sum.groups!, currency)}`, end };
}

function currencyBefore(text: string, start: number, number: string): RegExpExecArray | null {
  if (matchAt(MAY_FOLLOW_CURRENCY, text, start)) return matchAt(BEFORE, text, start);
  const found = number.includes(',') ? matchAt(IN_ACCOUNTS, text, start) : null;
  // In a row of `100 €  2,500 €`, the sign is the first number's.
  return found && !/\d\s?$/.test(text.slice(Math.max(start - found[1].length - 2, 0), start - found[1].length))
    ? found
    : null;
}

/** The currency in `2024 EUR 500` is not the year's, but each in `100 EUR 200 EUR` follows its number. */
function opensNextSum(text: string, at: number): boolean {
  const next = matchAt(NUMBER_NEXT, text, at) && matchAt(SUM, text, at + 1);
  return next !== null && !matchAt(AFTER, text, next.index + next[0].length);
}

function isCode(text: string, { 0: written, index }: RegExpExecArray): boolean {
  if (written.length === 1) return !matchAt(PRICE_WORD, text, index);
  return written.length === 2 && matchAt(IN_ASSEMBLY, text, index + 2) !== null;
}

/** A sum that stands alone, with or without a currency. Without one, `1.250` is one and a quarter. */
export function readSum(given: string): Sum | undefined {
  const text = given
    .trim()
    .replace(/(?<![a-z])[a-z]{3}(?![a-z])/gi, (word) => CODES.find((code) => code === word.toUpperCase()) ?? word);
  const start = text.search(/\d/);
  const sum = start < 0 ? null : matchAt(SUM, text, start);
  if (!sum) return undefined;
  const [before, end] = [matchAt(BEFORE, text, start), start + sum[0].length];
  const after = matchAt(AFTER, text, end);
  if ((before?.[1].length ?? 0) !== start || end + (after?.[0].length ?? 0) !== text.length) return undefined;
  const written = after?.[1] ?? before?.[2];
  const currency = written && currencyOf(written);
  return { value: valueOf(sum.groups!, currency), currency };
}
