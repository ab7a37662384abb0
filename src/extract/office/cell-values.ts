import { BEFORE_VALUE } from '../../document/cells.ts';

/** A value with more digits than this was computed, and nobody knows them. */
const TYPED_LENGTH = 12;

/** At the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
export function plainNumber(value: number): string {
  const exact = String(value);
  return exact.length <= 15 || Number.isInteger(value) ? exact : String(Number(value.toPrecision(15)));
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** A time or a duration, which spreadsheets count in days. */
export function clock(days: number): string {
  const seconds = Math.round(days * 86_400);
  const minutes = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  return seconds % 60 ? `${minutes}:${twoDigits(seconds % 60)}` : minutes;
}

/** 2024-03-01T09:30:00 as 2024-03-01 09:30, and midnight as the date alone. */
export const readableDate = (iso: string): string =>
  iso.replace(/T(\d\d:\d\d)(:\d\d)?.*/, (_, minutes: string, seconds?: string) => {
    const time = seconds && seconds !== ':00' ? minutes + seconds : minutes;
    return time === '00:00' ? '' : ` ${time}`;
  });

/** What a cell shows, and then its value unless it starts with that. */
export const shownWith = (shown: string, value: string): string =>
  !shown ? value : shown.startsWith(value) ? shown : `${shown}${BEFORE_VALUE}(${value})`;

/** One number, with no more than a sign or a unit beside it. */
const LONE_NUMBER =
  /^(?:[^\p{L}\d]|\p{L}+\s)*((?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d*)(?:\.\d+)?)(?:[^\p{L}\d%]|\s\p{L}+)*$/u;

/** The same for a number. One that is shown in full needs no second time, as a search finds `1,234.50` by `1234.5`. */
export function shownNumber(shown: string, value: number): string {
  const plain = plainNumber(value);
  if (!shown) return plain;
  const isInFull = Number(LONE_NUMBER.exec(shown)?.[1].replaceAll(',', '')) === Math.abs(Number(plain));
  const isComputed = plain.length > TYPED_LENGTH && !Number.isInteger(value);
  return isInFull || isComputed ? shown : `${shown}${BEFORE_VALUE}(${plain})`;
}
