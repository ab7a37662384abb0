// Writes a message as RFC 5322 and MIME have it. The same content always gives the same bytes.
import { type Person, writePerson } from '../../document/mail.ts';

/** An entity in pieces, so that nesting copies nothing. */
export type Written = Uint8Array[];
export type Fields = Array<[name: string, value: string | undefined]>;

const utf8 = new TextEncoder();
const DIGITS = utf8.encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const LINE_BYTES = 57;
const isPlain = (text: string): boolean => /^[ -~]{0,900}$/.test(text) && !text.includes('=?');

function base64Lines(bytes: Uint8Array): Uint8Array {
  const lines = new Uint8Array(4 * Math.ceil(bytes.length / 3) + 2 * Math.ceil(bytes.length / LINE_BYTES));
  for (let at = 0, to = 0; at < bytes.length;) {
    const left = bytes.length - at;
    const group = (bytes[at] << 16) | (left > 1 ? bytes[at + 1] << 8 : 0) | (left > 2 ? bytes[at + 2] : 0);
    lines[to++] = DIGITS[group >> 18];
    lines[to++] = DIGITS[(group >> 12) & 63];
    lines[to++] = left > 1 ? DIGITS[(group >> 6) & 63] : 0x3d;
    lines[to++] = left > 2 ? DIGITS[group & 63] : 0x3d;
    at += 3;
    if (at % LINE_BYTES !== 0 && at < bytes.length) continue;
    lines[to++] = 13;
    lines[to++] = 10;
  }
  return lines;
}

/** RFC 2047, where it is needed. */
export function headerText(given: string): string {
  const text = given.replace(/\s+/g, ' ');
  if (isPlain(text)) return text;
  const words = text.match(/[ -~]{1,45}(?![^])|.{1,11}/gsu) ?? [];
  return words.map((word) => `=?utf-8?B?${btoa(String.fromCharCode(...utf8.encode(word)))}?=`).join('\r\n ');
}

/** A name alone is written as an empty group, which is the only way that a header can hold one. */
export const headerPeople = (people: readonly Person[] = []): string =>
  people
    .map(({ name = '', address }) => {
      const shown = isPlain(name) ? writePerson({ name }) : headerText(name);
      if (!address) return `${shown}:;`;
      return shown || /[,;:("]/.test(address) ? `${shown} <${address.replace(/[<>]/g, '')}>`.trimStart() : address;
    })
    .join(',\r\n ');

export const headerIds = (ids: ReadonlyArray<string | undefined> = []): string =>
  ids.flatMap((id) => (id ? `<${id}>` : [])).join('\r\n ');

export function disposition(kind: 'inline' | 'attachment', name: string): string {
  if (isPlain(name)) return `${kind}; filename="${name.replace(/["\\]/g, '\\$&')}"`;
  const escaped = encodeURIComponent(name.slice(0, 100).toWellFormed());
  return `${kind}; filename*=utf-8''${escaped.replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)}`;
}

/** Without the blank line that ends them. */
export const headerLines = (fields: Fields): Uint8Array =>
  utf8.encode(fields.map(([name, value]) => (value ? `${name}: ${value}\r\n` : '')).join(''));

const BLANK = utf8.encode('\r\n');

export const entity = (fields: Fields, body: Written): Written => [headerLines(fields), BLANK, ...body];

export const binaryEntity = (fields: Fields, content: Uint8Array): Written =>
  entity([...fields, ['Content-Transfer-Encoding', 'base64']], [base64Lines(content)]);

export const textEntity = (type: string, text: string): Written =>
  binaryEntity([['Content-Type', `${type}; charset=utf-8`]], utf8.encode(text.replace(/\r?\n/g, '\r\n')));

/** Base 64 has no hyphen, so `boundary` need only differ from those of the multiparts around and within it. */
export function multipart(subtype: string, boundary: string, parts: Written[]): Written {
  if (parts.length === 1) return parts[0];
  const body = parts.flatMap((part) => [utf8.encode(`--${boundary}\r\n`), ...part, BLANK]);
  const type = `multipart/${subtype}; boundary="${boundary}"`;
  return entity([['Content-Type', type]], [...body, utf8.encode(`--${boundary}--\r\n`)]);
}
