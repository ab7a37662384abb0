// Below 0xC0 a byte stands alone. Then come codes of a fixed length, and from 0xD0 on
//   | code | kind | length of the rest | data | length | kind | code |
import type { Metadata } from '../../document/file.ts';
import { latin1, slice, u16, u32 } from '../office/bytes.ts';
import { metadataOf } from '../office/properties.ts';
import { parseDate } from '../dates.ts';
import type { Part } from '../types.ts';
import { characters5 } from './characters.ts';
import { endOfRun, Story } from './story.ts';

const FIXED_LENGTHS = [4, 9, 11, 3, 3, 5, 6, 7, 4, 5, 6, 6, 8, 10, 10, 12];
// prettier-ignore
const CODE = {
  character: 0xc0, tab: 0xc1, indent: 0xc2, on: 0xc3, off: 0xc4, header: 0xd5, note: 0xd6, comment: 0xd9, box: 0xda,
  table: 0xdc, tableAtPageEnd: 0xdd,
};
const PARAGRAPH_ENDS = [0x0a, 0x0c, 0x8c, 0x90, 0x99];
// prettier-ignore
const SINGLES: Partial<Record<number, string>> = {
  0x09: '\t', 0x0b: ' ', 0x0d: ' ', 0x93: ' ', 0x94: ' ', 0x95: ' ', 0xa0: ' ', 0xa9: '-', 0xaa: '-', 0xab: '-',
};
const BOX = { content: 48, caption: 115, text: 0x10, equation: 0x08, lastKind: 4 };
const SUMMARY = { packet: 1, dateBytes: 26, nameBytes: 68 };

function writeBox(story: Story, data: Uint8Array): void {
  const caption = slice(data, BOX.caption + 2, u16(data, BOX.caption));
  const content = data.subarray(BOX.caption + 2 + caption.length);
  if (data[BOX.content] === BOX.text) story.aside(undefined, (inner) => readText5(content, inner));
  if (data[BOX.content] === BOX.equation)
    story.aside('Equation', (inner) => readText5(slice(content, 12, u16(content, 10)), inner));
  story.aside('Caption', (inner) => readText5(caption, inner));
}

function writeGroup(story: Story, code: number, kind: number, data: Uint8Array): void {
  const aside = (label: string, from: number): void =>
    story.aside(label, (inner) => readText5(data.subarray(from), inner));
  if (code === CODE.header && data[7]) aside(kind < 2 ? 'Header' : 'Footer', 18);
  else if (code === CODE.comment && kind === 2) aside('Comment', 3);
  else if (code === CODE.box && kind <= BOX.lastKind) writeBox(story, data);
  else if (code === CODE.note && kind < 2) {
    const number = data[0] & 0x80 ? '*' : String(u16(data, 1));
    story.flow.refer(number);
    // A footnote first lists its height on each page that it takes.
    if (kind) aside(`Endnote ${number}`, 7);
    else aside(`Footnote ${number}`, 15 + 2 * data[3]);
  } else if (code === CODE.table || code === CODE.tableAtPageEnd) {
    if (kind === 0) story.startCell();
    else if (kind === 2) story.endTable();
    else story.startRow();
  }
}

export function* readText5(bytes: Uint8Array, story: Story): Generator<Part> {
  const { flow } = story;
  for (let at = 0, length; at < bytes.length; at += length) {
    const code = bytes[at];
    length = endOfRun(bytes, at, 0x20) - at;
    if (length) flow.write(latin1(slice(bytes, at, length)));
    else if (code < CODE.character) {
      length = 1;
      if (PARAGRAPH_ENDS.includes(code)) flow.endParagraph();
      else flow.write(SINGLES[code] ?? '');
    } else {
      length = FIXED_LENGTHS[code - CODE.character] ?? 4 + u16(bytes, at + 2);
      const kind = bytes[at + 1];
      if (bytes[at + length - 1] !== code) {
        story.file.broken = true;
        length = 1;
      } else if (code === CODE.character) flow.write(characters5(bytes[at + 2], kind));
      else if (code === CODE.tab || code === CODE.indent) flow.write('\t');
      else if (code === CODE.on || code === CODE.off) story.setAttribute(kind, code === CODE.on);
      else writeGroup(story, code, kind, bytes.subarray(at + 4, at + length - 4));
    }
    if (flow.full) yield* flow.take();
  }
}

/** The prefix is a chain of indexes: | FFFB | count | size | next | type, length, offset | … */
function summaryOf(file: Uint8Array): Uint8Array | undefined {
  for (let at = 16, left = 1000; left && u16(file, at) === 0xfffb; at = u32(file, at + 6), left--) {
    for (let n = 1; n < Math.min(u16(file, at + 2), 100); n++) {
      const entry = at + 10 * n;
      if (u16(file, entry) === SUMMARY.packet)
        return slice(file, u32(file, entry + 6), Math.min(u32(file, entry + 2), 4096));
    }
  }
  return undefined;
}

function plainText(bytes: Uint8Array): string {
  const story = new Story();
  const parts = [...readText5(bytes, story), ...story.flow.finish()];
  return parts.filter((part) => typeof part === 'string').join('');
}

/** Its date as it is shown, a name of a fixed length, and then strings that end in NUL. */
export function metadata5(file: Uint8Array): Metadata {
  const summary = summaryOf(file);
  if (!summary) return {};
  const texts: string[] = [];
  for (let at = SUMMARY.dateBytes, end; texts.length < 4; at = end + 1) {
    end = summary.indexOf(0, at);
    if (end < 0) break;
    texts.push(plainText(summary.subarray(at, end)));
  }
  const [name, subject, author, lastAuthor] = texts;
  const created = parseDate(plainText(summary.subarray(0, SUMMARY.dateBytes)));
  return metadataOf({ title: name?.slice(0, SUMMARY.nameBytes), subject, author, lastAuthor, created });
}
