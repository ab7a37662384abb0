import { TermAttribute } from '../core/attributes.ts';
import { ALPHANUMERIC, classOfUnit, MARK, UNSPACED } from './characters.ts';
import { foldTerm } from './fold-term.ts';

const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const folded = new TermAttribute();

/** Hashes a word folded and joined, so that one that a PDF breaks at a line's end is the word in the docx. */
export function hashWord(units: Uint16Array, start: number, end: number): number {
  folded.setUnits(units, start, end);
  foldTerm(folded);
  let hash = FNV_BASIS;
  for (let at = 0; at < folded.length; at++) {
    const kind = classOfUnit(folded.buffer, at, folded.length);
    if (kind & (ALPHANUMERIC | MARK | UNSPACED)) hash = Math.imul(hash ^ folded.buffer[at], FNV_PRIME);
  }
  return hash;
}
