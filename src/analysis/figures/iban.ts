import { matchAt, type Figure } from './types.ts';

/** The countries of the IBAN registry, by the length of their numbers. */
const COUNTRIES: Record<number, string> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};

const LENGTHS = new Map(
  Object.entries(COUNTRIES).flatMap(([length, codes]) =>
    codes.split(' ').map((code) => [code, Number(length)] as const),
  ),
);

const START = /[A-Z]{2}\d\d(?![A-Za-z\d_])|[A-Za-z]{2}\d\d[A-Za-z\d]{11}/y;
/** The groups before the first long run of digits. */
const SMALL_START = /(?=\d{4} \d{3})(?<=(?<![A-Za-z\d])([A-Za-z][a-z]\d\d (?:[A-Za-z\d]{4} ){0,3}?))/y;
const NEXT = /(?:[ \u00a0\u2009\u202f-]| ?\r?\n)?([A-Za-z\d])/y;

/** ISO 7064: with the first four moved to the end and letters as 10 to 35, it leaves 1 when divided by 97. */
export function isIban(compact: string): boolean {
  if (LENGTHS.get(compact.slice(0, 2).toUpperCase()) !== compact.length) return false;
  let rest = 0;
  for (const character of compact.slice(4) + compact.slice(0, 4)) {
    const value = parseInt(character, 36);
    rest = (rest * (value > 9 ? 100 : 10) + value) % 97;
  }
  return rest === 1;
}

/** Its term is in capitals, without spaces. */
export function ibanAt(text: string, start: number): Figure | undefined {
  return matchAt(START, text, start) ? ibanFrom(text, start) : undefined;
}

/** Code is full of words like `de89`, so an IBAN in small letters and groups is met only at its digits. */
export function ibanAround(text: string, at: number): Figure | undefined {
  const before = text.charCodeAt(at + 4) === 0x20 ? matchAt(SMALL_START, text, at) : null;
  const found = before ? ibanFrom(text, at - before[1].length) : undefined;
  return found && found.end > at ? found : undefined;
}

function ibanFrom(text: string, start: number): Figure | undefined {
  const length = LENGTHS.get(text.slice(start, start + 2).toUpperCase());
  if (!length) return undefined;
  let compact = '';
  let end = start;
  while (compact.length < length) {
    const next = matchAt(NEXT, text, end);
    if (!next) return undefined;
    compact += next[1];
    end += next[0].length;
  }
  if (/[a-z\d]/i.test(text.charAt(end)) || !isIban(compact)) return undefined;
  return { type: 'iban', term: compact.toUpperCase(), end };
}
