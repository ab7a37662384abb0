import { extensionOf } from '../../document/file.ts';
import { StructuredText } from '../structured-text.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { extractPlain } from './plain.ts';
import { UnicodeEscapes } from './unicode-escapes.ts';

// The text has what an escape stands for, and its structure has how the file writes it. So words are found, and the
// preview is true to the file. An escape that hides no word is left as it is, and every line stays the file's.

/** Gives what a match of a syntax's pattern stands for; nothing to leave it. */
export type Decode = (match: RegExpExecArray) => string | undefined;

export interface EscapeSyntax {
  /** Global; or sticky, if every escape starts with a backslash, which is much quicker to look for. */
  pattern: RegExp;
  /** Undefined for a piece that needs no look. */
  decoderFor(piece: string): Decode | undefined;
}

const LONGEST_HELD = 1 << 16;

/** The end of the last line or, in a long one, a place that no escape crosses. */
function lastCut(text: string): number {
  const lineEnd = text.lastIndexOf('\n') + 1;
  if (text.length - lineEnd < LONGEST_HELD) return lineEnd;
  return text.length - (/[,;][^,;]*$/.exec(text.slice(-1024))?.[0].length ?? 0);
}

function nextMatch(piece: string, pattern: RegExp, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  if (!pattern.sticky) return pattern.exec(piece);
  for (let at = from; (at = piece.indexOf('\\', at)) >= 0; at++) {
    pattern.lastIndex = at;
    const match = pattern.exec(piece);
    if (match) return match;
  }
  return null;
}

function decodeInto(output: StructuredText, piece: string, syntax: EscapeSyntax): Part[] {
  const decode = syntax.decoderFor(piece);
  if (!decode) return [piece];
  let done = 0;
  for (let from = 0, match; (match = nextMatch(piece, syntax.pattern, from));) {
    from = match.index + match[0].length;
    const meaning = decode(match);
    if (meaning === undefined) continue;
    output.write(piece.slice(done, match.index));
    output.add('escape', meaning, match[0]);
    done = from;
  }
  if (!done) return [piece];
  output.write(piece.slice(done));
  return output.take();
}

export async function* unescaped(source: Source, context: ExtractContext, syntax: EscapeSyntax): AsyncGenerator<Part> {
  const output = new StructuredText();
  let held = '';
  for await (const part of extractPlain(source, context)) {
    if (typeof part !== 'string') yield part;
    else {
      const cut = lastCut((held += part));
      if (cut) yield* decodeInto(output, held.slice(0, cut), syntax);
      held = held.slice(cut);
    }
  }
  if (held) yield* decodeInto(output, held, syntax);
}

const BACKSLASHED =
  /\\\\|(?:\\(?:u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|x[\da-fA-F]{2})){1,256}|(?:\\[nrt]){1,256}|\\[/:='"]/y;
/** SQL also doubles an apostrophe. */
const IN_SQL = new RegExp(`${BACKSLASHED.source}|''`, 'g');
const LOOK_BACK = 160;
const COMMENT_LINE = /\n[ \t]*(?:\/\/|\/?\*|--|#)[^\n]*$|\s\/\/ [^\n'"]*$/;
/** `C:\temp\new` and `'SALES\tom'`, as SQL that has no escapes writes them. */
const PATH_OR_ACCOUNT = /\b[A-Za-z]:(?:\\(?!\\)[^\n\t'"]*)?$|'\\\\[^\n']*$/;
const SQL_SERVER = /^GO\s*$|\[dbo\]|[(,=] ?N'/m;

function backslashSyntax(extension: string): EscapeSyntax {
  const isSql = extension === 'sql';
  const isScript = !isSql && extension !== 'properties';
  const unicode = new UnicodeEscapes();
  let literal = false;

  function decode({ 0: escape, index, input }: RegExpExecArray): string | undefined {
    const after = input.charAt(index + escape.length);
    if (escape[1] === 'u' || escape[1] === 'x') {
      const text = unicode.decode(escape);
      // Programmers look for the codes of characters that cannot be seen.
      if (/^[\p{C}\p{Z}]+$/u.test(text) && !/\p{L}/u.test(after)) return undefined;
      return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, ' ');
    }
    if (escape[1] === '\\' || literal) return undefined;
    if (escape[1] === "'") return /\p{L}/u.test(after) && /\p{L}/u.test(input.charAt(index - 1)) ? "'" : undefined;
    if (!/[nrt]/.test(escape[1])) return escape[1] === '"' || (isScript && escape[1] !== '/') ? undefined : escape[1];
    if (!/[\p{L}\p{N}\p{Extended_Pictographic}\p{Cs} \\#@(-]/u.test(after)) return undefined;
    const before = (index < LOOK_BACK ? '\n' : '') + input.slice(Math.max(0, index - LOOK_BACK), index);
    const isAccount = isSql && /'[A-Z][A-Z\d_-]+$/.test(before) && /^\w+'/.test(input.slice(index + 1, index + 40));
    return COMMENT_LINE.test(before) || isAccount || (!isScript && PATH_OR_ACCOUNT.test(before)) ? undefined : ' ';
  }

  return {
    pattern: isSql ? IN_SQL : BACKSLASHED,
    decoderFor(piece) {
      if (!isSql && !piece.includes('\\')) return undefined;
      literal ||= isSql && SQL_SERVER.test(piece.slice(0, 4096));
      unicode.survey(piece);
      return decode;
    },
  };
}

/** JavaScript, SQL and Java's properties, in which programs export text. */
export const extractEscaped = (source: Source, context: ExtractContext): AsyncGenerator<Part> =>
  unescaped(source, context, backslashSyntax(extensionOf(source.name)));
