// Mailboxes that give each message's length escape nothing, so a quoted message looks like a new one. Lengths are
// often wrong, so one is believed only if a separator, or the end, comes just where it points.
import { concat, NO_BYTES, westernText } from '../bytes.ts';
import { LIMITS } from '../limits.ts';

/** A `Content-Length` is followed this far, since all up to there is held. */
const MOST_DECLARED_BYTES = 64 << 20;
/** The blank line before a separator may count or not. */
const BLANKS = [0, 1, 2, -1];

/** From a separator to the next; nothing for one that is too large to hold. */
type Piece = Uint8Array | undefined;
type Measure = (bytes: Uint8Array) => number;

/** The length before LF became CR LF, or the reverse. */
function lengthUnconverted(bytes: Uint8Array): number {
  let length = bytes.length;
  for (let at = -1; (at = bytes.indexOf(10, at + 1)) >= 0;) length += bytes[at - 1] === 13 ? -1 : 1;
  return length;
}

const MEASURES: Measure[] = [({ length }) => length, lengthUnconverted];

/** By each measure, how many bytes its `Content-Length` says that it lacks. None if either finds it whole. */
function missingBytes(stored: Uint8Array): number[] {
  const opening = westernText(stored.subarray(0, 16_384));
  const blank = /\n\r?\n/.exec(opening);
  const declared = blank && /^content-length: *(\d+)/im.exec(opening.slice(0, blank.index));
  if (!declared) return [];
  const body = stored.subarray(blank.index + blank[0].length);
  const missing = MEASURES.map((measure) => Number(declared[1]) - measure(body));
  return missing[0] > MOST_DECLARED_BYTES || missing.some((count) => BLANKS.includes(0 - count)) ? [] : missing;
}

export async function* joinByLength(pieces: AsyncGenerator<Piece>): AsyncGenerator<Piece> {
  const ahead: Array<{ bytes: Piece; ends: number[] }> = [];
  const knownEnds = MEASURES.map(() => new Set<number>());
  let read = MEASURES.map(() => 0);

  async function readOne(): Promise<boolean> {
    const { done, value } = await pieces.next();
    if (done) return false;
    read = MEASURES.map((measure, n) => read[n] + (value ? measure(value) : LIMITS.bufferedBytes));
    read.forEach((end, n) => knownEnds[n].add(end));
    return ahead.push({ bytes: value, ends: read }) > 0;
  }

  /** Of the first message. */
  async function countPieces(): Promise<number> {
    const [{ bytes, ends }] = ahead;
    for (const [n, missing] of (bytes ? missingBytes(bytes) : []).entries()) {
      if (missing <= 0) continue;
      const declared = ends[n] + missing;
      while (read[n] < declared && (await readOne()));
      const last = BLANKS.map((blank) => declared + blank).find((at) => knownEnds[n].has(at));
      if (last !== undefined) return ahead.findIndex((piece) => piece.ends[n] === last) + 1;
    }
    return 1;
  }

  try {
    while (ahead.length || (await readOne())) {
      const taken = ahead.splice(0, await countPieces());
      for (const { ends } of taken) ends.forEach((end, n) => knownEnds[n].delete(end));
      yield taken[0].bytes && concat(taken.map(({ bytes }) => bytes ?? NO_BYTES));
    }
  } finally {
    await pieces.return(undefined);
  }
}
