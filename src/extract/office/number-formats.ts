// A spreadsheet keeps dates as numbers, and only the cell's format tells them apart. A cell's text is what it shows,
// and then its value where that would not be found otherwise.
import { format, getFormatDateInfo, getFormatInfo, isValidFormat } from 'numfmt';
import { clock, plainNumber, readableDate, shownNumber, shownWith } from './cell-values.ts';

type Formatter = (value: number, in1904: boolean) => string;

const LAST_DAY = 2_958_465;
const DAYS_TO_1904 = 1462;
const DAY = 86_400_000;

/**
 * ECMA-376 part 1, 18.8.30, with the East Asian and Thai dates and times. The short date and the currency sign are
 * those of the computer that shows the file, so they cannot be known.
 */
const BUILT_IN: Array<[code: string, ...ids: number[]]> = [
  ['0', 1],
  ['0.00', 2],
  ['#,##0', 3, 5, 6, 41, 42],
  ['#,##0.00', 4, 7, 8, 43, 44],
  ['#,##0;(#,##0)', 37, 38],
  ['#,##0.00;(#,##0.00)', 39, 40],
  ['0%', 9],
  ['0.00%', 10],
  ['0.00E+00', 11],
  ['# ?/?', 12],
  ['# ??/??', 13],
  ['##0.0E+0', 48],
  ['d-mmm-yy', 15],
  ['d-mmm', 16],
  ['mmm-yy', 17],
  ['yyyy-mm-dd', 14, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81],
  ['h:mm AM/PM', 18],
  ['h:mm:ss AM/PM', 19],
  ['h:mm', 20, 32, 34, 55, 75],
  ['h:mm:ss', 21, 33, 35, 56, 76],
  ['mm:ss', 45, 78],
  ['mm:ss.0', 47, 80],
  ['yyyy-mm-dd hh:mm', 22, 77],
  ['[h]:mm:ss', 46, 79],
];

/** The languages, by Windows' numbers, in which a month changes its ending after a day. numfmt has only one form. */
// prettier-ignore
const DECLINING = new Map([
  [0x05, 'cs'], [0x08, 'el'], [0x0b, 'fi'], [0x15, 'pl'], [0x19, 'ru'], [0x1a, 'hr'], [0x1b, 'sk'], [0x22, 'uk'],
  [0x23, 'be'], [0x27, 'lt'],
]);

function show(code: string, value: number): string {
  return format(code, value, { throws: false, invalid: '', overflow: '', nbsp: false }).replace(/\s+/g, ' ').trim();
}

function dateOf(days: number): Date {
  // The 1900 system counts a 29 February 1900 that never was.
  return new Date(Date.UTC(1899, 11, days < 61 ? 31 : 30) + Math.round((days * DAY) / 1000) * 1000);
}

/** Gives the format with a date's month spelt out in it, where the language calls for that. */
function declining(code: string): (date: Date) => string {
  const [, locale = '', tag] = /\[\$[^\]-]*-(?:([\da-f]{3,8})|([a-z]{2})\b[^\]]*)]/i.exec(code) ?? [];
  const language = tag?.toLowerCase() ?? DECLINING.get(parseInt(locale, 16) & 0x3ff);
  if (!language || ![...DECLINING.values()].includes(language) || !/d.*(?<!m)m{4}(?!m)/i.test(code)) return () => code;
  const names = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
  const codes: string[] = [];
  const monthOf = (date: Date): string | undefined =>
    names.formatToParts(date).find(({ type }) => type === 'month')?.value;
  return (date) => (codes[date.getUTCMonth()] ??= code.replace(/m{4}/i, `"${monthOf(date)}"`));
}

function dateFormatter(code: string): Formatter {
  const { year, month, day } = getFormatDateInfo(code);
  const elapsed = /\[(h+|m+|s+)]/i.test(code);
  const codeFor = declining(code);
  return (value, in1904) => {
    if (!(value >= 0 && value <= LAST_DAY)) return plainNumber(value);
    if (elapsed || (value < 1 && !(year || month || day))) return shownWith(show(code, value), clock(value));
    if (value < 1 && !in1904) return clock(value);
    const days = in1904 ? value + DAYS_TO_1904 : value;
    const date = dateOf(days);
    const iso = readableDate(date.toISOString());
    return shownWith(code === 'yyyy-mm-dd' ? iso.slice(0, 10) : show(codeFor(date), days), iso);
  };
}

function formatterOf(written: string): Formatter {
  let code = written.slice(0, 255);
  // Some writers leave a unit unquoted, as in #,##0 DM.
  if (!isValidFormat(code))
    code = code.replace(/("[^"]*"|\[[^\]]*\]|\\.)|\p{L}+/gu, (unit, kept?: string) => kept ?? `"${unit}"`);
  if (/^(general|@)?$/i.test(code) || !isValidFormat(code)) return plainNumber;
  return getFormatInfo(code).isDate ? dateFormatter(code) : (value) => shownNumber(show(code, value), value);
}

/** A workbook's formats, and the cell styles that use them. */
export class NumberFormats {
  in1904 = false;
  /** By format number, for those that the workbook defines. */
  readonly codes = new Map<number, string>();
  /** The format number of each cell style. */
  readonly styles: number[] = [];
  readonly #formatters = new Map<number, Formatter>();

  inStyle(value: number, style: number): string {
    return this.inFormat(value, this.styles[style] ?? 0);
  }

  inFormat(value: number, id: number): string {
    let formatter = this.#formatters.get(id);
    if (!formatter) {
      formatter = formatterOf(this.codes.get(id) ?? BUILT_IN.find((entry) => entry.includes(id))?.[0] ?? '');
      this.#formatters.set(id, formatter);
    }
    return formatter(value, this.in1904);
  }
}
