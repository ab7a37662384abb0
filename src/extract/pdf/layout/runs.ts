// Gathers glyphs into runs: words, or the parts of a word that differ in font or stand a little apart.
import { type Glyph, glyphOf, withVowelsInPlace } from './characters.ts';

/** In points, on the page as it is shown, from its lower left corner. */
export interface GlyphRun {
  text: string;
  font: object;
  /** Where the baseline starts, and its direction as a unit vector. */
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
  size: number;
  /** White space comes before it. */
  spaced: boolean;
  /** One glyph of a script that runs from the right. Programs draw those in either order. */
  rightToLeft: boolean;
  invisible: boolean;
  /** How far along the baseline each character starts. Only the viewer asks for it. */
  stops: number[] | undefined;
}

// Distances, in font sizes.
const KERNING = 0.09;
const NO_ROOM = 0.02;
const STEP_BACK = 0.2;

export class RunWriter {
  readonly #runs: GlyphRun[] = [];
  readonly #width: number;
  readonly #height: number;
  readonly #withStops: boolean;
  #x = 0;
  #y = 0;
  #dx = 1;
  #dy = 0;
  #size = 10;
  #font: object = this;
  #invisible = false;
  /** The run that the next glyph may continue, and where it starts on the present baseline. */
  #open: GlyphRun | undefined;
  #openAt = 0;
  /** The present baseline and font are the open run's. Only a mark continues it otherwise. */
  #isOnBaseline = false;
  #lastGlyph: Glyph | undefined;
  /** Where the last glyph starts in the open run. */
  #lastStop = 0;
  #spaced = false;
  #hasEarlyVowel = false;
  #replacement: { text: string; x: number; y: number; drawn: boolean } | undefined;

  constructor(width: number, height: number, withStops: boolean) {
    [this.#width, this.#height, this.#withStops] = [width, height, withStops];
  }

  get count(): number {
    return this.#runs.length;
  }

  get isReplacing(): boolean {
    return this.#replacement !== undefined;
  }

  /** For the glyphs that follow. */
  setBaseline(x: number, y: number, dx: number, dy: number, size: number, font: object, invisible: boolean): void {
    const open = this.#open;
    if (open) {
      const across = Math.abs((open.y - y) * dx - (open.x - x) * dy);
      const isSame = font === open.font && Math.abs(size - open.size) < size / 20 && dx * open.dx + dy * open.dy > 0.99;
      this.#openAt = (open.x - x) * dx + (open.y - y) * dy;
      this.#isOnBaseline = isSame && across < size / 10;
      if (across > size) this.#close();
    }
    this.#x = x;
    this.#y = y;
    this.#dx = dx;
    this.#dy = dy;
    this.#size = size;
    this.#font = font;
    this.#invisible = invisible;
  }

  /** `at` is how far along the baseline the glyph starts. */
  add(glyph: Glyph, at: number, width: number): void {
    const replacement = this.#replacement;
    if (replacement?.drawn) return this.#extend(at + width);
    if (replacement) {
      replacement.drawn = true;
      const replacing = glyphOf(replacement.text, 1);
      glyph = replacing.kind === 'early-vowel' ? { ...replacing, kind: 'mark' } : replacing;
    }
    if (glyph.kind === 'space') {
      this.#spaced = true;
      return;
    }
    // Spaces and joiners share a font's one blank glyph, so only the room that it leaves tells which it is.
    if (glyph.kind === 'joiner') width = 0;
    const open = this.#open;
    const stop = at - this.#openAt;
    if (open) {
      const gap = (stop - open.length) / this.#size;
      // Imitation bold draws each glyph twice.
      const isInPlace = Math.abs(stop - this.#lastStop) < Math.min(width / 3, this.#size * STEP_BACK);
      if (isInPlace && this.#isOnBaseline && glyph.text === this.#lastGlyph?.text) return;
      if (Math.abs(gap) < NO_ROOM && this.#isOnBaseline && open.length * width > 0 && !open.invisible)
        this.#spaced = false;
      const continues =
        glyph.kind === 'mark' || glyph.kind === 'joiner'
          ? !open.rightToLeft && gap < 0.5 && gap > -1.5 && !isRightToLeftMark(glyph)
          : gap < KERNING && gap > -STEP_BACK && this.#isOnBaseline && !open.rightToLeft;
      if (continues && !this.#spaced && glyph.kind !== 'right-to-left') {
        open.text += glyph.text;
        if (open.stops) for (let unit = 0; unit < glyph.text.length; unit++) open.stops.push(stop);
        if (stop + width > open.length) open.length = stop + width;
        return this.#remember(glyph, stop);
      }
      this.#close();
    }
    if (glyph.text) this.#begin(glyph, at, width);
  }

  /** Returns whether the glyphs up to `endReplacement` stand for `text`. Blank text would hide what is drawn. */
  beginReplacement(text: string, x: number, y: number): boolean {
    if (this.#replacement || !/[^\s\xad\ufeff\u200b\ufffd\0]/.test(text)) return false;
    this.#replacement = { text, x, y, drawn: false };
    return true;
  }

  endReplacement(): void {
    const replacement = this.#replacement;
    if (replacement && !replacement.drawn) {
      this.setBaseline(replacement.x, replacement.y, 1, 0, this.#size, this, false);
      this.add(glyphOf('', 0), 0, 0);
    }
    this.#replacement = undefined;
  }

  finish(): GlyphRun[] {
    this.#close();
    return this.#runs;
  }

  #extend(end: number): void {
    const open = this.#open;
    if (open) open.length = Math.max(open.length, end - this.#openAt);
  }

  #remember(glyph: Glyph, stop: number): void {
    this.#lastGlyph = glyph;
    this.#lastStop = stop;
    if (glyph.kind === 'early-vowel') this.#hasEarlyVowel = true;
  }

  #begin(glyph: Glyph, at: number, length: number): void {
    const x = this.#x + at * this.#dx;
    const y = this.#y + at * this.#dy;
    const size = this.#size;
    const room = size + length;
    if (!(x > -room && y > -room && x < this.#width + size && y < this.#height + size && size > 0)) return;
    const { text, kind } = glyph;
    this.#open = {
      text,
      font: this.#font,
      x,
      y,
      dx: this.#dx,
      dy: this.#dy,
      length,
      size,
      spaced: this.#spaced,
      rightToLeft: kind === 'right-to-left' || isRightToLeftMark(glyph),
      invisible: this.#invisible,
      stops: this.#withStops ? new Array<number>(text.length).fill(0) : undefined,
    };
    this.#runs.push(this.#open);
    this.#openAt = at;
    this.#isOnBaseline = true;
    this.#spaced = false;
    this.#remember(glyph, 0);
  }

  #close(): void {
    const open = this.#open;
    // The hidden text of a scan is in the order of reading already.
    if (open && this.#hasEarlyVowel && !open.invisible) open.text = withVowelsInPlace(open.text);
    this.#open = undefined;
    this.#hasEarlyVowel = false;
  }
}

const isRightToLeftMark = ({ kind, text }: Glyph): boolean => kind === 'mark' && text >= '\u0590' && text < '\u0900';

/** How far `run` starts from the start of `base`: along its baseline, and above it. */
export const along = (base: GlyphRun, run: GlyphRun): number => (run.x - base.x) * base.dx + (run.y - base.y) * base.dy;
export const above = (base: GlyphRun, run: GlyphRun): number => (run.y - base.y) * base.dx - (run.x - base.x) * base.dy;
