// From a saved list to its rows of cells.
import Papa from 'papaparse';
import { hasAt } from '../../extract/bytes.ts';
import { memorySource } from '../../extract/memory-source.ts';
import { decoderFor } from '../../extract/text/code-pages.ts';
import { Decoding } from '../../extract/text/decode.ts';
import { isText } from '../../extract/text/sniff.ts';
import type { Extractor } from '../../extract/types.ts';
import { BEFORE_VALUE } from '../../document/cells.ts';
import { messageOf } from '../../document/errors.ts';
import type { Place } from '../../document/places.ts';
import { isHeading, type Rows } from './list-columns.ts';

/** What is left out is guessed. */
export interface TextChoices {
  encoding?: string;
  /** Empty for none: each line is one cell. */
  separator?: string;
}

/** A text has one sheet, and says how it was read. */
export interface ListFile extends TextChoices {
  sheets: Array<{ name: string; rows: Rows }>;
}

const SEPARATORS = ['\t', ';', ',', '|'];
const CURRENCY = String.raw`(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}|zł|Kč|kr\.?|Rs\.?)?`;
const WITH_COMMAS = String.raw`\d{1,3}(?:,\d\d)*(?:,\d{3})+(?:\.\d+)?|\d+(?:[.\s]\d{3})*,(?:\d\d|-)`;
/** `$4,812.60` or `1.250,50 €`. */
const SUM = new RegExp(String.raw`^[-+(]?${CURRENCY}\s?[-(]?(?:${WITH_COMMAS})\)?\s?${CURRENCY}\)?$`, 'u');
/** In Western text, a sign or a capital above ASCII does not follow a small letter, and few such stand in a row. */
const NOT_WESTERN = /\p{Ll}[^\p{Ll}\0-\x7f\xa0’‘“”«»–—…®©™°]|[^\p{L}\0-\x7f\xa0’‘“„«–—¿¡]\p{L}|[^\0-\x7f]{4}/u;

export async function readListFile(name: string, bytes: Uint8Array, choices: TextChoices = {}): Promise<ListFile> {
  const extractor = await workbookExtractor(bytes);
  if (extractor) return { sheets: await sheetsOf(name, bytes, extractor) };
  if (bytes.length > 0 && (!isText(bytes, true) || hasAt(bytes, 0, '%PDF-') || hasAt(bytes, 0, '{\\rtf'))) {
    throw new Error(`${name} is neither text nor a spreadsheet. Save the list as text, CSV or xlsx.`);
  }
  const { text, encoding } = await decode(bytes, choices.encoding);
  // Excel reads the separator from such a first line.
  const [declaration = '', declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const isTable = !/\.te?xt$/i.test(name);
  const separator = choices.separator ?? declared ?? separatorOf(body, isTable);
  const rows = separator ? cellsOf(body, separator) : linesOf(body, /\.[ct]sv$/i.test(name));
  return { sheets: [{ name, rows: tidy(rows) }], encoding, separator };
}

async function workbookExtractor(bytes: Uint8Array): Promise<Extractor | undefined> {
  if (hasAt(bytes, 0, '\xd0\xcf\x11\xe0')) return (await import('../../extract/office/xls.ts')).extractXls;
  if (!hasAt(bytes, 0, 'PK\x03\x04')) return undefined;
  if (hasAt(bytes, 30, 'mimetype')) return (await import('../../extract/office/odf.ts')).extractOpenDocument;
  return (await import('../../extract/office/xlsx.ts')).extractXlsx;
}

/** Text at a place without a column is a comment or a link. */
async function sheetsOf(name: string, bytes: Uint8Array, extract: Extractor): Promise<ListFile['sheets']> {
  const sheets = new Map<string, Map<number, string>>();
  let place: Place = {};
  try {
    for await (const part of extract(memorySource(name, bytes), { progress() {} })) {
      const { sheet = '', row = 0, column } = place;
      if (typeof part !== 'string') place = 'place' in part ? part.place : place;
      else if (column !== undefined) {
        const rows = sheets.get(sheet) ?? new Map<number, string>();
        sheets.set(sheet, rows.set(row, (rows.get(row) ?? '\t'.repeat(column - 1)) + part));
      }
    }
  } catch (error) {
    throw new Error(`${name} could not be read as a spreadsheet. ${messageOf(error)}`, { cause: error });
  }
  if (sheets.size === 0) throw new Error(`${name} has no cells. Save the list as text, CSV or xlsx.`);
  return [...sheets].map(([own, rows]) => ({
    name: own,
    rows: tidy([...rows.values()].map((text) => text.split('\t').map((cell) => cell.split(BEFORE_VALUE)[0]))),
  }));
}

async function decode(bytes: Uint8Array, chosen: string | undefined): Promise<{ text: string; encoding: string }> {
  const as = async (declared?: string): Promise<{ text: string; encoding: string }> => {
    const decoding = new Decoding(bytes, declared);
    return { text: await decoding.decode(bytes, true), encoding: decoding.encoding };
  };
  const decoder = chosen ? decoderFor(chosen) : undefined;
  // A few names are too little for the detector, so it is asked only where the commonest encoding makes no sense.
  let read = chosen && decoder ? { text: decoder.decode(bytes), encoding: chosen } : await as('windows-1252');
  if (!decoder && read.encoding === 'windows-1252' && NOT_WESTERN.test(read.text)) {
    // Only Excel's "CSV (Macintosh)" still ends lines with a lone CR.
    read = await as(bytes.includes(13) && !bytes.includes(10) ? 'macintosh' : undefined);
  }
  return { ...read, text: read.text.replaceAll('\ufeff', '').replace(/\r\n?/g, '\n') };
}

function cellsOf(text: string, delimiter: string): Rows {
  const parse = (part: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(part, { delimiter, newline: '\n' });
  const spaceBeforeQuote = new RegExp(`(?<=^|[${delimiter.replace(/\W/, '\\$&')}]) +(?=")`, 'gm');
  const whole = parse(text.replace(spaceBeforeQuote, (spaces, at: number) => (isQuoted(text, at) ? spaces : '')));
  if (whole.errors.length === 0) return whole.data;
  // Quotes that belong to a query, as in `"master agreement" w/5 draft`, must not swallow the lines after them.
  return text.split('\n').map((line) => {
    const { data, errors } = parse(line);
    return errors.length === 0 ? (data[0] ?? []) : line.split(delimiter);
  });
}

const isQuoted = (text: string, at: number): boolean =>
  text.slice(text.lastIndexOf('\n', at) + 1, at).split('"').length % 2 === 0;

/** A spreadsheet quotes a lone column too. In a plain list, quotes are the term's own. */
const linesOf = (text: string, unquote: boolean): Rows =>
  unquote ? cellsOf(text, '\0') : text.split('\n').map((line) => [line]);

function tidy(rows: Rows): Rows {
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ').trim()));
  return cells.filter((row) => row.some(Boolean));
}

/** The one that cuts the most rows alike. "Smith, John" and a sum are one cell, unless a header says otherwise. */
function separatorOf(text: string, isTable: boolean): string {
  const sample = text.slice(0, 50_000);
  const scores = SEPARATORS.map((separator) => {
    const rows = cellsOf(sample, separator).filter((row) => row.some((cell) => cell.trim()));
    const cut = rows.filter((row) => row.length > 1);
    const hasHeader = cut.slice(0, 10).some((row) => row.some((cell) => isHeading(cell.trim())));
    const isProse = cut.every(
      (row) => row.slice(1).every((cell) => cell.startsWith(' ')) || SUM.test(row.join().trim()),
    );
    if (!hasHeader && separator !== '\t' && (!isTable || (separator === ',' && isProse))) return 0;
    if (!hasHeader && cut.length <= rows.length / 2) return 0;
    const widths = new Map<number, number>();
    for (const { length } of cut) widths.set(length, (widths.get(length) ?? 0) + 1);
    return Math.max(0, ...widths.values()) + (hasHeader ? rows.length : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : '';
}
