import { foldText } from '../../analysis/index.ts';
import { EXACT, hasAt, prefixRange, type TermSet } from './term-set.ts';

/** Whole words by an RE2 pattern, which runs in linear time. Gives the reason instead if it is not a pattern. */
export async function patternTerms(source: string): Promise<TermSet | string> {
  const { RE2JS, RE2JSException } = await import('re2js');
  const folded = source.replace(/[^\0-\x7f]+/g, foldText);
  try {
    const pattern = RE2JS.compile(folded, RE2JS.CASE_INSENSITIVE);
    const runs = literalRuns(folded);
    const longest = runs.reduce((a, b) => (b.length > a.length ? b : a));
    return {
      key: `pattern ${folded}`,
      range: prefixRange(runs[0]),
      test: () => (term) =>
        contains(term.units, term.length, longest) && pattern.testExact(term.text()) ? EXACT : undefined,
    };
  } catch (error) {
    if (error instanceof RE2JSException) return error.message;
    throw error;
  }
}

/** A space or a sign that every match must hold, and no word does. `joins` tells whether a word can hold a sign. */
export function signOutsideWords(pattern: string, joins: (sign: string) => boolean): string | undefined {
  const pieces = pattern.match(/\\[pP]\{[^}]*\}|\\.|\[\^?\]?(?:\\.|\[:\w+:\]|[^\]])*\]|\{[^}]*\}|[^]/gu) ?? [];
  let depth = 0;
  let found: string | undefined;
  for (const [n, piece] of pieces.entries()) {
    depth += Number(piece === '(') - Number(piece === ')');
    if (depth === 0 && piece === '|') return undefined;
    if (depth > 0 || /^(?:[*?]|\{0)/.test(pieces[n + 1] ?? '')) continue;
    const sign = /^\\([^\p{L}\p{N}])$|^([-@,:;'"&=<>!%~_])$/u.exec(piece)?.slice(1).join('');
    if (/^\\[snt]$/.test(piece) || (sign && !joins(sign))) found ??= sign ?? piece;
  }
  return found;
}

function contains(units: Uint16Array, length: number, text: string): boolean {
  for (let at = 0; at + text.length <= length; at++) if (hasAt(units, at, text)) return true;
  return false;
}

/**
 * Runs of letters and digits that every match holds, which spare most terms the pattern. The first is how every
 * match begins, and may be empty. Escapes and named classes are not worth reading: they end the search.
 */
function literalRuns(pattern: string): string[] {
  const unread = pattern.search(/\\|\[[:\]]|\[\^\]|\(\?/);
  if (unread >= 0 && pattern.includes('|', unread)) return [''];
  const pieces = (unread < 0 ? pattern : pattern.slice(0, unread)).match(/\[[^\]]*\]?|\{[^}|()[]*\}?|[^]/gu) ?? [];
  const runs = [''];
  let depth = 0;
  for (const [n, piece] of pieces.entries()) {
    if (piece === '|' && depth === 0) return [''];
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    // What is unread may begin with something empty, and then a sign that repeats this piece.
    const following = pieces[n + 1] ?? (unread < 0 ? '' : '?');
    if (depth === 0 && /^[\p{L}\p{N}]$/u.test(piece) && !/^[*?{]/.test(following)) {
      runs[runs.length - 1] += piece.toLowerCase();
    } else runs.push('');
  }
  return runs;
}
