export { formatPlace } from '../../document/place-name.ts';

// Each is made on first use: loading the locale's data would hold up the page's start.
let counts: Intl.NumberFormat | undefined;
let days: Intl.DateTimeFormat | undefined;
let moments: Intl.DateTimeFormat | undefined;

const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

export const formatCount = (count: number): string => (counts ??= new Intl.NumberFormat()).format(count);

/** `1 file`, `2,000 files`. */
export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** In steps of 1,024, as `size:` counts. */
export function formatSize(bytes: number): string {
  let value = bytes;
  let unit = 0;
  for (; value >= 999.5 && unit < UNITS.length - 1; unit++) value /= 1024;
  return `${formatCount(Number(value.toFixed(unit > 0 && value < 10 ? 1 : 0)))} ${UNITS[unit]}`;
}

/** Archives and mail can carry times that no calendar holds. */
const isTime = (time: number): boolean => !Number.isNaN(new Date(time).getTime());

export const formatDate = (time: number): string =>
  isTime(time) ? (days ??= new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })).format(time) : 'No date';

export const formatDateTime = (time: number): string =>
  isTime(time)
    ? (moments ??= new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })).format(time)
    : 'No date';

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
