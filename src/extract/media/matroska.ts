// Matroska and WebM. music-metadata is not used for these: it misses the date, and the tags that name no level.
// element: | id | length | content |. The leading zeros of an id or a length say how many more bytes it has.
import { viewOf } from '../bytes.ts';
import { contentOf, type Span, WHOLE_FILE } from './boxes.ts';
import { numberAt, type Read } from './reading.ts';
import { looseText, type Note, type TagName, type Tags } from './tags.ts';
import { writeUtc } from './values.ts';

const ID = {
  segment: 0x18538067,
  info: 0x1549a966,
  scale: 0x2ad7b1,
  duration: 0x4489,
  date: 0x4461,
  title: 0x7ba9,
  tags: 0x1254c367,
  targets: 0x63c0,
  level: 0x68ca,
  simpleTag: 0x67c8,
  tagName: 0x45a3,
  tagString: 0x4487,
};
/** A tag with one of these is about a track, a chapter or an attachment. */
const PART_IDS = [0x63c5, 0x63c4, 0x63c6];
const SONG_LEVEL = 30;
const NAMES = new Map<string, TagName>([
  ['TITLE', 'title'],
  ['ARTIST', 'artist'],
  ['DIRECTOR', 'artist'],
  ['ALBUM', 'album'],
  ['COMMENT', 'caption'],
  ['DESCRIPTION', 'caption'],
  ['SUMMARY', 'caption'],
  ['KEYWORDS', 'keyword'],
  ['GENRE', 'genre'],
  ['COPYRIGHT', 'copyright'],
  ['DATE', 'date'],
  ['DATE_RECORDED', 'date'],
  ['DATE_RELEASED', 'date'],
  ['LOCATION', 'position'],
]);

type Element = Span & { id: number };

/** One of unknown length, as a live recording has, takes all the rest. */
async function* elementsIn(read: Read, { start, end }: Span): AsyncGenerator<Element> {
  for (let at = start; at < end;) {
    const [first] = await read(at, 1);
    if (!first) return;
    const idWidth = Math.clz32(first) - 23;
    const width = Math.clz32((await read(at, idWidth + 1))[idWidth]) - 23;
    const header = await read(at, idWidth + width);
    if (idWidth > 4 || width > 8) throw new RangeError('It is no element.');
    const mask = 0xff >> width;
    const digits = header.slice(idWidth);
    const isUnknown = digits.every((byte, n) => (n ? byte === 0xff : (byte & mask) === mask));
    digits[0] &= mask;
    const content = at + idWidth + width;
    at = isUnknown ? end : Math.min(end, content + numberAt(digits, 0, width));
    yield { id: numberAt(header, 0, idWidth), start: content, end: at };
  }
}

const textOf = async (read: Read, element: Span): Promise<string> => looseText(await contentOf(read, element));
const numberOf = async (read: Read, element: Span): Promise<number> =>
  numberAt(await contentOf(read, element), 0, Math.min(8, element.end - element.start));

export async function readMatroska(read: Read, tags: Tags): Promise<void> {
  const note = tags.from('container');
  for await (const segment of elementsIn(read, WHOLE_FILE)) {
    if (segment.id !== ID.segment) continue;
    for await (const element of elementsIn(read, segment)) {
      if (element.id === ID.info) await readInfo(read, element, note);
      if (element.id === ID.tags) await readTags(read, element, note);
    }
    return;
  }
}

async function readInfo(read: Read, info: Span, note: Note): Promise<void> {
  let [nanoseconds, duration] = [1e6, 0];
  for await (const element of elementsIn(read, info)) {
    if (element.id === ID.title) note('title', await textOf(read, element));
    if (element.id === ID.scale) nanoseconds = await numberOf(read, element);
    if (element.id !== ID.duration && element.id !== ID.date) continue;
    const view = viewOf(await contentOf(read, element));
    if (element.id === ID.duration) duration = view.byteLength === 4 ? view.getFloat32(0) : view.getFloat64(0);
    else if (view.getBigInt64(0))
      note('created', writeUtc(Date.UTC(2001, 0) + Number(view.getBigInt64(0) / 1_000_000n)));
  }
  note('seconds', (duration * nanoseconds) / 1e9);
}

async function readTags(read: Read, list: Span, note: Note): Promise<void> {
  const titles: string[] = [];
  for await (const tag of elementsIn(read, list)) {
    let [level, isOfPart] = [Infinity, false];
    for await (const part of elementsIn(read, tag)) {
      if (part.id !== ID.targets && part.id !== ID.simpleTag) continue;
      let [key, text] = ['', ''];
      for await (const element of elementsIn(read, part)) {
        if (element.id === ID.level) level = await numberOf(read, element);
        else if (PART_IDS.includes(element.id)) isOfPart ||= (await numberOf(read, element)) > 0;
        else if (element.id === ID.tagName) key = await textOf(read, element);
        else if (element.id === ID.tagString) text = await textOf(read, element);
      }
      const name = isOfPart ? undefined : NAMES.get(key.toUpperCase());
      if (name === 'title') titles[Number(level > SONG_LEVEL)] ??= text;
      else if (name) note(name, text);
    }
  }
  // Beside a song's title, the one above it is its album's.
  const [title, album] = titles.filter(Boolean);
  note('title', title);
  note('album', album);
}
