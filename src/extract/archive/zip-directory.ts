// zip: | local header, data, [descriptor] | … | directory record | … | [Zip64 end, locator] | end record, comment |
// The layouts are those of PKWARE's APPNOTE, section 4.3.
import { hasAt, indexOfBytes, viewOf } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError, type RandomAccess } from '../types.ts';
import { crc32, loadCrc32 } from './crc32.ts';
import { utf8Name } from './names.ts';

export const LOCAL_HEADER = 'PK\x03\x04';
export const LOCAL_HEADER_BYTES = 30;
const RECORD = 'PK\x01\x02';
const RECORD_BYTES = 46;
const DESCRIPTOR = 'PK\x07\x08';
const END = 'PK\x05\x06';
const END_BYTES = 22;
const ZIP64_END_AND_LOCATOR_BYTES = 76;
const IN_ZIP64 = 0xffffffff;

export interface ZipEntry {
  name: string;
  /** Unknown for some salvaged entries, as is the checksum. */
  size: number | undefined;
  crc: number | undefined;
  modified: number | undefined;
  encrypted: boolean;
  /** WinZip's cipher, of 128, 192 or 256 bits by its strength of 1 to 3. Else a locked entry has the old one. */
  aes?: { strength: number };
  /** The old cipher checks a password by it. */
  dosTime: number;
  method: number;
  flags: number;
  packedSize: number;
  /** Of the local header. */
  offset: number;
  /** The bytes of a name that is not UTF-8. */
  legacyName?: Uint8Array;
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function dosTime(time: number, date: number): number | undefined {
  if (date === 0) return undefined;
  const month = ((date >> 5) & 15) - 1;
  return new Date(1980 + (date >> 9), month, date & 31, time >> 11, (time >> 5) & 63, 2 * (time & 31)).getTime();
}

/** `fields` starts at the flags, from where both kinds of header agree. `tail` holds the name and the extra fields. */
function entryOf(fields: DataView, tail: Uint8Array, offset: number): ZipEntry {
  const rawName = tail.subarray(0, fields.getUint16(20, true));
  const flags = fields.getUint16(0, true);
  let name = utf8Name(rawName);
  const entry = {
    flags,
    aes: undefined as ZipEntry['aes'],
    dosTime: fields.getUint16(4, true),
    encrypted: (flags & 1) !== 0,
    method: fields.getUint16(2, true),
    modified: dosTime(fields.getUint16(4, true), fields.getUint16(6, true)),
    crc: fields.getUint32(8, true) as number | undefined,
    packedSize: fields.getUint32(12, true),
    size: fields.getUint32(16, true),
    offset,
  };
  const extra = viewOf(tail);
  for (let at = rawName.length; at + 4 <= tail.length;) {
    const id = extra.getUint16(at, true);
    const end = Math.min(tail.length, at + 4 + extra.getUint16(at + 2, true));
    at += 4;
    if (id === 0x0001) {
      for (const key of ['size', 'packedSize', 'offset'] as const) {
        if (entry[key] === IN_ZIP64 && at + 8 <= end) entry[key] = uint64(extra, (at += 8) - 8);
      }
    } else if (id === 0x5455 && at + 5 <= end && tail[at] & 1) {
      entry.modified = 1000 * extra.getUint32(at + 1, true);
    } else if (id === 0x000a && at + 16 <= end && extra.getUint16(at + 4, true) === 1) {
      // NTFS: | reserved | tag 1 | size | modified, in tenths of microseconds since 1601 | accessed | created |
      const ticks = extra.getBigUint64(at + 8, true);
      if (ticks) entry.modified = Number(ticks / 10_000n) + Date.UTC(1601, 0, 1);
    } else if (id === 0x9901 && at + 7 <= end && entry.encrypted) {
      // | version | AE | strength | method |. Version 2 has no checksum.
      entry.aes = { strength: tail[at + 4] };
      entry.method = extra.getUint16(at + 5, true);
      if (tail[at] === 2) entry.crc = undefined;
    } else if (id === 0x7075 && at + 5 < end && extra.getUint32(at + 1, true) === crc32(rawName)) {
      name = utf8Name(tail.subarray(at + 5, end)) ?? name;
    }
    at = end;
  }
  return name === undefined ? { ...entry, name: '', legacyName: rawName.slice() } : { ...entry, name };
}

function refuseMany(entries: ZipEntry[]): void {
  if (entries.length <= LIMITS.members) return;
  throw new ExtractError('too-large', `It holds more than the limit of ${LIMITS.members} members.`);
}

/** `end` is the place of the end record in `tail`, or negative. */
async function readTail(access: RandomAccess): Promise<{ tailStart: number; tail: Uint8Array; end: number }> {
  const tailStart = Math.max(0, access.size - 65_535 - END_BYTES - ZIP64_END_AND_LOCATOR_BYTES);
  const tail = await access.read(tailStart, access.size - tailStart);
  let end = tail.length - END_BYTES;
  while (end >= 0 && !hasAt(tail, end, END)) end--;
  return { tailStart, tail, end };
}

/** Some programs number a lone volume 1, so it must also start in the middle of something. */
export async function isLastVolume(access: RandomAccess): Promise<boolean> {
  if (hasAt(await access.read(0, 4), 0, LOCAL_HEADER)) return false;
  const { tail, end } = await readTail(access);
  return end >= 0 && viewOf(tail).getUint16(end + 4, true) > 0;
}

/** The entries by the directory at the end; none if that is missing or broken, or tells of other volumes. */
export async function readDirectory(access: RandomAccess): Promise<ZipEntry[] | undefined> {
  await loadCrc32();
  const { tailStart, tail, end: endRecord } = await readTail(access);
  if (endRecord < 0 || (await isLastVolume(access))) return undefined;
  const view = viewOf(tail);
  let end = endRecord;
  let size = view.getUint32(end + 12, true);
  let declaredStart = view.getUint32(end + 16, true);
  if (hasAt(tail, end - ZIP64_END_AND_LOCATOR_BYTES, 'PK\x06\x06')) {
    end -= ZIP64_END_AND_LOCATOR_BYTES;
    size = uint64(view, end + 40);
    declaredStart = uint64(view, end + 48);
  }
  let start = tailStart + end - size;
  if (start < 0 || size > LIMITS.bufferedBytes || (size === 0 && start > 0)) return undefined;
  // Some programs pad between the directory and the end record.
  if (declaredStart < start && !hasAt(await access.read(start, 4), 0, RECORD)) start = declaredStart;
  // A program put before the archive shifts every offset. A cut archive that ends with a stored zip looks the same.
  const shift = start - declaredStart;
  if (shift > 0 && hasAt(await access.read(0, 4), 0, LOCAL_HEADER)) return undefined;

  const directory = await access.read(start, size);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length && !hasAt(directory, at, 'PK\x05\x05');) {
    if (at + RECORD_BYTES > directory.length || !hasAt(directory, at, RECORD)) return undefined;
    const fields = viewOf(directory.subarray(at + 8));
    const tailEnd = at + RECORD_BYTES + fields.getUint16(20, true) + fields.getUint16(22, true);
    const entry = entryOf(fields, directory.subarray(at + RECORD_BYTES, tailEnd), fields.getUint32(34, true));
    entry.offset += shift;
    entries.push(entry);
    refuseMany(entries);
    at = tailEnd + fields.getUint16(24, true);
  }
  return entries;
}

/** The entries by their own headers, for an archive that has lost its directory. */
export async function salvageEntries(access: RandomAccess): Promise<ZipEntry[]> {
  await loadCrc32();
  const entries: ZipEntry[] = [];
  for (let at = 0; (at = await find(access, LOCAL_HEADER, at)) + LOCAL_HEADER_BYTES <= access.size;) {
    const fields = viewOf((await access.read(at, LOCAL_HEADER_BYTES)).slice(6));
    const tailLength = fields.getUint16(20, true) + fields.getUint16(22, true);
    const entry = entryOf(fields, await access.read(at + LOCAL_HEADER_BYTES, tailLength), at);
    const dataStart = at + LOCAL_HEADER_BYTES + tailLength;
    if (dataStart > access.size) break;
    if (entry.flags & 8) await readDescriptor(access, entry, dataStart);
    entries.push(entry);
    refuseMany(entries);
    at = dataStart + entry.packedSize;
  }
  return entries;
}

/** The sizes follow the data, in the first descriptor whose packed size is its own distance from the data's start. */
async function readDescriptor(access: RandomAccess, entry: ZipEntry, dataStart: number): Promise<void> {
  Object.assign(entry, { size: undefined, crc: undefined, packedSize: access.size - dataStart });
  for (let at = dataStart; (at = await find(access, DESCRIPTOR, at)) + 12 <= access.size; at++) {
    const descriptor = viewOf(await access.read(at, 12));
    if (descriptor.getUint32(8, true) !== (at - dataStart) % 2 ** 32) continue;
    if (!entry.aes) entry.crc = descriptor.getUint32(4, true);
    entry.packedSize = at - dataStart;
    return;
  }
}

/** The file's size if there is none. */
async function find(access: RandomAccess, signature: string, from: number): Promise<number> {
  const step = 1 << 16;
  for (let at = from; at < access.size; at += step) {
    const found = indexOfBytes(await access.read(at, step + signature.length - 1), signature);
    if (found >= 0) return at + found;
  }
  return access.size;
}
