// A note keeps the words that it belongs to, and finds them again in whatever the text has become.
import type { LazyText } from '../../index/index.ts';
import type { Passage } from './state.ts';

export const LONGEST_QUOTE = 20_000;
const CONTEXT = 40;
const PIECE = 1 << 20;
/** A longer quote is looked for by its beginning, which keeps the pattern small. */
const OPENING = 200;

export async function passageAt(text: LazyText | undefined, start: number, end: number): Promise<Passage> {
  if (!text || !Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end <= start || end > text.length) {
    throw new RangeError(`A passage cannot run from ${start} to ${end} in a text of ${text?.length ?? 0} characters.`);
  }
  if (end - start > LONGEST_QUOTE) {
    throw new RangeError(`A passage can have up to ${LONGEST_QUOTE.toLocaleString('en')} characters. Select less.`);
  }
  const from = Math.max(0, start - CONTEXT);
  const around = await text.slice(from, Math.min(text.length, end + CONTEXT));
  const [first, last] = [start - from, end - from];
  return { quote: around.slice(first, last), start, before: around.slice(0, first), after: around.slice(last) };
}

/** Of the places with its words, however they are spaced, the one whose surroundings agree most, and then the nearest. */
export async function findPassage(text: LazyText | undefined, passage: Passage): Promise<[number, number] | undefined> {
  const { quote, start, before, after } = passage;
  if (!text) return undefined;
  const slice = (from: number, to: number): Promise<string> =>
    text.slice(Math.min(from, text.length), Math.min(to, text.length));
  if ((await slice(start - before.length, start + quote.length + after.length)) === before + quote + after) {
    return [start, start + quote.length];
  }
  const words = quote.replace(/\s+/g, '');
  if (!words) return undefined;
  const opening = new RegExp(
    [...words.slice(0, OPENING)].map((sign) => sign.replace(/[^\p{L}\p{N}]/u, escaped)).join('\\s*'),
    'g',
  );
  let best: { range: [number, number]; agreement: number } | undefined;
  for (let at = 0; at < text.length; at += PIECE) {
    const from = Math.max(0, at - CONTEXT);
    const piece = await slice(from, at + PIECE + 2 * quote.length + CONTEXT);
    for (const { index } of piece.matchAll(opening)) {
      const end = endOf(words, piece, index);
      if (end < 0) continue;
      const agreement = shared(before, piece, index, -1) + shared(after, piece, end, 1);
      const nearer = !best || Math.abs(from + index - start) < Math.abs(best.range[0] - start);
      if (!best || agreement > best.agreement || (agreement === best.agreement && nearer)) {
        best = { range: [from + index, from + end], agreement };
      }
    }
  }
  return best?.range;
}

const escaped = (sign: string): string =>
  Array.from({ length: sign.length }, (_, n) => `\\u${sign.charCodeAt(n).toString(16).padStart(4, '0')}`).join('');

/** Where `words` end in the text if they begin at `at`, with any spaces among them; or -1. */
function endOf(words: string, text: string, at: number): number {
  for (let n = 0; n < words.length; n++, at++) {
    while (/\s/.test(text.charAt(at))) at++;
    if (text[at] !== words[n]) return -1;
  }
  return at;
}

/** How many characters of the context the text has, going outwards from `at`. */
function shared(context: string, text: string, at: number, step: 1 | -1): number {
  let count = 0;
  const agrees = (): boolean =>
    step > 0 ? context[count] === text[at + count] : context.at(-1 - count) === text[at - 1 - count];
  while (count < context.length && agrees()) count++;
  return count;
}
