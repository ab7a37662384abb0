// HEIC and AVIF keep EXIF and XMP as items: `iinf` says what each item is, and `iloc` where it lies.
import { concat, westernText } from '../bytes.ts';
import { after, type Box, boxesIn, contentOf, WHOLE_FILE } from './boxes.ts';
import { readExif } from './exif.ts';
import { MOST_BLOCK_BYTES, nameAt, numberAt, type Read } from './reading.ts';
import type { Tags } from './tags.ts';
import { readXmp } from './xmp.ts';

type Kind = 'exif' | 'xmp';
interface Item {
  /** Its offsets count from the `idat` box, not from the start of the file. */
  inData: boolean;
  extents: Array<[offset: number, length: number]>;
}

/** A phone adds XMP for its depth and gain maps. */
const MOST_ITEMS = 16;
const MOST_EXTENTS = 64;

export async function readHeif(read: Read, tags: Tags): Promise<void> {
  for await (const box of boxesIn(read, WHOLE_FILE)) if (box.name === 'meta') return readItems(read, box, tags);
}

async function readItems(read: Read, meta: Box, tags: Tags): Promise<void> {
  const boxes = new Map<string, Box>();
  for await (const box of boxesIn(read, after(4, meta))) boxes.set(box.name, box);
  const [info, locations] = [boxes.get('iinf'), boxes.get('iloc')];
  if (!info || !locations) return;
  const kinds = await kindsOf(read, info);
  for (const [id, { inData, extents }] of locate(await contentOf(read, locations), kinds)) {
    await tags.attempt(async () => {
      if (extents.reduce((sum, [, length]) => sum + length, 0) > MOST_BLOCK_BYTES) throw new RangeError('Too long.');
      const base = inData ? boxes.get('idat')!.start : 0;
      const pieces: Uint8Array[] = [];
      for (const [offset, length] of extents) pieces.push(await read(base + offset, length));
      const bytes = concat(pieces);
      if (kinds.get(id) === 'xmp') readXmp(bytes, tags);
      else if (bytes.length > 4) await readExif(bytes.subarray(4 + numberAt(bytes, 0, 4)), tags);
    });
  }
}

// infe: | version, flags | id | protection | type | name, 0 | media type, 0 |
async function kindsOf(read: Read, info: Box): Promise<Map<number, Kind>> {
  const kinds = new Map<number, Kind>();
  const [version] = await read(info.start, 1);
  for await (const box of boxesIn(read, after(version ? 8 : 6, info))) {
    const entry = await contentOf(read, box);
    const width = entry[0] > 2 ? 4 : 2;
    const type = nameAt(entry, 6 + width);
    const isXmp = type === 'mime' && westernText(entry).includes('application/rdf+xml');
    if (isXmp || type === 'Exif') kinds.set(numberAt(entry, 4, width), isXmp ? 'xmp' : 'exif');
    if (kinds.size === MOST_ITEMS) break;
  }
  return kinds;
}

// iloc: | version, flags | four widths | count | id, method, reference, base, count, (index, offset, length)… | … |
function locate(bytes: Uint8Array, wanted: Map<number, Kind>): Map<number, Item> {
  const items = new Map<number, Item>();
  const [version, offsetWidth, lengthWidth, baseWidth] = [bytes[0], bytes[4] >> 4, bytes[4] & 15, bytes[5] >> 4];
  const [indexWidth, idWidth] = [version ? bytes[5] & 15 : 0, version < 2 ? 2 : 4];
  let at = 6;
  const next = (width: number): number => numberAt(bytes, (at += width) - width, width);
  for (let left = next(idWidth); left > 0; left--) {
    const [id, method, , base, count] = [next(idWidth), version && next(2) & 15, next(2), next(baseWidth), next(2)];
    if (!wanted.has(id) || count > MOST_EXTENTS) {
      at += count * (indexWidth + offsetWidth + lengthWidth);
      continue;
    }
    const extents = Array.from({ length: count }, (): [number, number] => {
      at += indexWidth;
      return [base + next(offsetWidth), next(lengthWidth)];
    });
    items.set(id, { inData: method === 1, extents });
  }
  return items;
}
