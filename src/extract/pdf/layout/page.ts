// From the runs that a page draws to its lines. The viewer lays a page out with this same code, which is how the
// stored text leads back to a place on the page.
import { UNKNOWN } from './characters.ts';
import { inColumns } from './columns.ts';
import { garbledFonts } from './garbled.ts';
import { toLines } from './lines.ts';
import { takeLineNumbers } from './numbering.ts';
import { inPlaceOrder } from './pieces.ts';
import { type Picture, unreadPictures } from './pictures.ts';
import { inReadingOrder } from './right-to-left.ts';
import type { GlyphRun } from './runs.ts';
import { findSpaces, isRaised } from './spaces.ts';

export interface Drawing {
  runs: GlyphRun[];
  pictures: Picture[];
  curves: number;
  width: number;
  height: number;
}

/** In points, on the page as it is shown, from its lower left corner. */
export interface Line {
  text: string;
  /** The baseline and the font size of its longest run. */
  y: number;
  size: number;
  left: number;
  right: number;
  /** It does not read across the page. */
  turned?: true;
  /** It only numbers another line. */
  numbering?: true;
  /** Its font's letters are not those that it shows. */
  garbled?: true;
  /** The ranges of `text` that are small and raised. */
  raised?: Array<[start: number, end: number]>;
  /** If asked for: each character's left, top, right and bottom, as fractions of the page from its top left corner. */
  boxes?: number[];
}

export interface PageText {
  lines: Line[];
  width: number;
  height: number;
  /** The sizeable pictures that have little or no text over them. */
  pictures: Picture[];
  curves: number;
  /** Some of its content could not be unpacked. */
  isBroken?: boolean;
  /** Drawing it would never end. */
  isEndless?: boolean;
  /** It is past a limit, and was not read. */
  isTooLarge?: boolean;
}

export const lengthOf = (lines: Line[]): number => lines.reduce((sum, line) => sum + line.text.length, 0);

const [ASCENT, DESCENT] = [0.9, 0.25];

export function layOut(drawing: Drawing): PageText {
  const { runs, width, height, curves } = drawing;
  const { lines: drawn, numbers } = takeLineNumbers(toLines(runs));
  const drawsSpaces = runs.filter((run) => run.spaced).length > runs.length / 4;
  const ordered = inColumns(drawn).map((line) =>
    line.some((run) => run.rightToLeft) ? inReadingOrder(line) : findSpaces(inPlaceOrder(line), drawsSpaces),
  );
  const garbled = garbledFonts(ordered);
  const lines = [
    ...ordered.map((line) => toLine(line, garbled, drawing)),
    ...numbers.map((run): Line => ({ ...toLine([{ ...run, spaced: false }], garbled, drawing), numbering: true })),
  ];
  const pictures = unreadPictures(drawing.pictures, runs, width, height);
  return { lines: lines.filter((line) => line.garbled || /\S/.test(line.text)), width, height, pictures, curves };
}

function toLine(runs: GlyphRun[], garbled: Set<object>, page: Drawing): Line {
  const longest = runs.reduce((a, b) => (b.length > a.length ? b : a));
  const line: Line = { text: '', y: longest.y, size: longest.size, left: Infinity, right: -Infinity };
  if (longest.dx < 0.98) line.turned = true;
  if (garbled.has(longest.font)) line.garbled = true;
  if (longest.stops) line.boxes = [];
  let text = '';
  for (const run of runs) {
    if (run.spaced) text += ' ';
    if (run.spaced) line.boxes?.push(0, 0, 0, 0);
    if (isRaised(run, longest)) (line.raised ??= []).push([text.length, text.length + run.text.length]);
    text += run.text;
    if (line.boxes) addBoxes(line.boxes, run, page);
    line.left = Math.min(line.left, run.x);
    line.right = Math.max(line.right, run.x + run.length * run.dx);
  }
  line.text = text.includes(UNKNOWN) ? text.replaceAll(UNKNOWN, ' ') : text;
  return line;
}

function addBoxes(boxes: number[], run: GlyphRun, { width, height }: Drawing): void {
  const { x, y, dx, dy, size, length, stops = [] } = run;
  const sides = 'vertical' in run.font && run.font.vertical ? [-0.5, 0.5] : [-DESCENT, ASCENT];
  for (let unit = 0; unit < run.text.length; unit++) {
    // The letters of a ligature or a replacement share one stop, and divide what lies up to the next.
    const start = stops[Math.min(unit, stops.length - 1)];
    const first = stops.indexOf(start);
    const next = stops.lastIndexOf(start) + 1;
    const shared = (next < stops.length ? next : run.text.length) - first;
    const step = ((stops[next] ?? length) - start) / shared;
    const nth = run.rightToLeft ? shared - 1 - unit : unit - first;
    const ends = [start + nth * step, start + (nth + 1) * step];
    const xs = ends.flatMap((end) => sides.map((side) => (x + end * dx - side * size * dy) / width));
    const ys = ends.flatMap((end) => sides.map((side) => 1 - (y + end * dy + side * size * dx) / height));
    boxes.push(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
}
