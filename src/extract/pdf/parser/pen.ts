// The state in which a page's content draws text, and the arithmetic that places each glyph.
import type { RunWriter } from '../layout/runs.ts';
import type { TextFont } from './fonts.ts';
import { NUMBER, type Operators, STRING } from './operators.ts';

export type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];
export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** First `m`, then `n`. */
export const multiply = (m: Matrix, n: Matrix): Matrix => [
  m[0] * n[0] + m[1] * n[2],
  m[0] * n[1] + m[1] * n[3],
  m[2] * n[0] + m[3] * n[2],
  m[2] * n[1] + m[3] * n[3],
  m[4] * n[0] + m[5] * n[2] + n[4],
  m[4] * n[1] + m[5] * n[3] + n[5],
];

const code = { charcode: 0, length: 0 };

export class Pen {
  matrix: Matrix = IDENTITY;
  font: TextFont | undefined = undefined;
  size = 1;
  letterSpacing = 0;
  wordSpacing = 0;
  stretch = 1;
  leading = 0;
  rise = 0;
  invisible = false;
  line: Matrix = IDENTITY;
  /** How far the glyphs have come since the line began. */
  advance = 0;

  copy(): Pen {
    return Object.assign(new Pen(), this);
  }

  startLine(line: Matrix): void {
    this.line = line;
    this.advance = 0;
  }

  moveLine(x: number, y: number): void {
    const m = this.line;
    this.startLine([m[0], m[1], m[2], m[3], x * m[0] + y * m[2] + m[4], x * m[1] + y * m[3] + m[5]]);
  }

  /** Draws the strings among the operands from `first` on, and steps back by the numbers. */
  show(operands: Operators, first: number, font: TextFont, writer: RunWriter): void {
    const m = multiply(this.line, this.matrix);
    const { size, letterSpacing, wordSpacing } = this;
    const stretch = font.vertical ? 1 : this.stretch;
    const wayX = font.vertical ? -m[2] : m[0] * stretch;
    const wayY = font.vertical ? -m[3] : m[1] * stretch;
    const scale = Math.sqrt(wayX * wayX + wayY * wayY) * (size < 0 ? -1 : 1);
    if (!scale) return;
    // The height across the baseline, which a slant does not change.
    const height = Math.abs(((m[0] * m[3] - m[1] * m[2]) * stretch * size * font.em) / scale);
    const [x, y] = [m[4] + this.rise * m[2], m[5] + this.rise * m[3]];
    writer.setBaseline(x, y, wayX / scale, wayY / scale, height, font, this.invisible);

    const sign = font.vertical ? -1 : 1;
    const { kinds, values, ends, strings, count } = operands;
    let { advance } = this;
    for (let operand = Math.max(0, first); operand < count; operand++) {
      if (kinds[operand] === NUMBER) advance -= (sign * values[operand] * size) / 1000;
      if (kinds[operand] !== STRING) continue;
      const [start, end] = [values[operand], ends[operand]];
      const bytes = font.codes ? operands.string(operand) : '';
      for (let at = start; at < end; at += code.length) {
        if (font.codes) font.codes.readCharCode(bytes, at - start, code);
        else {
          code.charcode = strings[at];
          code.length = 1;
        }
        const glyph = font.glyph(code.charcode);
        const width = glyph.width * size;
        writer.add(glyph, advance * scale, width * scale);
        advance += width + sign * (letterSpacing + (code.charcode === 32 && code.length === 1 ? wordSpacing : 0));
      }
    }
    this.advance = advance;
  }
}
