import { StructuredText } from '../structured-text.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { Controls } from './controls.ts';
import { decodeSource } from './decode.ts';
import { recut } from './recut.ts';
import { UnicodeEscapes } from './unicode-escapes.ts';

const ESCAPE = /(?:\\u[\da-fA-F]{4})+|\\(r\\n|["\\/bfnrt])/g;
/** Stands for an escaped line end until the controls are gone. It is no character. */
const WRAP = '\ufdd0';
const ESCAPED: Readonly<Record<string, string>> = { b: ' ', f: ' ', n: WRAP, r: WRAP, 'r\\n': WRAP, t: '\t' };
const LONGEST_RUN = 4096;

/** Before the escapes at the end, of which the last may be unfinished, or be a byte of a character. */
function beforeLastEscapes(text: string): number {
  const floor = Math.max(0, text.length - LONGEST_RUN);
  let start = text.length;
  while (start > floor && /[\\urn\da-fA-F]/.test(text[start - 1])) start--;
  const first = text.indexOf('\\', start);
  if (first < 0) return text.length;
  if (start > floor || floor === 0) return first;
  // In a run of backslashes, every second one starts an escape.
  const last = text.lastIndexOf('\\');
  for (start = last; text[start - 1] === '\\';) start--;
  return last - ((last - start) % 2);
}

/** The text as it is written, with its escapes decoded. Nothing is parsed, so JSON Lines and broken JSON read too. */
export async function* extractJson(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  // Logs in JSON escape their colour codes.
  const controls = new Controls();
  const unicode = new UnicodeEscapes();
  const output = new StructuredText();
  const unescape = (escape: string, letter?: string): string =>
    letter ? (ESCAPED[letter] ?? letter) : unicode.decode(escape).replace(/\r\n?|\n/g, WRAP);
  output.add('source', '');
  for await (const text of recut(decodeSource(source, context.charset), beforeLastEscapes)) {
    unicode.survey(text);
    const decoded = text.includes('\\') ? text.replace(ESCAPE, unescape) : text;
    for (const [n, line] of controls.remove(decoded, false).split(WRAP).entries()) {
      if (n) output.add('wrap', '\n');
      output.write(line);
    }
    yield* output.take();
  }
  yield controls.remove('', true);
}
