import { extensionOf } from '../document/file.ts';
import { hasAt, indexOfBytes } from './bytes.ts';
import { OWN_FORMATS, type FormatId } from './formats.ts';
import { GZIPPED_INDEX, INDEX_IN_PACKAGE, MAIN_ENTRY, programOfXml, type Program } from './iwork/names.ts';
import { markupOf } from './office/bytes.ts';
import { isOtherWordProcessor } from './office/old-documents.ts';
import { detectOfficeHead, detectOfficeZip, detectOle, OFFICE_FORMATS } from './office/formats.ts';
import { binaryFormatByName, formatBySignature } from './signatures.ts';
import { detectText } from './text/detect.ts';
import { kindByName } from './text/kinds.ts';
import { isText, startsPlainly } from './text/sniff.ts';
import type { Format, Source } from './types.ts';

/** Every format by its id. */
export const FORMATS: Readonly<Record<string, Format>> = {
  ...OWN_FORMATS,
  ...Object.fromEntries(OFFICE_FORMATS.map((format) => [format.id, format])),
};

const byExtension = (id: FormatId, extensions: string): Array<[string, FormatId]> =>
  extensions.split(' ').map((extension) => [extension, id]);

/** Where the bytes say no more than "text", "binary" or "sound or video", these names choose a format that knows better. */
const SPECIALISTS: Readonly<Record<string, ReadonlyMap<string, FormatId> | undefined>> = {
  code: new Map(byExtension('escaped', 'js mjs cjs jsx ts mts cts tsx sql properties')),
  text: new Map([
    ...byExtension('csv', 'csv tsv tab'),
    ...byExtension('latex', 'tex ltx bib bbl'),
    ['webarchive', 'webarchive'],
    ['p7m', 'p7m'],
  ]),
  audio: new Map(byExtension('video', 'ogv ogm')),
  video: new Map(byExtension('audio', 'mka weba')),
  binary: new Map([['p7m', 'p7m']]),
};

const specialistFor = (id: string, name: string): FormatId | undefined => SPECIALISTS[id]?.get(extensionOf(name));

const IWORK: Record<Program, Format> = {
  Pages: OWN_FORMATS.iwork,
  Numbers: OWN_FORMATS.numbers,
  Keynote: OWN_FORMATS.keynote,
};

const formatOf = (id: FormatId, name: string): Format => OWN_FORMATS[specialistFor(id, name) ?? id];

/** Whether a file that was read as `format` would be given to another reader today. */
export const hasBetterReader = (format: string, path: string): boolean =>
  specialistFor(format, path) !== undefined || ((format === 'gzip' || format === 'xml') && INDEX_IN_PACKAGE.test(path));

/** How far into a file readers of PDF look for its header. */
const PDF_HEADER_BYTES = 1024;

/**
 * The bytes decide, and the name only hints. The answer is a promise only for containers. Zip and OLE files are opened
 * through `source.random()`; that may reject with an `ExtractError`.
 */
export function detectFormat(source: Source): Format | Promise<Format> {
  const { head, name } = source;
  const plain = startsPlainly(head);
  const signed = plain && head[0] !== 0x25 && head[0] !== 0x21 ? undefined : formatBySignature(head);
  if (signed === 'zip') return detectZip(source);
  if (signed === 'gzip' && GZIPPED_INDEX.test(name)) return detectGzippedIndex(head);
  if (signed === 'ole') return detectOle(source);
  if (signed) return formatOf(signed, name);

  // An MP3 without a tag has no signature but a frame's first bits, and its silence looks like letters.
  if (head[0] === 0xff && head[1] >= 0xe0 && /\.mp3$/i.test(name)) return OWN_FORMATS.audio;
  // Windows Media starts alike for sound and for video.
  if (hasAt(head, 0, '\x30\x26\xb2\x75\x8e\x66')) return OWN_FORMATS[/\.wma$/i.test(name) ? 'audio' : 'video'];

  const kind = kindByName(name);
  if (plain && kind === 'code') return formatOf('code', name);
  if (!kind && /\.pdf$/i.test(name)) {
    if (indexOfBytes(head.subarray(0, PDF_HEADER_BYTES), '%PDF-') >= 0) return OWN_FORMATS.pdf;
  }
  const cutInSignature = head.length < 5 && (hasAt(head, 0, '%') || hasAt(head, 0, 'PK'));
  if (cutInSignature && binaryFormatByName(name) !== 'binary') return OWN_FORMATS[binaryFormatByName(name)];
  const office = !plain || startsWithBracket(head) ? detectOfficeHead(head) : undefined;
  if (office) return office;
  const program = startsWithBracket(head) && programOfXml(markupOf(head.subarray(0, 4096)));
  if (program) return IWORK[program];
  if (plain || isText(head, kind !== undefined)) return formatOf(detectText(head, kind), name);
  if (/^(?!~\$).*\.doc$/i.test(name) && isOtherWordProcessor(head)) return OWN_FORMATS['old-document'];
  return formatOf(binaryFormatByName(name), name);
}

/** Past any byte-order mark and white space. */
function startsWithBracket(head: Uint8Array): boolean {
  let at = hasAt(head, 0, '\xef\xbb\xbf') ? 3 : 0;
  while (head[at] <= 32) at++;
  return head[at] === 0x3c || head[at] === 0x7b;
}

async function detectGzippedIndex(head: Uint8Array): Promise<Format> {
  const program = await (await import('./iwork/package.ts')).programOfGzip(head);
  return program ? IWORK[program] : OWN_FORMATS.gzip;
}

async function detectZip(source: Source): Promise<Format> {
  const { openZip } = await import('./archive/zip-reader.ts');
  const zip = await openZip(await source.random());
  if (zip.find('META-INF/container.xml') && zip.entries.some(({ name }) => /\.opf$/i.test(name)))
    return OWN_FORMATS.epub;
  if (zip.entries.some(({ name }) => MAIN_ENTRY.test(name))) {
    const contents = await (await import('./iwork/package.ts')).contentsOf(zip, source.name);
    if (contents) return IWORK[contents.program];
  }
  const office = await detectOfficeZip(
    zip.entries.map(({ name }) => name),
    async (name) => new TextDecoder().decode(await zip.bytes(zip.find(name)!)),
  );
  return office ?? OWN_FORMATS.zip;
}
