// The numbers beside the lines of a pleading, a transcript, a manuscript or a listing.
import type { GlyphRun } from './runs.ts';

/** Small numbers give themselves away sooner than those in the size of the text, which may be a table's. */
const FEWEST_SMALL = 3;
const FEWEST_PLAIN = 10;

interface Numbered {
  number: GlyphRun;
  line: GlyphRun[];
}

function numberBeside(line: GlyphRun[], atStart: boolean): Numbered[] {
  const number = line[atStart ? 0 : line.length - 1];
  if (number.text.length > 5 || number.dx < 0.99 || !/^\d+$/.test(number.text)) return [];
  if (line.length === 1) return atStart ? [{ number, line }] : [];
  const [left, right] = atStart ? line : line.slice(-2);
  const gap = Math.max(right.x - left.x - left.length, left.x - right.x - right.length);
  return gap > number.size * 0.6 ? [{ number, line }] : [];
}

/** Stretches that count down the page in ones or fives, at one edge. */
function* series(found: Numbered[]): Generator<Numbered[]> {
  const open: Numbered[][] = [];
  for (const each of found) {
    const { x, y, size, text } = each.number;
    const follows = (stretch: Numbered[]): boolean => {
      const last = stretch[stretch.length - 1].number;
      const step = Number(text) - Number(last.text);
      return (step === 1 || step === 5) && y < last.y && Math.abs(x - last.x) < size * 1.2 && size === last.size;
    };
    const stretch = open.slice(-4).findLast(follows);
    if (stretch) stretch.push(each);
    else open.push([each]);
  }
  yield* open.filter((stretch) => stretch.length >= FEWEST_SMALL);
}

function numbersLines(stretch: Numbered[], atStart: boolean, lines: GlyphRun[][]): boolean {
  const { size, x, y } = stretch[0].number;
  const beside = stretch.flatMap(({ line }) => (line.length > 1 ? line[atStart ? 1 : 0] : []));
  if (beside.length === 0) {
    const others = lines.filter((line) => line.length > 1 && line[0].y <= y && line[0].y >= stretch.at(-1)!.number.y);
    const isOutside = others.every((line) => line[0].x > x) || others.every((line) => line[line.length - 1].x < x);
    return isOutside && (stretch.length >= FEWEST_PLAIN || others.filter(([run]) => run.size > size * 1.1).length > 5);
  }
  // A footnote's mark is small too, but raised.
  const isSmall = ({ number, line }: Numbered): boolean =>
    line.length === 1 || line.some((run) => run.size > size * 1.15 && Math.abs(run.y - number.y) < 1);
  if (stretch.filter(isSmall).length > stretch.length * 0.8) return true;
  const continued = beside.filter(({ text }) => /^\p{Ll}/u.test(text)).length;
  const wordy = stretch.filter(({ line }) => line.length > 5).length;
  return stretch.length >= FEWEST_PLAIN && continued >= beside.length / 4 && wordy >= beside.length / 2;
}

export function takeLineNumbers(lines: GlyphRun[][]): { lines: GlyphRun[][]; numbers: GlyphRun[] } {
  const numbers = new Set<GlyphRun>();
  for (const atStart of [true, false]) {
    for (const stretch of series(lines.flatMap((line) => numberBeside(line, atStart)))) {
      if (numbersLines(stretch, atStart, lines)) for (const { number } of stretch) numbers.add(number);
    }
  }
  if (numbers.size === 0) return { lines, numbers: [] };
  const rest = lines.map((line) => line.filter((run) => !numbers.has(run))).filter((line) => line.length > 0);
  return { lines: rest, numbers: [...numbers] };
}
