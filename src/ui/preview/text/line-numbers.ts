import type { Span } from '../../../document/structure.ts';
import { api } from '../../api.ts';

const STEP = 1 << 20;

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) count++;
  return count;
}

/** Counts the lines of a file up to any offset, reading each stretch of it once. */
export class LineNumbers {
  readonly #path: string;
  readonly #wraps: number[];
  /** The line ends before each multiple of `STEP`. */
  readonly #counts = [Promise.resolve(0)];

  constructor(path: string, spans: readonly Span[]) {
    this.#path = path;
    this.#wraps = spans.flatMap(({ kind, start }) => (kind === 'wrap' ? start : []));
  }

  /** The number of the line that holds `offset`, and whether it starts there. */
  async at(offset: number): Promise<{ number: number; starts: boolean }> {
    if (offset === 0) return { number: 1, starts: true };
    const step = Math.floor((offset - 1) / STEP);
    for (let n = this.#counts.length - 1; n < step; n++) {
      this.#counts.push(
        this.#counts[n].then(async (count) => count + countLineEnds(await this.#text(n * STEP, (n + 1) * STEP))),
      );
    }
    const [before, text] = await Promise.all([this.#counts[step], this.#text(step * STEP, offset)]);
    const wraps = this.#wraps.findLastIndex((wrap) => wrap < offset) + 1;
    return {
      number: 1 + before + countLineEnds(text) - wraps,
      starts: text.endsWith('\n') && this.#wraps[wraps - 1] !== offset - 1,
    };
  }

  async #text(start: number, end: number): Promise<string> {
    return (await api.excerpt(this.#path, start, end)).text;
  }
}
