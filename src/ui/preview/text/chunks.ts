// A text of any length is shown a few chunks at a time. Each is fetched alone. They meet at the edge of a table or
// another block where one is near, and else at the end of a line.
//
//   chunk n:      cut n ··· seam ├───────── shown ─────────┤ cut n + 1 ··· seam
//   fetched:      ├──────────────────────────────────────────────────────────────┤ + SEAM_REACH
import type { Span } from '../../../document/structure.ts';
import type { Range } from '../../../search/types.ts';

/** In characters. Code has more lines for its length, and each is a box to lay out. */
export const CHUNK = { prose: 2000, code: 1000 };
/** How far past its cut a chunk may run to finish a line. */
const SEAM_REACH = 1000;
const LONGEST_WHOLE = 30_000;
const KEPT_WHOLE = new Set(['table', 'row', 'item', 'heading', 'aside', 'preformatted']);

/** The first line end at or after `at`; failing that a space; failing that, the end of a character. */
function seam(text: string, at: number): number {
  const reach = text.slice(at, at + SEAM_REACH);
  const lowSurrogate = /^[\uDC00-\uDFFF]/.test(reach);
  return at + (reach.indexOf('\n') + 1 || reach.indexOf(' ') + 1 || Number(lowSurrogate));
}

export class Chunks {
  /** An exact cut is its own seam. */
  readonly #cuts = [{ offset: 0, exact: true }];

  constructor(textLength: number, spans: readonly Span[] = [], size = CHUNK.prose) {
    const blocks = spans.filter(({ kind, start, end }) => KEPT_WHOLE.has(kind) && end - start <= LONGEST_WHOLE);
    for (let offset = size, next = 0; offset < textLength; offset += size) {
      while (blocks[next]?.end <= offset) next++;
      const exact = blocks[next]?.start < offset + SEAM_REACH;
      if (exact) offset = blocks[next].start < offset ? blocks[next].end : blocks[next].start;
      if (offset < textLength) this.#cuts.push({ offset, exact });
    }
    this.#cuts.push({ offset: textLength, exact: true });
  }

  get count(): number {
    return this.#cuts.length - 1;
  }

  /** This chunk shows the offset, or else the one before it does. */
  near(offset: number): number {
    return Math.min(
      this.count - 1,
      this.#cuts.findLastIndex((cut) => cut.offset <= offset),
    );
  }

  fetchedRange(chunk: number): Range {
    const { offset, exact } = this.#cuts[chunk + 1];
    return [this.#cuts[chunk].offset, exact ? offset : offset + SEAM_REACH];
  }

  /** The part of its fetched text that a chunk shows, and where that begins in the whole text. */
  shownPart(chunk: number, fetched: string): { start: number; text: string } {
    const [cut, next] = this.#cuts.slice(chunk, chunk + 2);
    const from = cut.exact ? 0 : seam(fetched, 0);
    return {
      start: cut.offset + from,
      text: fetched.slice(from, next.exact ? undefined : seam(fetched, next.offset - cut.offset)),
    };
  }
}
