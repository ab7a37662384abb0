// The fixtures, and raw files, which no free program writes, put together from their parts.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('fixtures/', import.meta.url);
export const fixture = (name: string): Buffer => readFileSync(new URL(name, FOLDER));

export const word = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const bytes = (...parts: Array<string | Buffer>): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export function box(name: string, ...content: Array<string | Buffer>): Buffer {
  return bytes(word(8 + bytes(...content).length), name, ...content);
}

/** A big-endian TIFF of one directory, with texts and short numbers. */
export function directory(tags: Record<number, string | number>): Buffer {
  const entries = Object.entries(tags);
  let values = bytes();
  const written = entries.map(([tag, value]) => {
    const id = word(Number(tag)).subarray(2);
    if (typeof value === 'number') return bytes(id, '\0\x03', word(1), word(value * 65_536));
    const offset = 14 + 12 * entries.length + values.length;
    values = bytes(values, value, '\0');
    return bytes(id, '\0\x02', word(value.length + 1), word(offset));
  });
  return bytes('MM\0*', word(8), word(entries.length).subarray(2), ...written, word(0), values);
}

const photo = fixture('photo.jpg');
const CANON = Buffer.from('85c0b687820f11e08111f4ce462b6a48', 'hex');
const TAKEN = { 0x9003: '2019:12:31 23:30:05' };

const RAW_FILES = {
  // Taken upright, so that its preview has to be turned.
  'raw.nef': bytes(
    directory({ 0x10f: 'NIKON CORPORATION', 0x110: 'NIKON D750', 0x112: 6, ...TAKEN }),
    fixture('iptc.jpg'),
  ),
  'raw.raf': bytes('FUJIFILMCCD-RAW 0201'.padEnd(84, '\0'), word(160), word(photo.length), '\0'.repeat(68), photo),
  'raw.cr3': bytes(
    box('ftyp', 'crx \0\0\0\x01crx isom'),
    box(
      'moov',
      box(
        'uuid',
        CANON,
        box('CMT1', directory({ 0x10f: 'Canon', 0x110: 'Canon EOS R5', 0x112: 8 })),
        box('CMT2', directory(TAKEN)),
      ),
    ),
    box('mdat', fixture('iptc.jpg')),
  ),
};

export const SAMPLES: Record<string, Buffer> = {
  ...Object.fromEntries(readdirSync(FOLDER).flatMap((name) => (/^\.|\.sh$/.test(name) ? [] : [[name, fixture(name)]]))),
  ...RAW_FILES,
};
