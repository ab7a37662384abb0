// `*` is any run of characters and `?` is one. The pieces between stars are placed from left to right, each as
// early as it fits, so nothing is ever tried twice.
import { EXACT, isHighSurrogate, isLowSurrogate, prefixRange, spellingOf, type TermSet } from './term-set.ts';

const ANY_ONE = 0x3f;
/** Stands for one digit. It is no character, so no term holds it. */
export const ANY_DIGIT = '\ufffe';

export const hasWildcard = (text: string): boolean => /[*?\ufffe]/.test(text);

const fits = (wanted: number, unit: number): boolean =>
  wanted === unit || (wanted === 0xfffe && unit >= 0x30 && unit <= 0x39);

/** Where `piece` ends if it fits at `at`, or -1. */
function fitForward(piece: Uint16Array, units: Uint16Array, at: number, end: number): number {
  for (let n = 0; n < piece.length; n++, at++) {
    if (at >= end) return -1;
    if (piece[n] === ANY_ONE) at += isHighSurrogate(units[at]) && at + 1 < end ? 1 : 0;
    else if (!fits(piece[n], units[at])) return -1;
  }
  return at;
}

/** Where `piece` begins if it ends at `end`, or -1. */
function fitBackward(piece: Uint16Array, units: Uint16Array, end: number): number {
  for (let n = piece.length - 1; n >= 0; n--) {
    if (--end < 0) return -1;
    if (piece[n] === ANY_ONE) end -= isLowSurrogate(units[end]) && end > 0 ? 1 : 0;
    else if (!fits(piece[n], units[end])) return -1;
  }
  return end;
}

function compile(pattern: string): (units: Uint16Array, length: number) => boolean {
  const [head, ...middle] = pattern.split(/\*+/).map((piece) => spellingOf(piece).units);
  const tail = middle.pop();
  if (!tail) return (units, length) => fitForward(head, units, 0, length) === length;
  return (units, length) => {
    const end = fitBackward(tail, units, length);
    let at = end < 0 ? -1 : fitForward(head, units, 0, end);
    for (let n = 0; n < middle.length && at >= 0; n++) {
      const piece = middle[n];
      const last = end - piece.length;
      let fitted = -1;
      for (; fitted < 0 && at <= last; at++) {
        if (fits(piece[0], units[at]) || piece[0] === ANY_ONE) fitted = fitForward(piece, units, at, end);
      }
      at = fitted;
    }
    return at >= 0;
  };
}

export function wildcardTerms(pattern: string): TermSet {
  const matches = compile(pattern);
  const literals = pattern.split(/[*?\ufffe]/);
  return {
    key: `wildcard ${pattern}`,
    range: literals[0] ? prefixRange(literals[0]) : { suffix: literals.at(-1) },
    test: () => (term) => (matches(term.units, term.length) ? EXACT : undefined),
  };
}

/** The same for whole strings, such as file names. */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const matches = compile(pattern);
  let units = new Uint16Array(256);
  return (text) => {
    if (text.length > units.length) units = new Uint16Array(text.length);
    for (let n = 0; n < text.length; n++) units[n] = text.charCodeAt(n);
    return matches(units, text.length);
  };
}
