// Version 6 and all since. Below 0xD0 a byte stands alone, and from 0xF0 on a code has a fixed length. Between them:
//   | code | kind | length of the whole | flags | [count | packets' ids] | length | data | … | length | code |
// Notes, headers, comments and boxes keep their text in packets before the body.
import type { Metadata } from '../../document/file.ts';
import { NO_BYTES } from '../bytes.ts';
import { latin1, slice, u16, u32 } from '../office/bytes.ts';
import { metadataOf, type Properties, type TextProperty } from '../office/properties.ts';
import type { Part } from '../types.ts';
import { characters6, SHORT_CODES } from './characters.ts';
import { endOfRun, type Story } from './story.ts';

const FIXED_LENGTHS = [4, 5, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 8, 8, 1];
// prettier-ignore
const CODE = {
  lineEnd: 0xd0, characterGroup: 0xd4, header: 0xd6, note: 0xd7, number: 0xda, style: 0xdd, box: 0xdf, tab: 0xe0,
  character: 0xf0, undo: 0xf1, on: 0xf2, off: 0xf3,
};
const PACKET = { text: 0x08, summary: 0x12, comment: 0x1b };
const INDEX_ENTRY = 14;
const COMMENT = 0x1d;
const HEADING_STYLES = { begin: 4, first: 68, last: 75 };
const NOTE_NUMBERS = { first: 0x0e, last: 0x11 };
const SINGLES: Partial<Record<number, string>> = { 0x80: ' ', 0x81: ' ', 0x84: '-' };
const DORMANT_RETURN = 0x87;
// prettier-ignore
const SUMMARY_TEXTS = new Map<number, TextProperty>([
  [1, 'description'], [5, 'author'], [17, 'title'], [26, 'keywords'], [46, 'subject'], [48, 'lastAuthor'],
]);
const CREATED = 14;

/** By the kinds of 0xD0. The single bytes from 0xCF down to 0xB4 are the same kinds in short. */
function endLine(story: Story, kind: number): void {
  if (kind >= 1 && kind <= 3) story.flow.write(' ');
  else if ((kind >= 4 && kind <= 9) || (kind >= 0x17 && kind <= 0x1c)) story.flow.endParagraph();
  else if (kind >= 0x11 && kind <= 0x13) story.endTable();
  else if (kind >= 0x0a && kind <= 0x10) {
    if (kind > 0x0a) story.startRow();
    story.startCell();
  }
}

export class Document6 {
  readonly #packets: Array<{ type: number; data: Uint8Array } | undefined> = [];
  readonly #notes = { Footnote: 0, Endnote: 0 };

  /** Index: | flags | count | … | and for each packet | flags | type | … | length | offset | */
  constructor(file: Uint8Array) {
    const index = Math.max(16, u16(file, 14));
    for (let id = 1; id < u16(file, index + 2); id++) {
      const at = index + id * INDEX_ENTRY;
      this.#packets[id] = { type: file[at + 1], data: slice(file, u32(file, at + 10), u32(file, at + 6)) };
    }
  }

  /** Summary: | length | tag | flags | label, NUL | value, NUL | …, in characters of two bytes. */
  get metadata(): Metadata {
    const summary = this.#packets.find((packet) => packet?.type === PACKET.summary)?.data ?? NO_BYTES;
    const properties: Properties = {};
    for (let at = 0, length; (length = u16(summary, at)) > 6; at += length) {
      const field = slice(summary, at, length);
      const tag = u16(field, 2);
      let from = 6;
      while (u16(field, from)) from += 2;
      const value = field.subarray(from + 2);
      const key = SUMMARY_TEXTS.get(tag);
      if (key) {
        properties[key] = '';
        for (let n = 0; u16(value, n); n += 2) properties[key] += characters6(value[n + 1], value[n]);
      } else if (tag === CREATED && value.length >= 7 && u16(value, 0) >= 1900 && value[2] && value[3]) {
        const [, , month, day, hour, minute, second] = value;
        properties.created = new Date(u16(value, 0), month - 1, day, hour, minute, second).getTime();
      }
    }
    return metadataOf(properties);
  }

  *read(bytes: Uint8Array, story: Story): Generator<Part> {
    const { flow } = story;
    // Deleted text stays in the file for Undo. A note's number is text too, and would cling to the word before it.
    let [deleted, inNumber] = [false, false];
    const write = (text: string): void => flow.write(deleted || inNumber ? '' : text);
    for (let at = 0, length; at < bytes.length; at += length) {
      const code = bytes[at];
      length = endOfRun(bytes, at, 0x21) - at;
      if (length) write(latin1(slice(bytes, at, length)));
      else if (code < CODE.lineEnd) {
        length = 1;
        write(SHORT_CODES[code - 1] ?? SINGLES[code] ?? '');
        if (!deleted) endLine(story, code === DORMANT_RETURN ? 4 : CODE.lineEnd - code);
      } else {
        length = FIXED_LENGTHS[code - CODE.character] ?? u16(bytes, at + 2);
        const kind = bytes[at + 1];
        if (!length || bytes[at + length - 1] !== code) {
          story.file.broken = true;
          length = 1;
        } else if (code === CODE.undo) deleted = kind < 2 ? kind === 0 : deleted;
        else if (deleted) continue;
        else if (code === CODE.character) write(characters6(bytes[at + 2], kind));
        else if (code === CODE.tab) write('\t');
        else if (code === CODE.on || code === CODE.off) story.setAttribute(kind, code === CODE.on);
        else if (code < CODE.character) {
          const isNumber = code === CODE.number && kind >= NOTE_NUMBERS.first && kind <= NOTE_NUMBERS.last;
          if (code === CODE.note || isNumber) inNumber = kind % 2 === 0;
          this.#writeGroup(story, slice(bytes, at, length));
        }
      }
      if (flow.full) yield* flow.take();
    }
  }

  #writeGroup(story: Story, group: Uint8Array): void {
    const [code, kind, , , flags, count] = group;
    const ids =
      flags & 0x80 ? Array.from({ length: Math.min(count, group.length >> 1) }, (_, n) => u16(group, 6 + 2 * n)) : [];
    const data = group.subarray(flags & 0x80 ? 8 + 2 * count : 7);
    const aside = (label?: string): void => ids.forEach((id) => this.#writePacket(story, id, label));
    if (code === CODE.lineEnd) endLine(story, kind);
    else if (code === CODE.header) aside(kind < 2 ? 'Header' : kind < 4 ? 'Footer' : 'Watermark');
    else if (code === CODE.box) aside();
    else if (code === CODE.characterGroup && kind === COMMENT) aside('Comment');
    else if (code === CODE.note && kind % 2 === 0) {
      const name = kind ? 'Endnote' : 'Footnote';
      story.flow.refer(String(++this.#notes[name]));
      aside(`${name} ${this.#notes[name]}`);
    } else if (code === CODE.style && kind === HEADING_STYLES.begin) {
      if (data[2] >= HEADING_STYLES.first && data[2] <= HEADING_STYLES.last)
        story.flow.setRole({ kind: 'heading', level: data[2] - HEADING_STYLES.first + 1 });
    }
  }

  /** Once only. Text: | count | offset | each block's length | blocks | */
  #writePacket(story: Story, id: number, label?: string): void {
    const named = this.#packets[id];
    const textId = named?.type === PACKET.comment ? u16(named.data, 2) : id;
    const packet = this.#packets[textId];
    if (packet?.type !== PACKET.text) return;
    this.#packets[textId] = undefined;
    const count = u16(packet.data, 0);
    let length = 0;
    for (let n = 0; n < count && 4 * n < packet.data.length; n++) length += u32(packet.data, 6 + 4 * n);
    story.aside(label, (inner) => this.read(slice(packet.data, 6 + 4 * count, length), inner));
  }
}
