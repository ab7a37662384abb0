// Gathers runs into lines, in the order in which they are drawn.
import { above, along, type GlyphRun } from './runs.ts';

// Distances, in font sizes.
const SAME_LINE = 0.6;
const SHADOW = 0.2;
/** How many runs of the same text are looked through for one that lies beneath. */
const MOST_REPEATS = 48;
const MOST_INITIALS = 20;
const IDEOGRAPH = /^[\u3001-\u30ff\u3400-\u9fff\uff01-\uff9f]$/;

/** Shadows and imitation bold draw a word, a line or a whole page again. */
function withoutOverprints(runs: GlyphRun[]): GlyphRun[] {
  const seen = new Map<string, GlyphRun[]>();
  const lies = (a: GlyphRun, b: GlyphRun): boolean =>
    Math.abs(a.y - b.y) < a.size * SHADOW &&
    Math.abs(along(a, b)) < Math.min(a.size * SHADOW, a.length / 3) &&
    Math.abs(above(a, b)) < a.size * SHADOW &&
    Math.abs(a.size - b.size) < a.size * SHADOW;
  return runs.filter((run) => {
    const same = seen.get(run.text);
    if (!same) return seen.set(run.text, [run]);
    for (let at = same.length - 1; at >= 0 && at >= same.length - MOST_REPEATS; at--) {
      if (lies(same[at], run)) return false;
    }
    return same.push(run);
  });
}

/** A large first letter stands on a lower line than the rest of its word. */
export const isInitial = (letter: GlyphRun, rest: GlyphRun): boolean =>
  letter.size > rest.size * 1.6 &&
  /^\P{L}?\p{Lu}$/u.test(letter.text) &&
  above(letter, rest) > -rest.size / 2 &&
  above(letter, rest) < letter.size * 0.9 &&
  Math.abs(along(letter, rest) - letter.length) < rest.size;

/** Vertical writing in a horizontal font has each character on a baseline of its own. */
export const isStacked = (a: GlyphRun, b: GlyphRun): boolean =>
  a.text.length === 1 &&
  Math.abs(along(a, b)) < a.size / 2 &&
  Math.abs(above(a, b)) < a.size * 1.6 &&
  IDEOGRAPH.test(a.text) &&
  IDEOGRAPH.test(b.text);

function continues(last: GlyphRun, run: GlyphRun): boolean {
  if (last.dx * run.dx + last.dy * run.dy < 0.9) return false;
  const across = Math.abs(above(last, run));
  const isAlike = last.size < run.size * 2 && run.size < last.size * 2;
  // A mark of a right-to-left script floats high above its letter, or below.
  const reach = last.length === 0 || run.length === 0 ? 1 : SAME_LINE;
  if (across < reach * (isAlike ? Math.max(last.size, run.size) : Math.min(last.size, run.size) * 1.5)) return true;
  return isInitial(last, run) || isStacked(last, run);
}

export function toLines(runs: GlyphRun[]): GlyphRun[][] {
  const lines: GlyphRun[][] = [];
  let line: GlyphRun[] = [];
  for (const run of withoutOverprints(runs)) {
    if (line.length > 0 && continues(line[line.length - 1], run)) line.push(run);
    else lines.push((line = [run]));
  }
  return withInitialsInPlace(lines);
}

/** An initial that floats beside its paragraph may be drawn at any time. */
function withInitialsInPlace(lines: GlyphRun[][]): GlyphRun[][] {
  const initials = lines.filter((line) => line.length === 1 && /^\P{L}?\p{Lu}$/u.test(line[0].text));
  for (const initial of initials.slice(0, MOST_INITIALS)) {
    const first = lines.find((line) => line.length > 1 && isInitial(initial[0], line[0]));
    first?.unshift(initial.pop()!);
  }
  return lines.filter((line) => line.length > 0);
}
