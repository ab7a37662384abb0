import { extensionOf } from '../../document/file.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { unescaped, type Decode } from './escapes.ts';

// prettier-ignore
const ACCENTS: Readonly<Record<string, string>> = {
  '`': '\u0300', "'": '\u0301', '^': '\u0302', '~': '\u0303', '=': '\u0304', u: '\u0306', '.': '\u0307', '"': '\u0308',
  r: '\u030a', H: '\u030b', v: '\u030c', d: '\u0323', c: '\u0327', k: '\u0328', b: '\u0331',
};
// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  ss: 'ß', aa: 'å', AA: 'Å', ae: 'æ', AE: 'Æ', oe: 'œ', OE: 'Œ', o: 'ø', O: 'Ø', l: 'ł', L: 'Ł', i: 'ı', dh: 'ð', DH: 'Ð',
  th: 'þ', TH: 'Þ', dj: 'đ', DJ: 'Đ', ng: 'ŋ',
};

/** A command that is a word takes the space or the empty braces after it. */
const END = String.raw`(?![A-Za-z])(?:\{\}| )?`;
const BASE = String.raw`(?:[A-Za-z]|\\[ij]${END})`;
const ACCENTED = String.raw`\\(?:[${'`'}'^~=."] ?|[urHvdckb](?: |(?=[{\\])))(?:\{${BASE}\}|${BASE})`;
const LETTER = String.raw`(?:${ACCENTED}|\\(?:${Object.keys(LETTERS).join('|')})${END})`;
/** Braces after a command hold its argument, and are no part of a letter. */
const grouped = (inner: string): string => String.raw`\{(?<!\\[A-Za-z]+\{)${inner}\}`;
const IN_TEX = String.raw`\\\\|\\-|${grouped(LETTER)}|${LETTER}`;
/** A bibliography also keeps capitals in braces: `{B}ayesian`. */
const IN_BIB = `${IN_TEX}|${grouped('[A-Z]{1,8}')}(?=[a-z])`;

const decode: Decode = ([written]) => {
  if (written === '\\\\') return undefined;
  if (written === '\\-') return '';
  const [, command = '', rest] = /^\{?(?:\\([A-Za-z]+|.))?(.*)$/.exec(written)!;
  const base = rest.replace(/[^A-Za-z]/g, '');
  return base ? (base + (ACCENTS[command] ?? '')).normalize() : LETTERS[command];
};

/** TeX and BibTeX, with `{\"o}` and its kin as the letters that they stand for. */
export function extractLatex(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const pattern = new RegExp(extensionOf(source.name) === 'bib' ? IN_BIB : IN_TEX, 'g');
  return unescaped(source, context, { pattern, decoderFor: () => decode });
}
