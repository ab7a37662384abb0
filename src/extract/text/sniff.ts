// What the first bytes say about a file: whether it is text, and whether its encoding is one that ASCII is not part of.
import { hasAt, westernText } from '../bytes.ts';
import { decoderFor } from './code-pages.ts';

const GLANCE_BYTES = 512;
const SAMPLE_BYTES = 8192;

const MARKS = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

/** Bell, backspace, white space, end of file and escape all occur in logs and old text. */
const isOdd = (byte: number): boolean => byte < 7 || (byte > 13 && byte < 32 && byte !== 26 && byte !== 27);

/** The one check that an ordinary text file pays for. */
export function startsPlainly(head: Uint8Array): boolean {
  if (head[0] >= 0xfe) return false;
  for (let at = Math.min(head.length, GLANCE_BYTES); at-- > 0;) if (head[at] < 32 && isOdd(head[at])) return false;
  return true;
}

function share(bytes: Uint8Array, test: (byte: number) => boolean): number {
  let count = 0;
  for (const byte of bytes) if (test(byte)) count++;
  return count / bytes.length;
}

const lengthOf = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, '').length;

const ASCII = /[\t\n\r -~]/g;
const ALPHABETS_AND_SIGNS = /[\u00a0-\u1fff\u2010-\u2027\u20ac\u2500-\u259f\u{1f300}-\u{1faff}]/gu;
const EAST_ASIAN = /[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff9f]/g;
const KANA = /[\u3001\u3002\u3041-\u30ff]/g;
const NOT_TEXT = /[^\P{Cc}\t-\r\x1b]|[\p{Cn}\p{Co}\p{Cs}\ufffd]/gu;

/** How much like writing the bytes are in a wide encoding; 0 for not at all. */
function wideScore(sample: Uint8Array, encoding: string): number {
  const text = decoderFor(encoding)!
    .decode(sample, { stream: true })
    .replace(/\0{4,}/g, '');
  if (text.length < 2 || lengthOf(text, NOT_TEXT) > text.length / 50) return 0;
  const ascii = lengthOf(text, ASCII);
  // Any two ASCII letters are also an ideograph, and any pair of Korean legacy bytes a syllable. Real ideographs
  // have low bytes of every value.
  const eastAsian = lengthOf(text, EAST_ASIAN);
  const hasHighBytes = share(sample, (byte) => byte > 127) * text.length > eastAsian / 8;
  const hasLowBytes = share(sample, isOdd) > 0.015 || text.includes('\n');
  const kana = lengthOf(text, KANA);
  const varied = hasLowBytes && (hasHighBytes || kana > text.length / 4);
  const believed = varied || encoding.startsWith('utf-32') ? eastAsian : kana;
  if (!believed && text.length > 200 && !/\s/.test(text)) return 0;
  const likely = ascii + believed + lengthOf(text, ALPHABETS_AND_SIGNS);
  return likely < 0.9 * text.length ? 0 : (likely + ascii) / text.length;
}

/** In EBCDIC a space is 0x40, and letters and digits lie above 0x80. */
function isEbcdic(head: Uint8Array): boolean {
  if (head[0] < 0x80 && head[0] !== 0x40) return false;
  const sample = head.subarray(0, GLANCE_BYTES);
  if (sample.includes(0x20) || sample.includes(0x0a) || share(sample, (byte) => byte === 0x40) < 0.08) return false;
  return lengthOf(decoderFor(500)!.decode(sample), ASCII) > 0.95 * sample.length;
}

/** UTF-16 or UTF-32, with or without a mark, or EBCDIC. */
export function nonAsciiEncoding(head: Uint8Array): string | undefined {
  if (isEbcdic(head)) return 'cp500';
  if (startsPlainly(head)) return undefined;
  let best: string | undefined = MARKS.find(([mark]) => hasAt(head, 0, mark))?.[1];
  if (best) return best;
  let bestScore = 0;
  for (const [, encoding] of MARKS) {
    const score = wideScore(head.subarray(0, 2 * GLANCE_BYTES), encoding);
    if (score > bestScore) [best, bestScore] = [encoding, score];
  }
  return best;
}

/** `namedAsText` gives the benefit of the doubt, as to a log that starts with a hole of NULs. */
export function isText(head: Uint8Array, namedAsText: boolean): boolean {
  if (startsPlainly(head) || nonAsciiEncoding(head)) return true;
  const sample = head.subarray(0, SAMPLE_BYTES);
  let plain = 0;
  let high = 0;
  let odd = 0;
  for (let at = 0; at < sample.length; at++) {
    if (!isOdd(sample[at])) plain++;
    else if (sample[at] !== 0 || sample[at - 1] !== 0) odd++;
    if (sample[at] > 127) high++;
  }
  if (plain === 0) return namedAsText && odd === 1;
  if (!namedAsText && plain < sample.length / 2) return false;
  // One in eleven random bytes is odd, and random bytes are never UTF-8.
  const readable = high < plain / 10 || !new TextDecoder().decode(sample, { stream: true }).includes('\ufffd');
  return plain >= odd * (!readable ? 30 : namedAsText ? 3 : 10);
}

/** The start of a text, good enough for looking at its ASCII. */
export function openingOf(head: Uint8Array, length: number): string {
  const encoding = nonAsciiEncoding(head);
  if (!encoding) {
    const bytes = head.subarray(hasAt(head, 0, '\xef\xbb\xbf') ? 3 : 0, length);
    // Every text file gets a glance, and for so little a decoder is slow.
    return length <= GLANCE_BYTES ? Reflect.apply(String.fromCharCode, undefined, bytes) : westernText(bytes);
  }
  return decoderFor(encoding)!
    .decode(head.subarray(0, length))
    .replace(/^\ufeff/, '');
}
