// Sizes and dates as people write them. Each stands for an interval: `2024` is the whole year.
import type { Bounds } from './lexer.ts';

/** From `start` up to but not including `end`. */
export type Interval = [start: number, end: number];
type Reader = (text: string) => Interval | undefined;

const SIZE = /^(\d+(?:\.\d+)?|\.\d+) ?(?:([kmgt])i?b?|b|bytes?)?$/i;
const DATE = /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d))?)?)?)?$/i;
const DAYS_AGO = new Map([
  ['today', 0],
  ['yesterday', 1],
]);

export function readNumber(text: string): Interval | undefined {
  const value = text.trim() ? Number(text) : NaN;
  return Number.isFinite(value)
    ? [value, value + Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE)]
    : undefined;
}

/** In steps of 1,024, as the page shows sizes. */
export function readSize(text: string): Interval | undefined {
  const found = SIZE.exec(text);
  if (!found) return undefined;
  const [, amount, prefix] = found;
  const power = prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0;
  const bytes = Math.round(Number(amount) * 1024 ** power);
  return [bytes, bytes + 1];
}

/** In the local time zone. */
export function readDate(text: string): Interval | undefined {
  const parts = dateParts(text);
  if (!parts) return undefined;
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = parts;
  const noon = localDate([year, month, day, 12]);
  if (noon.getMonth() !== month - 1 || noon.getDate() !== day || hour > 23 || minute > 59 || second > 59) {
    return undefined;
  }
  return [localDate(parts).getTime(), localDate(parts.with(-1, parts[parts.length - 1] + 1)).getTime()];
}

function dateParts(text: string): number[] | undefined {
  const daysAgo = DAYS_AGO.get(text.toLowerCase());
  if (daysAgo === undefined) return DATE.exec(text)?.slice(1).filter(Boolean).map(Number);
  const day = new Date();
  day.setDate(day.getDate() - daysAgo);
  return [day.getFullYear(), day.getMonth() + 1, day.getDate()];
}

function localDate([year, month = 1, day = 1, hour = 0, minute = 0, second = 0]: number[]): Date {
  const date = new Date(year, month - 1, day, hour, minute, second);
  // The constructor takes a year under 100 for one of the 1900s.
  if (year < 100) date.setFullYear(date.getFullYear() - 1900);
  return date;
}

/** Reads `>a`, `>=a`, `<a`, `<=a`, `a..b`, `*` and a plain `a`. */
export function boundsOf(text: string): Bounds {
  const sign = /^(?:[<>]?=|[<>])?/.exec(text)?.[0] ?? '';
  const rest = text.slice(sign.length).replaceAll('"', '').trim();
  if (sign[0] === '>') return { low: rest, includeLow: sign === '>=', includeHigh: true };
  if (sign[0] === '<') return { high: rest, includeLow: true, includeHigh: sign === '<=' };
  const dots = rest.indexOf('..');
  const ends = dots < 0 ? [rest, rest] : [rest.slice(0, dots), rest.slice(dots + 2)];
  const [low, high] = ends.map((end) => (end === '*' || (dots >= 0 && !end) ? undefined : end));
  return { low, high, includeLow: true, includeHigh: true };
}

/** Undefined if a bound cannot be read. */
export function intervalOf({ low, high, includeLow, includeHigh }: Bounds, read: Reader): Interval | undefined {
  const start = low === undefined ? -Infinity : read(low)?.[includeLow ? 0 : 1];
  const end = high === undefined ? Infinity : read(high)?.[includeHigh ? 1 : 0];
  return start === undefined || end === undefined ? undefined : [start, end];
}
