// A text of any length is shown a few chunks at a time. Each is fetched alone, and they meet at the ends of lines.
//
//   chunk n:      n * CHUNK ··· seam ├───────── shown ─────────┤ (n + 1) * CHUNK ··· seam
//   fetched:      ├──────────────────────────────────────────────────────────────────────┤ + SEAM_REACH

export const CHUNK = 2000;
/** How far past its nominal end a chunk may run to finish a line. */
export const SEAM_REACH = 1000;

/** The first line end at or after `at`; failing that a space; failing that, the end of a character. */
function seam(text: string, at: number): number {
  const reach = text.slice(at, at + SEAM_REACH);
  const lowSurrogate = /^[\uDC00-\uDFFF]/.test(reach);
  return at + (reach.indexOf('\n') + 1 || reach.indexOf(' ') + 1 || Number(lowSurrogate));
}

export const chunkCount = (textLength: number): number => Math.ceil(textLength / CHUNK);

export const chunkAt = (offset: number): number => Math.floor(offset / CHUNK);

export const fetchedRange = (chunk: number, textLength: number): [start: number, end: number] => [
  chunk * CHUNK,
  Math.min(textLength, (chunk + 1) * CHUNK + SEAM_REACH),
];

/** The part of its fetched text that a chunk shows, and where that begins in the whole text. */
export function shownPart(chunk: number, fetched: string): { start: number; text: string } {
  const from = chunk === 0 ? 0 : seam(fetched, 0);
  return { start: chunk * CHUNK + from, text: fetched.slice(from, seam(fetched, CHUNK)) };
}
