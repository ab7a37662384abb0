import { figureAt } from '../figures/figure.ts';
import type { AsciiWindow } from './ascii-window.ts';
import { nameEnd } from './names.ts';
import { MAX_LOCAL_PART } from './span-limits.ts';
import { emailEnd, urlEnd, urlStart } from './spans.ts';

/** Looks for a span at each word in turn. Spans of one kind never overlap, and no name starts inside an address. */
export class SpanFinder {
  /** The span last found, by its place in the window. Whoever takes it sets `length` to 0. */
  type = '';
  start = 0;
  length = 0;
  /** Its term, if that is not its text. */
  figure = '';
  readonly #window: AsciiWindow;
  #base = 0;
  /** Where the window's next @ stands. Only the words just before it can start a mail address. */
  #atSign = -1;
  /** Offsets in the whole text before which no new address, name or figure starts. */
  #addressEnd = 0;
  #nameEnd = 0;
  #figureEnd = 0;

  constructor(window: AsciiWindow) {
    this.#window = window;
  }

  reset(): void {
    this.length = this.#addressEnd = this.#nameEnd = this.#figureEnd = 0;
  }

  /** The window has new text, which starts at this offset of the whole. */
  load(base: number): void {
    this.#base = base;
    this.#atSign = -1;
  }

  findAddress(start: number, wordEnd: number): void {
    const { text } = this.#window;
    if (this.#base + start < this.#addressEnd) return;
    const url = urlStart(text, start, wordEnd);
    if (url >= 0) this.#found('url', url, urlEnd(text, url));
    if (this.length === 0 && this.#nextAtSign(start) <= start + MAX_LOCAL_PART) {
      this.#found('email', start, emailEnd(text, start));
    }
    if (this.length > 0) this.#addressEnd = this.#base + this.start + this.length;
  }

  findName(start: number): void {
    const offset = this.#base + start;
    if (this.length > 0 || offset < this.#addressEnd || offset < this.#nameEnd) return;
    const end = nameEnd(this.#window, start);
    if (end > 0) this.#found('name', start, end);
    this.#nameEnd = this.#base + Math.abs(end);
  }

  findFigure(start: number): void {
    const offset = this.#base + start;
    if (this.length > 0 || offset < this.#addressEnd || offset < this.#figureEnd) return;
    const figure = figureAt(this.#window.text, start, this.#figureEnd - this.#base);
    if (!figure) return;
    this.#found(figure.type, start, figure.end);
    this.figure = figure.term;
    this.#figureEnd = this.#base + figure.end;
  }

  #nextAtSign(from: number): number {
    if (this.#atSign < from) {
      const found = this.#window.text.indexOf('@', from);
      this.#atSign = found < 0 ? this.#window.text.length + MAX_LOCAL_PART : found;
    }
    return this.#atSign;
  }

  #found(type: string, start: number, end: number): void {
    if (end === 0) return;
    this.type = type;
    this.figure = '';
    this.start = start;
    this.length = end - start;
  }
}
