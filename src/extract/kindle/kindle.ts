// A Palm database: a list of records, of which the first is a header and the next hold the text as HTML.
// A file with both the old form and KF8 has the old one first, with the same text.
import type { Metadata } from '../../document/file.ts';
import { be16, be32 } from '../big-endian.ts';
import { concat, hasAt, NO_BYTES, westernText } from '../bytes.ts';
import { parseDate } from '../dates.ts';
import { LIMITS } from '../limits.ts';
import { slice, untilNul } from '../office/bytes.ts';
import { decodeChunks, Decoding } from '../text/decode.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { HtmlText } from '../web/html-text.ts';
import { pageText } from '../web/html.ts';
import { corrupt, HuffmanPhrases, unpackPalmDoc } from './unpack.ts';

const DATABASE = { nameBytes: 32, type: 60, count: 76, list: 78 };
// prettier-ignore
const HEADER = {
  packing: 0, records: 8, encryption: 12, mobi: 16, length: 20, encoding: 28, version: 36, name: 84, huffman: 112,
  flows: 192, trailers: 242,
};
const PACKING = { none: 1, palmDoc: 2, huffman: 0x4448 };
const EXTH = { author: 100, publisher: 101, description: 103, date: 106, title: 503 };
const UTF_8 = 65_001;
const KF8 = 8;

const protectedBook = (): ExtractError =>
  new ExtractError('encrypted', 'It is copy-protected (DRM). Get a copy without that.');

function recordsOf(file: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  const count = be16(file, DATABASE.count);
  const startOf = (n: number): number => (n < count ? be32(file, DATABASE.list + 8 * n) : file.length);
  for (let n = 0; n < count && startOf(n) < file.length && startOf(n) <= startOf(n + 1); n++)
    records.push(file.subarray(startOf(n), startOf(n + 1)));
  return records;
}

/** calibre writes that word for a title or an author that it was not given. */
const isKnown = (value: string): boolean => value !== '' && value !== 'Unknown';

/** EXTH follows the header: | EXTH | length | count | type, length, value | … */
function describe(header: Uint8Array): { meta: Metadata; descriptions: string[] } {
  const decode = (bytes: Uint8Array): string =>
    be32(header, HEADER.encoding) === UTF_8 ? new TextDecoder().decode(bytes) : westernText(bytes);
  const exth = header.subarray(HEADER.mobi + be32(header, HEADER.length));
  const fields: Array<[type: number, value: Uint8Array]> = [];
  for (let at = 12; hasAt(exth, 0, 'EXTH') && fields.length < be32(exth, 8) && be32(exth, at + 4) >= 8;)
    fields.push([be32(exth, at), exth.subarray(at + 8, (at += be32(exth, at + 4)))]);
  const values = (wanted: number): string[] =>
    fields.flatMap(([type, value]) => (type === wanted && decode(value).trim()) || []);
  const name = decode(slice(header, be32(header, HEADER.name), be32(header, HEADER.name + 4)));
  const [publisher] = values(EXTH.publisher);
  const date = parseDate(values(EXTH.date)[0]);
  const meta = {
    title: [...values(EXTH.title), untilNul(name)].find(isKnown),
    author: values(EXTH.author).filter(isKnown).join(', ') || undefined,
    // calibre writes the year 101 for "unknown".
    date: date !== undefined && date > Date.UTC(1000, 0) ? date : undefined,
    properties: publisher ? { Publisher: publisher } : undefined,
  };
  return { meta, descriptions: values(EXTH.description) };
}

/** Each flag but the lowest adds an entry that ends in its own length. The lowest repeats a split character's rest. */
function withoutTrailers(record: Uint8Array, flags: number): Uint8Array {
  let end = record.length;
  for (let left = flags >> 1; left; left >>= 1) {
    if (!(left & 1)) continue;
    const last = record.subarray(Math.max(0, end - 4), Math.max(0, end));
    end -= last.reduce((length, byte) => (byte & 0x80 ? 0 : length << 7) | (byte & 0x7f), 0);
  }
  if (flags & 1) end -= (record[end - 1] & 3) + 1;
  return record.subarray(0, Math.max(0, end));
}

function unpackerOf(records: Uint8Array[]): (packed: Uint8Array) => Uint8Array {
  const [header] = records;
  const packing = be16(header, HEADER.packing);
  if (packing === PACKING.none) return (packed) => packed;
  if (packing === PACKING.palmDoc) return unpackPalmDoc;
  if (packing !== PACKING.huffman) throw corrupt();
  const first = be32(header, HEADER.huffman);
  const phrases = new HuffmanPhrases(records.slice(first, first + be32(header, HEADER.huffman + 4)));
  return (packed) => phrases.unpack(packed);
}

/** In KF8, style sheets and drawings follow the pages. FDST lists where each ends. */
function pagesLength(records: Uint8Array[]): number {
  const list = be32(records[0], HEADER.version) >= KF8 ? records.at(be32(records[0], HEADER.flows)) : undefined;
  return (list && hasAt(list, 0, 'FDST') && be32(list, 16)) || Infinity;
}

/** A broken record is left out, and noted in `book`. */
function* textOf(
  records: Uint8Array[],
  isMobi: boolean,
  book: { broken: boolean; records: number },
): Generator<Uint8Array> {
  const [header] = records;
  const count = be16(header, HEADER.records);
  const hasTrailers = isMobi && HEADER.mobi + be32(header, HEADER.length) >= HEADER.trailers + 2;
  const unpack = unpackerOf(records);
  const wanted = isMobi ? pagesLength(records) : Infinity;
  let size = 0;
  book.broken = records.length <= count || records.length < book.records;
  for (const record of records.slice(1, count + 1)) {
    let text = NO_BYTES;
    try {
      text = unpack(withoutTrailers(record, hasTrailers ? be16(header, HEADER.trailers) : 0));
    } catch (error) {
      if (!(error instanceof ExtractError)) throw error;
      book.broken = true;
    }
    yield text.subarray(0, Math.max(0, wanted - size));
    if ((size += text.length) > LIMITS.textLength) {
      throw new ExtractError('too-large', `It holds more than ${LIMITS.textLength >> 20} MiB of text.`);
    }
  }
}

/** Kindle, Mobipocket and PalmDOC books. */
export async function* extractKindle(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const { head } = source;
  const isMobi = hasAt(head, DATABASE.type, 'BOOKMOBI');
  if (hasAt(head, 0, '\xeaDRMION')) throw protectedBook();
  if (!isMobi && !hasAt(head, DATABASE.type, 'TEXtREAd')) {
    if (!hasAt(head, 0, 'TPZ') && !hasAt(head, 0, 'CONT')) throw corrupt();
    throw new ExtractError(
      'unreadable',
      'Kindle books in KFX or Topaz cannot be read. Convert it to EPUB to search it.',
    );
  }
  const file = await source.bytes();
  const records = recordsOf(file);
  if (!records.length) throw corrupt();
  const [header] = records;
  const { meta, descriptions } = isMobi
    ? describe(header)
    : { meta: { title: untilNul(westernText(head.subarray(0, DATABASE.nameBytes))) }, descriptions: [] };
  yield { meta };
  // PalmDOC keeps the reader's position there.
  if (isMobi && be16(header, HEADER.encryption)) throw protectedBook();

  const book = { broken: false, records: be16(file, DATABASE.count) };
  const pieces: Uint8Array[] = [];
  for (const piece of textOf(records, isMobi, book)) {
    pieces.push(piece);
    context.progress();
  }
  const opening = concat(pieces.slice(0, 16));
  if (hasAt(opening, 0, '%MOP')) {
    // A "print replica" wraps a PDF: | %MOP | count of tables | each one's count of sections | offset, length | …
    const at = 8 + 4 * be32(opening, 4);
    yield { member: { name: 'book.pdf', content: slice(concat(pieces), be32(opening, at), be32(opening, at + 4)) } };
  } else {
    const encoding = isMobi && be32(header, HEADER.encoding) === UTF_8 ? 'utf-8' : undefined;
    const text = decodeChunks(pieces, new Decoding(opening, encoding));
    yield* isMobi || /^\s*<html/i.test(westernText(opening.subarray(0, 64))) ? pageText(text, new HtmlText()) : text;
  }
  for (const description of descriptions) yield* pageText([description], new HtmlText());
  if (book.broken) throw corrupt();
}
