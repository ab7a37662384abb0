// Edit distance, in which a swap of neighbours is one edit. Each character of a term adds a row:
//
//          c a t       Terms come sorted, so the rows of the beginning that a term shares with the last
//        0 1 2 3       one are kept. Once a whole row is past the limit, so is every term that begins
//      a 1 1 1 2       that way, and the dictionary passes over those.
//      c 2 1 1 2
//      t 3 2 2 1
import { EVERY_LANGUAGE, isHighSurrogate, spellingOf, type Fit, type TermSet, type TermTest } from './term-set.ts';

/** Each edit halves a term's weight. */
export const editsOf = (fit: Fit): number => -Math.log2(fit.weight);

export function fuzzyTerms(word: string, maxEdits: number): TermSet {
  const letters = Int32Array.from(word, (letter) => letter.codePointAt(0) as number);
  const fits = Array.from({ length: maxEdits + 1 }, (_, edits) => ({
    weight: 2 ** -edits,
    exact: edits === 0,
    languages: EVERY_LANGUAGE,
  }));
  const { isHopeless } = distanceWalk(letters, fits);
  return {
    key: `fuzzy ${maxEdits} ${word}`,
    range: { skips: isHopeless },
    test: () => distanceWalk(letters, fits).test,
  };
}

function distanceWalk(letters: Int32Array, fits: Fit[]): { test: TermTest; isHopeless: (prefix: string) => boolean } {
  const maxEdits = fits.length - 1;
  const width = letters.length + 1;
  // The row after `letters.length + maxEdits` characters is always past the limit.
  const height = width + maxEdits + 1;
  const rows = new Int32Array(width * height);
  for (let column = 0; column < width; column++) rows[column] = column;
  /** By row: its character, and how many code units of the term it accounts for. */
  const characters = new Int32Array(height).fill(-1);
  const unitsUsed = new Int32Array(height);
  let row = 0;
  let hopelessFrom = Infinity;

  /** Returns the row's least distance. */
  function addRow(character: number): number {
    const at = ++row * width;
    const above = at - width;
    characters[row] = character;
    let least = (rows[at] = row);
    for (let column = 1; column < width; column++) {
      const substitution = rows[above + column - 1] + (letters[column - 1] === character ? 0 : 1);
      let distance = Math.min(substitution, rows[above + column] + 1, rows[at + column - 1] + 1);
      if (column > 1 && letters[column - 2] === character && letters[column - 1] === characters[row - 1]) {
        distance = Math.min(distance, rows[above - width + column - 2] + 1);
      }
      rows[at + column] = distance;
      if (distance < least) least = distance;
    }
    return least;
  }

  const test: TermTest = (term) => {
    const { units, length, shared } = term;
    if (shared >= hopelessFrom) return undefined;
    hopelessFrom = Infinity;
    while (unitsUsed[row] > shared) row--;
    for (let at = unitsUsed[row]; at < length;) {
      let character = units[at++];
      if (isHighSurrogate(character) && at < length) character = (character << 10) + units[at++] - 0x35fdc00;
      const least = addRow(character);
      unitsUsed[row] = at;
      if (least > maxEdits) {
        hopelessFrom = at;
        term.passOver?.(at);
        return undefined;
      }
    }
    const distance = rows[row * width + width - 1];
    return distance <= maxEdits ? fits[distance] : undefined;
  };

  function isHopeless(prefix: string): boolean {
    // Half a surrogate pair would count as a wrong character.
    test(spellingOf(isHighSurrogate(prefix.charCodeAt(prefix.length - 1)) ? prefix.slice(0, -1) : prefix));
    return hopelessFrom < Infinity;
  }

  return { test, isHopeless };
}
