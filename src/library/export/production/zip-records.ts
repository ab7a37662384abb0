// The records of a zip, with Zip64 wherever a number needs it.
//
// They are not left to zip.js, which holds 4.6 KB for each entry until the end: 900 MB for a set of 100,000 files.
import { concat } from '../../../store/bytes.ts';

const [FULL_16, FULL_32] = [0xffff, 0xffff_ffff];
const [DESCRIBED_AFTER, UTF8_NAME] = [0x0008, 0x0800];
const [VERSION, VERSION_64] = [20, 45];
const MADE_ON_UNIX = 0x0300;
const PLAIN_FILE = 0o100644 * 2 ** 16;

export interface ZipEntry {
  name: string;
  modified: number;
  offset: number;
  deflated: boolean;
  /** Its checksum and sizes follow its data. One of 4 GiB or more must still have `size` beforehand. */
  streamed: boolean;
  crc: number;
  size: number;
  packed: number;
}

type Field = [bytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Uint8Array {
  const bytes = new Uint8Array(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields) for (let n = 0; n < width; n++) bytes[at++] = (value / 256 ** n) % 256;
  return bytes;
}

const narrow = (value: number): Field => [4, Math.min(value, FULL_32)];
const isWide = (value: number): boolean => value >= FULL_32;
const nameOf = ({ name }: ZipEntry): Uint8Array => new TextEncoder().encode(name);
const wideFields = (values: number[]): Uint8Array =>
  values.length ? record([2, 1], [2, 8 * values.length], ...values.map((value): Field => [8, value])) : record();

/** Local time, from 1980 to 2107. */
function dosTime(time: number): Field[] {
  const date = new Date(Math.min(Math.max(time || 0, +new Date(1980, 0, 1)), +new Date(2107, 11, 31)));
  return [
    [2, (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)],
    [2, ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate()],
  ];
}

const opening = ({ size, offset, streamed, deflated, modified }: ZipEntry): Field[] => [
  [2, isWide(size) || isWide(offset) ? VERSION_64 : VERSION],
  [2, UTF8_NAME | (streamed ? DESCRIBED_AFTER : 0)],
  [2, deflated ? 8 : 0],
  ...dosTime(modified),
];

export function localHeader(entry: ZipEntry): Uint8Array {
  const { crc, size, packed } = entry;
  const [name, extra] = [nameOf(entry), wideFields(isWide(size) ? [size, packed] : [])];
  const measures: Field[] = [[4, crc], narrow(packed), narrow(size), [2, name.length], [2, extra.length]];
  return concat([record([4, 0x04034b50], ...opening(entry), ...measures), name, extra]);
}

export function dataDescriptor({ crc, size, packed }: ZipEntry): Uint8Array {
  const width = isWide(size) ? 8 : 4;
  return record([4, 0x08074b50], [4, crc], [width, packed], [width, size]);
}

export function directoryRecord(entry: ZipEntry): Uint8Array {
  const { crc, size, packed, offset } = entry;
  const [name, extra] = [nameOf(entry), wideFields([size, packed, offset].filter(isWide))];
  const measures: Field[] = [[4, crc], narrow(packed), narrow(size), [2, name.length], [2, extra.length]];
  // No comment, the first disk, no internal attributes.
  const place: Field[] = [[2, 0], [4, 0], [4, PLAIN_FILE], narrow(offset)];
  const head = record([4, 0x02014b50], [2, MADE_ON_UNIX | VERSION_64], ...opening(entry), ...measures, ...place);
  return concat([head, name, extra]);
}

/** After a directory of `count` records, from `start` to `end`. */
export function directoryEnd(count: number, start: number, end: number): Uint8Array {
  const few: Field = [2, Math.min(count, FULL_16)];
  const last = record([4, 0x06054b50], [4, 0], few, few, narrow(end - start), narrow(start), [2, 0]);
  if (count < FULL_16 && !isWide(end)) return last;
  return concat([
    record([4, 0x06064b50], [8, 44], [2, MADE_ON_UNIX | VERSION_64], [2, VERSION_64], [8, 0]),
    record([8, count], [8, count], [8, end - start], [8, start]),
    record([4, 0x07064b50], [4, 0], [8, end], [4, 1]),
    last,
  ]);
}
