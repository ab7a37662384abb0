// exifr is not used: it reads neither WebP nor CR3, and wants a whole file or random access to it.
import { hasAt } from '../bytes.ts';
import { readIptc, readPhotoshop } from './iptc.ts';
import { type Read, readHeld } from './reading.ts';
import { looseText, type TagName, type Tags } from './tags.ts';
import { TiffDirectory } from './tiff-directory.ts';
import { signedDegrees, writePosition } from './values.ts';
import { readXmp } from './xmp.ts';

const TEXTS: Array<[number, TagName]> = [
  [0x010e, 'caption'],
  [0x010f, 'make'],
  [0x0110, 'model'],
  [0x013b, 'artist'],
  [0x8298, 'copyright'],
  [0xa434, 'lens'],
];
/** As Windows Explorer writes them. */
const WIDE_TEXTS: Array<[number, TagName]> = [
  [0x9c9b, 'title'],
  [0x9c9c, 'caption'],
  [0x9c9d, 'artist'],
  [0x9c9e, 'keyword'],
  [0x9c9f, 'caption'],
];
const DATES: Array<[tag: number, zone: number, TagName]> = [
  [0x9003, 0x9011, 'date'],
  [0x9004, 0x9012, 'created'],
];
const TAG = { exif: 0x8769, gps: 0x8825, xmp: 0x02bc, iptc: 0x83bb, photoshop: 0x8649, comment: 0x9286 };
const GPS = { northOrSouth: 1, latitude: 2, eastOrWest: 3, longitude: 4 };

const wideText = (bytes: Uint8Array, little: boolean): string =>
  new TextDecoder(little ? 'utf-16le' : 'utf-16be').decode(bytes).split('\0')[0];

/** A TIFF or raw file, or the EXIF block of another, which is laid out as one. */
export async function readTiff(read: Read, tags: Tags): Promise<void> {
  const main = await TiffDirectory.first(read);
  await tags.attempt(() => readTexts(main, tags));
  await tags.attempt(async () => readTexts(await main.below(TAG.exif), tags));
  await tags.attempt(async () => readGps(await main.below(TAG.gps), tags));
  if (main.has(TAG.xmp)) await tags.attempt(async () => readXmp(await main.bytes(TAG.xmp), tags));
  if (main.has(TAG.iptc)) await tags.attempt(async () => readIptc(await main.bytes(TAG.iptc), tags));
  if (main.has(TAG.photoshop)) await tags.attempt(async () => readPhotoshop(await main.bytes(TAG.photoshop), tags));
}

/** With or without the label that it has in a JPEG. */
export const readExif = (block: Uint8Array, tags: Tags): Promise<void> =>
  readTiff(readHeld(block.subarray(hasAt(block, 0, 'Exif\0') ? 6 : 0)), tags);

/** Writers disagree on which of the two directories a tag belongs in, so both are asked for all. */
export async function readTexts(directory: TiffDirectory | undefined, tags: Tags): Promise<void> {
  if (!directory) return;
  const note = tags.from('exif');
  const text = async (tag: number): Promise<string> => looseText(await directory.bytes(tag));
  for (const [tag, name] of TEXTS) if (directory.has(tag)) note(name, await text(tag));
  for (const [tag, zone, name] of DATES) if (directory.has(tag)) note(name, (await text(tag)) + (await text(zone)));
  for (const [tag, name] of WIDE_TEXTS) {
    if (!directory.has(tag)) continue;
    const value = wideText(await directory.bytes(tag), true);
    for (const one of name === 'keyword' || name === 'artist' ? value.split(';') : [value]) note(name, one);
  }
  if (directory.has(TAG.comment)) note('caption', commentOf(await directory.bytes(TAG.comment), directory.little));
}

/** Eight bytes name its encoding. Where they name none, it is text from some programs, and numbers from some cameras. */
function commentOf(bytes: Uint8Array, little: boolean): string | undefined {
  const text = bytes.subarray(8);
  if (hasAt(bytes, 0, 'ASCII')) return looseText(text);
  if (hasAt(bytes, 0, '\0'.repeat(8))) {
    const written = looseText(text);
    const isAll = text.subarray(text.indexOf(0) + 1 || text.length).every((byte) => byte === 0 || byte === 0x20);
    return isAll && !/[^\P{Cc}\s]/u.test(written) ? written : undefined;
  }
  if (!hasAt(bytes, 0, 'UNICODE')) return undefined;
  // It should have the file's byte order, but an editor may have changed that and left the comment.
  const zerosAt = (parity: number): number => text.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lead = zerosAt(1) - zerosAt(0);
  return wideText(text, Math.abs(lead) > text.length / 4 ? lead > 0 : little);
}

export async function readGps(directory: TiffDirectory | undefined, tags: Tags): Promise<void> {
  if (!directory) return;
  const degrees = async (tag: number, side: number): Promise<number> =>
    signedDegrees(await directory.numbers(tag), looseText(await directory.bytes(side)));
  const latitude = await degrees(GPS.latitude, GPS.northOrSouth);
  tags.from('exif')('position', writePosition(latitude, await degrees(GPS.longitude, GPS.eastOrWest)));
}
