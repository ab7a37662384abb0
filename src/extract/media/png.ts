// chunk: | length | name | content | CRC |
import { hasAt, westernText } from '../bytes.ts';
import { inflate } from '../office/zlib.ts';
import { readExif } from './exif.ts';
import { readIptc, readPhotoshop } from './iptc.ts';
import { MOST_BLOCK_BYTES, nameAt, numberAt, type Read } from './reading.ts';
import { looseText, type TagName, type Tags } from './tags.ts';
import { readXmp } from './xmp.ts';

const NAMES = new Map<string, TagName>([
  ['title', 'title'],
  ['author', 'artist'],
  ['artist', 'artist'],
  ['description', 'caption'],
  ['comment', 'caption'],
  ['copyright', 'copyright'],
  ['make', 'make'],
  ['model', 'model'],
  ['creation time', 'created'],
]);
const XMP = 'xml:com.adobe.xmp';
/** ImageMagick and GIMP write a JPEG's blocks as text. */
const PROFILE = /^raw profile type (exif|app1|iptc|8bim|xmp)$/;
const MOST_TEXTS = 64;

/** Any of it may come after the pixels. */
export async function readPng(read: Read, tags: Tags): Promise<void> {
  for (let at = 8, texts = 0; texts < MOST_TEXTS;) {
    const header = await read(at, 8);
    if (header.length < 8 || header[4] === 0 || hasAt(header, 4, 'IEND')) return;
    const [length, name, start] = [numberAt(header, 0, 4), nameAt(header, 4), at + 8];
    if (name === 'eXIf') {
      await tags.attempt(async () => readExif(await read(start, length), tags));
    } else if (name === 'tEXt' || name === 'zTXt' || name === 'iTXt') {
      await tags.attempt(async () => readText(name, await read(start, length), tags));
      texts++;
    }
    at = start + length + 4;
  }
}

// tEXt: | key, 0 | text |    zTXt: | key, 0 | method | packed text |
// iTXt: | key, 0 | whether packed | method | language, 0 | translated key, 0 | text |
async function readText(chunk: string, bytes: Uint8Array, tags: Tags): Promise<void> {
  const past = (from: number): number => bytes.indexOf(0, from) + 1 || bytes.length;
  const afterKey = past(0);
  const key = looseText(bytes.subarray(0, afterKey)).toLowerCase();
  const [name, profile] = [NAMES.get(key), PROFILE.exec(key)?.[1]];
  if (!name && !profile && key !== XMP) return;
  const rest = bytes.subarray(chunk === 'iTXt' ? past(past(afterKey + 2)) : afterKey + Number(chunk === 'zTXt'));
  const text = chunk === 'zTXt' || (chunk === 'iTXt' && bytes[afterKey]) ? inflate(rest, MOST_BLOCK_BYTES) : rest;
  if (name) return tags.from('container')(name, looseText(text));
  const block = profile ? profileOf(text) : text;
  if (!profile || profile === 'xmp') readXmp(block, tags);
  else if (profile === 'exif' || profile === 'app1') await readExif(block, tags);
  else (hasAt(block, 0, '8BIM') ? readPhotoshop : readIptc)(block, tags);
}

/** A line each for its name and its length, and then hexadecimal digits. */
function profileOf(text: Uint8Array): Uint8Array {
  const digits = westernText(text).trimStart().split('\n').slice(2).join('');
  return new Uint8Array(digits.length >> 1).map((_, n) => parseInt(digits.slice(2 * n, 2 * n + 2), 16));
}
