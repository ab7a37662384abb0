import type { TermAttribute } from '../core/attributes.ts';
import { classOf, MARK } from './characters.ts';
import { foldText } from './fold.ts';

/** The unit does not fold to one unit by itself, so its term takes the slow way. */
const IN_CONTEXT = 0xffff;
/** By unit, its folded form; 0 until first asked for. */
const foldedUnits = new Uint16Array(0x10000);
const LOWER_ASCII = Uint8Array.from({ length: 128 }, (_, unit) =>
  String.fromCharCode(unit).toLowerCase().charCodeAt(0),
);
/** Indic and Thai signs that are never composed. Only two of them in a row may need ordering. */
const STEADY_SIGN = /[\u0900-\u093b\u093e-\u094d\u0e31\u0e34-\u0e3a\u0e47-\u0e4c]/;

function foldUnit(unit: number): number {
  const character = String.fromCharCode(unit);
  const folded = foldText(character);
  const surrogate = unit >= 0xd800 && unit <= 0xdfff;
  // Hangul letters compose with their neighbours.
  const composes = (classOf(unit) === MARK && !STEADY_SIGN.test(character)) || /[\u1100-\u11ff]/.test(folded);
  return folded.length !== 1 || surrogate || composes ? IN_CONTEXT : folded.charCodeAt(0);
}

/** Applies `foldText` to a term, for most without making a string. */
export function foldTerm(term: TermAttribute): void {
  const { buffer, length } = term;
  for (let at = 0; at < length; at++) {
    const unit = buffer[at];
    if (unit < 128) {
      buffer[at] = LOWER_ASCII[unit];
      continue;
    }
    const folded = foldedUnits[unit] || (foldedUnits[unit] = foldUnit(unit));
    if (folded === IN_CONTEXT || (at > 0 && unit < buffer[at - 1] && classOf(unit) & classOf(buffer[at - 1]) & MARK)) {
      return term.setText(foldText(term.toString()));
    }
    buffer[at] = folded;
  }
}
