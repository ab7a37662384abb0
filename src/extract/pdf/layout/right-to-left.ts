// Programs draw the glyphs of a right-to-left line in either order, so only their positions can be trusted.
import { along, type GlyphRun } from './runs.ts';

const WORD_GAP = 0.14;
const isMark = (run: GlyphRun): boolean => /^\p{M}+$/u.test(run.text);

/** Each mark goes behind the letter that it stands on. */
function withMarksJoined(line: GlyphRun[]): GlyphRun[] {
  const letters = line.filter((run) => !isMark(run));
  if (letters.length === 0 || letters.length === line.length) return line;
  let passed = 0;
  for (const run of line) {
    if (!isMark(run)) passed++;
    else {
      const distance = (letter: GlyphRun): number =>
        Math.abs(along(letter, run) + run.length / 2 + run.size / 10 - letter.length / 2) - letter.length / 2;
      const near = letters.slice(Math.max(0, passed - 1), passed + 1);
      near.reduce((a, b) => (distance(a) < distance(b) ? a : b)).text += run.text;
    }
  }
  return letters;
}

export function inReadingOrder(drawn: GlyphRun[]): GlyphRun[] {
  const line = withMarksJoined(drawn);
  const base = line[0];
  const lean = (run: GlyphRun): number =>
    run.rightToLeft ? run.text.length : -(run.text.match(/\p{L}/gu)?.length ?? 0);
  const sign = line.reduce((sum, run) => sum + lean(run) * (run.rightToLeft ? 2 : 1), 0) >= 0 ? -1 : 1;
  const middle = (run: GlyphRun): number => along(base, run) + run.length / 2;
  const sorted = line.toSorted((a, b) => sign * (middle(a) - middle(b)));
  const gapBetween = (a: GlyphRun, b: GlyphRun): number =>
    (Math.abs(middle(a) - middle(b)) - (a.length + b.length) / 2) / Math.max(a.size, b.size);

  // A stretch that runs against the line is turned back. Numbers on their own follow the line.
  const isAgainst = (run: GlyphRun): boolean => (sign < 0 ? lean(run) < 0 : run.rightToLeft);
  const extendsStretch = (first: GlyphRun, last: GlyphRun, run: GlyphRun): boolean => {
    if (isAgainst(first) && isAgainst(run)) return true;
    if (sign > 0 || first.rightToLeft || run.rightToLeft) return false;
    return gapBetween(last, run) < WORD_GAP || (isAgainst(run) && /\d/.test(first.text));
  };
  const ordered: GlyphRun[] = [];
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (to < sorted.length && extendsStretch(sorted[from], sorted[to - 1], sorted[to])) to++;
    const stretch = sorted.slice(from, to).reverse();
    stretch.forEach((run, at) => {
      const gap = at > 0 ? gapBetween(stretch[at - 1], run) : from && gapBetween(sorted[from - 1], sorted[from]);
      run.spaced = gap > WORD_GAP;
      ordered.push(run);
    });
  }
  return ordered;
}
