// MP4, M4A, 3GP and QuickTime. music-metadata is not used for these: it misses the tags that cameras and phones write,
// gives a silent video no length, and holds every table of samples.
import { hasAt, viewOf } from '../bytes.ts';
import { after, type Box, boxesIn, contentOf, type Span, WHOLE_FILE, xmpIn } from './boxes.ts';
import { numberAt, type Read } from './reading.ts';
import { looseText, type Note, type TagName, type Tags } from './tags.ts';
import { writePosition, writeUtc } from './values.ts';
import { readXmp } from './xmp.ts';

const namesOf = (lists: Partial<Record<TagName, string>>): Map<string, TagName> =>
  new Map(Object.entries(lists).flatMap(([name, keys]) => keys.split(' ').map((key) => [key, name as TagName])));

/** The names of boxes, and the last part of keys such as `com.apple.quicktime.make`. */
const NAMES = namesOf({
  title: '©nam titl title displayname',
  artist: '©ART ©aut aART auth perf artist author album_artist',
  album: '©alb albm album',
  caption: '©cmt ©des ©inf desc ldes dscp comment description',
  keyword: 'keyw keywords',
  genre: '©gen gnre genre',
  copyright: '©cpy cprt copyright',
  make: '©mak make manufacturer',
  model: '©mod ©mdl model',
  date: '©day creationdate date',
  position: '©xyz ISO6709 location',
});
const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;
const UTF_8 = 1;
/** A language below this is a Macintosh's, with its encoding. */
const FIRST_ISO_LANGUAGE = 0x400;

/** The `moov` box may come before the frames or after them. Neither they nor the tracks are held. */
export async function readMovie(read: Read, tags: Tags): Promise<void> {
  let hasHeader = false;
  for await (const box of boxesIn(read, WHOLE_FILE)) {
    const xmp = await xmpIn(read, box);
    if (xmp) await tags.attempt(async () => readXmp(await contentOf(read, xmp), tags));
    if (box.name === 'moov') await readHeader(read, box, tags);
    hasHeader ||= box.name === 'moov';
    // Some phones append data of their own, which is no box.
    if (hasHeader && !/^[ -~]{4}$/.test(box.name)) return;
  }
  if (!hasHeader) throw new RangeError('It has no header.');
}

/** Some programs count from 1970 instead of 1904, which would put their films before 1970. */
const createdAt = (seconds: number): string | undefined =>
  writeUtc(1000 * (seconds < SECONDS_FROM_1904_TO_1970 ? seconds : seconds - SECONDS_FROM_1904_TO_1970));

// mvhd: | version, flags | created | modified | units a second | length |, with times of 8 bytes in version 1
async function readHeader(read: Read, movie: Box, tags: Tags): Promise<void> {
  const note = tags.from('container');
  let unitsPerSecond = NaN;
  for await (const box of boxesIn(read, movie)) {
    if (box.name === 'mvhd') {
      const bytes = await contentOf(read, box);
      const width = bytes[0] ? 8 : 4;
      const length = numberAt(bytes, 8 + 2 * width, width);
      unitsPerSecond = numberAt(bytes, 4 + 2 * width, 4);
      note('created', createdAt(numberAt(bytes, 4, width)));
      if (length < 256 ** width - 1) note('seconds', length / unitsPerSecond);
    } else if (box.name === 'mvex') {
      // A movie in fragments has its length here, if anywhere.
      for await (const part of boxesIn(read, box)) {
        const bytes = part.name === 'mehd' && (await contentOf(read, part));
        if (bytes) note('seconds', numberAt(bytes, 4, bytes[0] ? 8 : 4) / unitsPerSecond);
      }
    } else if (box.name === 'udta') await tags.attempt(() => readUserData(read, box, tags));
    else if (box.name === 'meta') await tags.attempt(() => readItems(read, box, note));
  }
}

async function readUserData(read: Read, data: Box, tags: Tags): Promise<void> {
  const note = tags.from('container');
  for await (const box of boxesIn(read, data)) {
    const name = NAMES.get(box.name);
    if (box.name === 'meta') await readItems(read, box, note);
    else if (box.name === 'XMP_') readXmp(await contentOf(read, box), tags);
    else if (box.name === 'yrrc') note('created', numberAt(await contentOf(read, box), 4, 2));
    else if (box.name === 'loci') note('position', positionIn(await contentOf(read, box)));
    else if (name) note(name, (box.name[0] === '©' ? quickTimeText : phoneText)(await contentOf(read, box)));
  }
}

// | length | language | text |
function quickTimeText(bytes: Uint8Array): string {
  if (hasAt(bytes, 4, 'data')) return looseText(bytes.subarray(16));
  const text = bytes.subarray(4, 4 + numberAt(bytes, 0, 2));
  const isMac = numberAt(bytes, 2, 2) < FIRST_ISO_LANGUAGE && new TextDecoder().decode(text).includes('\ufffd');
  return isMac ? new TextDecoder('macintosh').decode(text) : looseText(text);
}

// 3GPP: | version, flags | language | text, 0 |
function phoneText(bytes: Uint8Array): string {
  const text = bytes.subarray(6);
  return hasAt(text, 0, '\xfe\xff') ? new TextDecoder('utf-16be').decode(text).split('\0')[0] : looseText(text);
}

// loci: | version, flags | language | name, 0 | role | longitude | latitude | …, in 65,536ths of a degree
function positionIn(bytes: Uint8Array): string | undefined {
  if (hasAt(bytes, 6, '\xfe\xff')) return undefined;
  const [view, at] = [viewOf(bytes), bytes.indexOf(0, 6) + 2];
  return writePosition(view.getInt32(at + 4) / 65_536, view.getInt32(at) / 65_536);
}

// ilst: | a box for each tag, named as the tag is or by its number in `keys` |    data: | type | language | value |
async function readItems(read: Read, meta: Span, note: Note): Promise<void> {
  // QuickTime's has no version and flags.
  const hasVersion = numberAt(await read(meta.start, 4), 0, 4) === 0;
  const keys = new Map<string, string>();
  for await (const box of boxesIn(read, after(hasVersion ? 4 : 0, meta))) {
    if (box.name === 'keys') {
      for await (const key of boxesIn(read, after(8, box))) {
        const number = String.fromCharCode(0, 0, (keys.size + 1) >> 8, (keys.size + 1) & 255);
        keys.set(number, looseText(await contentOf(read, key)).replace(/^.*\./, ''));
      }
    }
    if (box.name !== 'ilst') continue;
    for await (const item of boxesIn(read, box)) {
      const name = NAMES.get(keys.get(item.name) ?? item.name);
      if (!name) continue;
      for await (const part of boxesIn(read, item)) {
        const bytes = await contentOf(read, part);
        if (part.name !== 'data' || numberAt(bytes, 0, 4) !== UTF_8) continue;
        const text = looseText(bytes.subarray(8));
        for (const one of name === 'keyword' ? text.split(',') : [text]) note(name, one);
      }
    }
  }
}
