// Dates, positions and lengths, as media files write them.

const TIME =
  /^(\d{4})(?:[-:/.]?(\d\d)(?:[-:/.]?(\d\d)(?:[T ]?(\d\d):?(\d\d)(?::?(\d\d))?(?:\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?)?)?(?!\d)/;
/** As C's `ctime` writes it, in AVI files, and as mail does, in PNG files. */
const WITH_MONTH_NAME = /^(\w{3},? )?(\w{3} +\d\d?|\d\d? \w{3} \d{4}) \d\d:\d\d/;
const OLDEST_YEAR = 1000;
/** The first second of QuickTime's time or of Unix's, which is what a clock that was never set shows. */
const EPOCH = /^19(04|70)\D?01\D?01\D?00:?00:?00/;
const DAY_MS = 86_400_000;

export interface Time {
  time: number;
  written: string;
  /** It has less than a day, or a zone, neither of which `time` can show. */
  needsSaying: boolean;
}

/**
 * The time on the clock where it was taken, so that a photo of New Year's Eve in Tokyo is of that day everywhere.
 * Only a time in UTC, which says nothing of that clock, is moved to the user's zone.
 */
export function readTime(written: string): Time | undefined {
  if (EPOCH.test(written)) return undefined;
  const match = TIME.exec(written);
  if (!match) {
    const time = WITH_MONTH_NAME.test(written) ? Date.parse(written) : NaN;
    return Number.isNaN(time) ? undefined : { time, written, needsSaying: false };
  }
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits = '0') => Number(digits));
  const zone = match.at(7);
  const parts = [year, (month || 1) - 1, day || 1, hour, minute, second] as const;
  const isReal = new Date(Date.UTC(year, parts[1], parts[2])).getUTCMonth() === parts[1];
  if (year < OLDEST_YEAR || !isReal || hour > 24 || minute > 59 || second > 60) return undefined;
  const time = zone === 'Z' ? Date.UTC(...parts) : new Date(...parts).getTime();
  return { time, written, needsSaying: !day || (zone !== undefined && zone !== 'Z') };
}

/** A clock that was never set counts from its epoch, and writers that know no date leave it there. */
export function writeUtc(time: number): string | undefined {
  return time > DAY_MS && time < Date.UTC(3000, 0) ? new Date(time).toISOString() : undefined;
}

/** In ISO 6709, as videos have it: `+48.8577+002.2950/`. */
export const writePosition = (latitude: number, longitude: number): string =>
  [latitude, longitude].map((degrees) => (degrees < 0 ? '' : '+') + degrees.toFixed(7)).join('');

/** A receiver without a fix writes zeros. */
export function readPosition(written: string): [latitude: number, longitude: number] | undefined {
  const match = /^([+-][\d.]+)([+-][\d.]+)/.exec(written);
  const [latitude, longitude] = [Number(match?.[1]), Number(match?.[2])];
  const isOnEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  return isOnEarth && (latitude || longitude) ? [latitude, longitude] : undefined;
}

export function signedDegrees([degrees, minutes = 0, seconds = 0]: number[], side = ''): number {
  const angle = Math.abs(degrees) + minutes / 60 + seconds / 3600;
  return degrees < 0 || /^[SW]/i.test(side) ? -angle : angle;
}

/** `3:07`, or `1:03:07`. */
export function formatLength(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (count: number): string => String(count).padStart(2, '0');
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}
