// Finds the blocks of EXIF, IPTC and XMP in each kind of picture, and passes over the pixels.
import type { Metadata } from '../../document/file.ts';
import { concat, hasAt } from '../bytes.ts';
import type { Source } from '../types.ts';
import { boxesIn, contentOf, type Span, underUuid, WHOLE_FILE, xmpIn } from './boxes.ts';
import { readExif, readGps, readTexts, readTiff } from './exif.ts';
import { readHeif } from './heif.ts';
import { readPhotoshop } from './iptc.ts';
import { readPng } from './png.ts';
import { MOST_BLOCK_BYTES, numberAt, type Read, readAnywhere, readForward, readFrom, readHeld } from './reading.ts';
import { chunksIn, RIFF_CONTENT } from './riff.ts';
import { Tags } from './tags.ts';
import { TiffDirectory } from './tiff-directory.ts';
import { readXmp } from './xmp.ts';

type Reader = (read: Read, tags: Tags) => Promise<void>;

const READERS: ReadonlyArray<[Reader, (source: Source) => Read, offset: number, ...anyOf: string[]]> = [
  [readJpeg, readForward, 0, '\xff\xd8'],
  [readPng, readForward, 0, '\x89PNG'],
  [readWebp, readForward, 8, 'WEBP'],
  // After TIFF's own, those of Olympus and Panasonic.
  [readTiff, readAnywhere, 0, 'II*\0', 'MM\0*', 'IIRO', 'IIRS', 'MMOR', 'IIU\0'],
  [readRaf, readForward, 0, 'FUJIFILMCCD-RAW'],
  [readCr3, readForward, 4, 'ftypcrx'],
  [readHeif, readAnywhere, 4, 'ftyp'],
];

/** It never fails: what cannot be read is said among the properties. */
export async function photoMetadata(source: Source): Promise<Metadata> {
  const tags = new Tags();
  const found = READERS.find(([, , offset, ...anyOf]) => anyOf.some((start) => hasAt(source.head, offset, start)));
  if (found) await tags.attempt(() => found[0](found[1](source), tags));
  return tags.metadata();
}

const MARKER = { app1: 0xe1, app13: 0xed, startOfScan: 0xda, end: 0xd9, filler: 0xff };
const XMP_LABEL = 'http://ns.adobe.com/xap/1.0/\0';
const PHOTOSHOP_LABEL = 'Photoshop 3.0\0';

// segment: | 0xff | marker | length, with its own two bytes | content |
async function readJpeg(read: Read, tags: Tags): Promise<void> {
  const resources: Uint8Array[] = [];
  for (let at = 2; at < MOST_BLOCK_BYTES;) {
    const header = await read(at, 4);
    const marker = header[1];
    if (header.length < 4 || header[0] !== 0xff || marker === MARKER.startOfScan || marker === MARKER.end) break;
    const length = marker === MARKER.filler ? -1 : numberAt(header, 2, 2);
    if (length > 2 && (marker === MARKER.app1 || marker === MARKER.app13)) {
      const bytes = await read(at + 4, length - 2);
      if (hasAt(bytes, 0, 'Exif\0')) await tags.attempt(() => readExif(bytes, tags));
      else if (hasAt(bytes, 0, XMP_LABEL)) await tags.attempt(() => readXmp(bytes.subarray(XMP_LABEL.length), tags));
      else if (hasAt(bytes, 0, PHOTOSHOP_LABEL)) resources.push(bytes.slice(PHOTOSHOP_LABEL.length));
    }
    at += 2 + length;
  }
  if (resources.length) readPhotoshop(concat(resources), tags);
}

async function readWebp(read: Read, tags: Tags): Promise<void> {
  for await (const chunk of chunksIn(read, RIFF_CONTENT)) {
    if (chunk.name === 'EXIF') await tags.attempt(async () => readExif(await contentOf(read, chunk), tags));
    if (chunk.name === 'XMP ') await tags.attempt(async () => readXmp(await contentOf(read, chunk), tags));
  }
}

const RAF_PREVIEW_AT = 84;

/** Fujifilm keeps it all in the preview. */
async function readRaf(read: Read, tags: Tags): Promise<void> {
  await readJpeg(readFrom(read, numberAt(await read(RAF_PREVIEW_AT, 4), 0, 4)), tags);
}

const CANON_UUID = '\x85\xc0\xb6\x87\x82\x0f\x11\xe0\x81\x11\xf4\xce\x46\x2b\x6a\x48';

/** Canon gives each directory a box and a TIFF header of its own: `CMT1` is the main one, `CMT2` EXIF, `CMT4` GPS. */
export async function* cr3Directories(read: Read, movie: Span): AsyncGenerator<[string, TiffDirectory]> {
  for await (const box of boxesIn(read, movie)) {
    const canon = await underUuid(read, box, CANON_UUID);
    if (!canon) continue;
    for await (const part of boxesIn(read, canon)) {
      if (!/^CMT[124]$/.test(part.name)) continue;
      yield [part.name, await TiffDirectory.first(readHeld(await contentOf(read, part)))];
    }
  }
}

async function readCr3(read: Read, tags: Tags): Promise<void> {
  for await (const box of boxesIn(read, WHOLE_FILE)) {
    const xmp = await xmpIn(read, box);
    if (xmp) readXmp(await contentOf(read, xmp), tags);
    if (box.name !== 'moov') continue;
    for await (const [name, directory] of cr3Directories(read, box)) {
      await (name === 'CMT4' ? readGps : readTexts)(directory, tags);
    }
  }
}
