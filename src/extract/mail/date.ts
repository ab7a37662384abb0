import { parseDate } from '../dates.ts';

/** Those that `Date.parse` lacks, and that mean one thing. */
const ZONES: Readonly<Record<string, string>> = {
  ...{ WET: '+0000', WEST: '+0100', BST: '+0100', CET: '+0100', MET: '+0100', MEZ: '+0100' },
  ...{ CEST: '+0200', MEST: '+0200', MESZ: '+0200', EET: '+0200', EEST: '+0300' },
  ...{ HKT: '+0800', SGT: '+0800', JST: '+0900', KST: '+0900', AEST: '+1000', AEDT: '+1100' },
};
/** The day and the time, and then a zone, after which anything may follow. */
const TIMED = /^(.*?[ T])(\d\d?)[:.](\d\d?)(?:[:.](\d\d?))?( ?[AP]M)?(?= |$|[+-]) *(?:-?([+-]\d\d:?\d\d)|([A-Z]+$))?/;
/** Programs that have no date write the zero of their clock: 1601 or 1970, in some zone. */
const isZero = (time: number): boolean => Math.abs(time) < 86_400_000 || time < Date.UTC(1601, 0, 2);

/** Mends what mail programs get wrong. Browsers differ in what they make of that. */
function tidied(written: string): string {
  const text = written
    .replace(/\(.*\)/, '')
    .replace(/\s+/g, ' ')
    .trim()
    // RFC 5322: a year of three digits counts from 1900.
    .replace(/(?<=\d [A-Za-z]{3} )1\d\d(?= )/, (year) => String(1900 + Number(year)))
    .replace(/^(\d\d?)\.(\d\d?)\.(\d{4})\b/, '$3/$2/$1');
  const [, day, hours, minutes, seconds = '0', half = '', offset, name = ''] = TIMED.exec(text) ?? [];
  const zone = offset ?? ZONES[name];
  if (!day || !/\d{4}|\d \w{3} \d\d /.test(day) || day.endsWith('T')) return text;
  const time = `${day}${hours}:${minutes}:${seconds}${half}`;
  return zone ? `${time} ${zone}` : parseDate(text) === undefined ? time : text;
}

export function mailDate(written: string | undefined): number | undefined {
  const time = written ? parseDate(tidied(written.slice(0, 200))) : undefined;
  return time === undefined || isZero(time) ? undefined : time;
}
