import { decodeWords } from 'postal-mime';
import { concat, westernText } from '../bytes.ts';
import { decoderFor } from '../text/code-pages.ts';
import { decodeBase64, decodeQuotedPrintable } from './transfer.ts';

const WORD = /=\?([^?\s*]+)(?:\*[^?\s]*)?\?([bq])\?([^?]*)\?=/gi;
const RUN = /=\?[^?\s]+\?[bq]\?[^?]*\?=(?:\s*=\?[^?\s]+\?[bq]\?[^?]*\?=)*/gi;
const ascii = new TextEncoder();

const bytesOf = ([, , encoding, text]: RegExpExecArray): Uint8Array =>
  /b/i.test(encoding)
    ? decodeBase64(ascii.encode(text))
    : decodeQuotedPrintable(ascii.encode(text.replaceAll('_', ' ')));

/** The library knows only the character sets of the web: no UTF-7, and no code page of DOS. Nor does it doubt a label. */
function decodeRun(run: string): string {
  const words = [...run.matchAll(WORD)];
  const charsets = new Set(words.map(([, charset]) => charset.toLowerCase()));
  const decoders = [...charsets].map(decoderFor);
  if (decoders.some((decoder) => /^(utf-7|utf-32|cp)/.test(decoder?.encoding ?? ''))) {
    if (charsets.size > 1) return words.map(([word]) => decodeRun(word)).join('');
    return words.map((word) => decoderFor(word[1])!.decode(bytesOf(word))).join('');
  }
  const text = decodeWords(run);
  if (charsets.size !== 1 || !/\ufffd|[ÂÃÐÑâ][^ -~]/.test(text)) return text;
  const bytes = concat(words.map(bytesOf));
  const asUtf8 = new TextDecoder().decode(bytes);
  if (!asUtf8.includes('\ufffd')) return /[^ -~]/.test(westernText(bytes).replaceAll('\x1b', '')) ? asUtf8 : text;
  const isWestern = decoders[0]?.encoding === 'utf-8' && !/[^ -~\ufffd]/.test(asUtf8);
  return isWestern ? westernText(bytes) : text;
}

/** RFC 2047. `dress` is given each run of decoded words, and where it stood. */
export const decodeEncodedWords = (value: string, dress = (text: string, _at: number): string => text): string =>
  value.includes('=?') ? value.replace(RUN, (run, at: number) => dress(decodeRun(run), at)) : value;
