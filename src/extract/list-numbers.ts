export type Numerals = 'decimal' | 'decimalZero' | 'lowerLetter' | 'upperLetter' | 'lowerRoman' | 'upperRoman' | 'none';

/** How one level of a list is numbered. */
export interface ListLevel {
  numerals: Numerals;
  start: number;
  /** The marker, with `%1` for the number of the first level and so on: `%1.%2`, `(%3)`, `•`. */
  pattern: string;
}

export const BULLET: ListLevel = { numerals: 'none', start: 1, pattern: '•' };

/** As HTML and OpenDocument name them, by their first number. */
export const NUMERALS_BY_SAMPLE: ReadonlyMap<string | undefined, Numerals> = new Map([
  ['a', 'lowerLetter'],
  ['A', 'upperLetter'],
  ['i', 'lowerRoman'],
  ['I', 'upperRoman'],
  ['', 'none'],
]);

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LONGEST_PATTERN = 80;
const DEEPEST = 10;

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? ['', 0];
  return letters && letters + roman(number - value);
}

export function numeral(number: number, numerals: Numerals): string {
  if (numerals === 'none') return '';
  if (numerals.startsWith('decimal') || !(number >= 1 && number < 4000)) {
    return String(number).padStart(numerals === 'decimalZero' ? 2 : 1, '0');
  }
  // After z come aa and bb.
  const lower = numerals.endsWith('Roman')
    ? roman(number)
    : String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  return numerals.startsWith('upper') ? lower.toUpperCase() : lower;
}

/** Counts the items of one list. Word processors store how a list is numbered, and not its numbers. */
export class ListCounter {
  readonly #counts: Array<number | undefined> = [];

  /** The marker of the next item. Levels count from 0 here. `restart` is a number that the item is to have. */
  next(levels: ReadonlyArray<ListLevel | undefined>, level: number, restart?: number): string {
    if (!(Number.isInteger(level) && level >= 0 && level < DEEPEST)) return BULLET.pattern;
    const counts = this.#counts;
    const { start, pattern } = levels[level] ?? BULLET;
    counts[level] = restart ?? (counts[level] ?? start - 1) + 1;
    counts.length = level + 1;
    return pattern.slice(0, LONGEST_PATTERN).replace(/%([1-9])/g, (_, digit: string) => {
      const shown = Number(digit) - 1;
      const { numerals, start: first } = levels[shown] ?? BULLET;
      return numeral(shown > level ? first : (counts[shown] ??= first), numerals);
    });
  }
}
