import { westernText } from '../bytes.ts';
import { decoderFor } from '../text/code-pages.ts';
import { decodeBytes } from '../text/decode.ts';
import { decodeEncodedWords } from './encoded-words.ts';
import { decodeQuotedPrintable } from './transfer.ts';

const LF = 10;
const FIELD = /^([!-9;-~]+)[ \t]{0,4}:/;
const LONGEST_NAME = 100;
const PARAMETER = /[;\s]([\w-]+)(?:\*(\d+))?(\*)?\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*?)(?=\s*(?:;|$)|\s[\w*-]+=))/g;
const LONGEST_PARAMETERS = 8192;

const lineEnd = (bytes: Uint8Array, start: number): number => bytes.indexOf(LF, start) + 1 || bytes.length;

function startsField(bytes: Uint8Array, at: number): boolean {
  const first = bytes[at];
  for (let end = at; end < at + LONGEST_NAME && bytes[end] >= 32 && bytes[end] < 127; end++) {
    if (bytes[end] === 0x3a) return end > at && first !== 32;
    if (bytes[end] === 32 && bytes[end + 1] !== 0x3a) return false;
  }
  return false;
}

/** At the blank line; or, where that was left out, at the first line that cannot be a header. */
function headerEnd(bytes: Uint8Array): [end: number, bodyStart: number] {
  let at = 0;
  while (at < bytes.length) {
    const next = lineEnd(bytes, at);
    if (bytes[at] === LF || (bytes[at] === 13 && next - at <= 3)) return [at, next];
    const folded = at > 0 && (bytes[at] === 32 || bytes[at] === 9);
    // A line that a sender folded without indenting it is followed by more headers.
    const strayLine = (): boolean => at > 0 && bytes[at] !== 0x2d && startsField(bytes, next);
    if (!folded && !startsField(bytes, at) && !strayLine()) break;
    at = next;
  }
  return [at, at];
}

export class Headers {
  readonly #fields = new Map<string, string[]>();

  constructor(text: string) {
    let values: string[] = [''];
    for (const line of text.split(/[\r\n]+/)) {
      const [start, name] = FIELD.exec(line) ?? [];
      if (!start) values[values.length - 1] += line && ` ${line.trimStart()}`;
      else {
        values = this.#fields.get(name.toLowerCase()) ?? [];
        values.push(line.slice(start.length));
        this.#fields.set(name.toLowerCase(), values);
      }
    }
  }

  /** The first such field as it is written, on one line. */
  raw(name: string): string | undefined {
    return this.#fields.get(name)?.[0].trim();
  }

  /** Every such field, with its encoded words decoded. */
  text(name: string): string | undefined {
    return this.#joined(name, (value) => decodeEncodedWords(value));
  }

  /** The same for a list of people, where a comma that was encoded must not part two of them. */
  people(name: string): string | undefined {
    return this.#joined(name, (value) =>
      decodeEncodedWords(value, (text, at) => {
        const isQuoted = value.slice(0, at).split('"').length % 2 === 0;
        if (isQuoted) return text.replaceAll('"', '');
        const isUnpaired = text.split('"').length % 2 === 0 || text.split('(').length !== text.split(')').length;
        return (isUnpaired || /[,;:]/.test(text)) && !/@|^".*"$/.test(text) ? `"${text.replaceAll('"', '')}"` : text;
      }),
    );
  }

  #joined(name: string, decode: (value: string) => string): string | undefined {
    const values = this.#fields.get(name)?.map((value) => decode(value).replace(/\s+/g, ' ').trim());
    return values?.filter(Boolean).join(', ') || undefined;
  }

  /** A field's value before its parameters, in lower case. */
  value(name: string): string | undefined {
    return /^"?([\w/.+-]+)/.exec(this.raw(name) ?? '')?.[1].toLowerCase();
  }

  /** With the continuations and character sets of RFC 2231, which win over a plain value beside them. */
  parameter(name: string, wanted: string): string | undefined {
    const matches = [...(this.raw(name) ?? '').slice(0, LONGEST_PARAMETERS).matchAll(PARAMETER)];
    const all = matches.filter(([, key]) => key.toLowerCase() === wanted);
    const extended = all.filter(([, , index, encoded]) => index ?? encoded).sort((a, b) => Number(a[2]) - Number(b[2]));
    const pieces = extended.length ? extended : all.slice(0, 1);
    const value = pieces.map(([, , , , quoted, bare]) => quoted?.replace(/\\(["\\])/g, '$1') ?? bare).join('');
    if (!pieces.some(([, , , encoded]) => encoded)) return value || undefined;
    const [, charset = 'utf-8', escaped] = /^(?:([\w-]+)?'[\w-]*')?(.*)/s.exec(value)!;
    const bytes = decodeQuotedPrintable(new TextEncoder().encode(escaped), 0x25);
    return (decoderFor(charset) ?? new TextDecoder()).decode(bytes);
  }

  get fileName(): string | undefined {
    const name = this.parameter('content-disposition', 'filename') ?? this.parameter('content-type', 'name');
    // Some senders give the whole path on their own disk.
    return (name && decodeEncodedWords(name).split(/[\\/]/).at(-1)!.trim()) || undefined;
  }
}

/** Bytes above ASCII in headers are UTF-8 today; old programs wrote them in the body's character set. */
export async function splitHeaders(bytes: Uint8Array): Promise<{ headers: Headers; body: Uint8Array }> {
  const [end, bodyStart] = headerEnd(bytes);
  let text = westernText(bytes.subarray(0, end));
  if (/[^\t\n\r -~]/.test(text)) {
    const [, charset] = /charset="?([\w-]+)/i.exec(westernText(bytes.subarray(0, end + 4096))) ?? [];
    text = await decodeBytes(bytes.subarray(0, end), charset);
  }
  return { headers: new Headers(text), body: bytes.subarray(bodyStart) };
}

/** A file name for a message that has none. */
export const messageName = (subject: string | undefined): string =>
  (subject || 'message')
    .slice(0, 80)
    .toWellFormed()
    .replace(/[\\/\s]/g, ' ')
    .trim();
