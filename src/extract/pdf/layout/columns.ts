// Some programs draw columns row by row. This finds the gutter, and puts each column's lines together. A table has
// gutters too and is read by rows, so both sides have to look like running text.
import type { GlyphRun } from './runs.ts';

// Distances, in font sizes.
const NARROWEST_GUTTER = 0.8;
const WIDEST_LEADING = 3.6;
const FEWEST_ROWS = 3;

interface Gutter {
  left: number;
  right: number;
}

const isLevel = (line: GlyphRun[]): boolean => line[0].dx > 0.99;
const leftOf = (line: GlyphRun[]): number => line.reduce((least, run) => Math.min(least, run.x), Infinity);
const rightOf = (line: GlyphRun[]): number => line.reduce((most, run) => Math.max(most, run.x + run.length), -Infinity);

/** The wide gaps in a row, which may be drawn as two lines. */
function gapsIn(line: GlyphRun[], next: GlyphRun[] | undefined): Gutter[] {
  const { y, size } = line[0];
  const row = next && Math.abs(next[0].y - y) < size * 1.3 && leftOf(next) > rightOf(line) ? [...line, next[0]] : line;
  const gaps: Gutter[] = [];
  for (let at = 1; at < row.length; at++) {
    const [last, run] = [row[at - 1], row[at]];
    if (run.x - last.x - last.length > size * NARROWEST_GUTTER) gaps.push({ left: last.x + last.length, right: run.x });
    else if (run.rightToLeft && last.x - run.x > size * 2) gaps.push(...gapsFromTheRight(row, at));
  }
  return gaps;
}

/** A row whose right column is drawn first. */
function gapsFromTheRight(row: GlyphRun[], at: number): Gutter[] {
  const gutter = { left: rightOf(row.slice(at)), right: leftOf(row.slice(0, at)) };
  return gutter.right - gutter.left > row[0].size * NARROWEST_GUTTER ? [gutter] : [];
}

/** Narrows the gutter to what the lines from `from` on leave free, and gives the first line that does not. */
function follow(lines: GlyphRun[][], from: number, gutter: Gutter): number {
  const { size } = lines[from][0];
  for (let at = from; at < lines.length; at++) {
    const fall = at > from ? lines[at - 1][0].y - lines[at][0].y : 0;
    if (!isLevel(lines[at]) || fall < -size * 1.5 || fall > size * WIDEST_LEADING) return at;
    let { left, right } = gutter;
    for (const { x, length } of lines[at]) {
      if (x + length <= left || x >= right) continue;
      if (x - left > right - x - length) right = x;
      else left = x + length;
    }
    if (right - left < size * NARROWEST_GUTTER) return at;
    [gutter.left, gutter.right] = [left, right];
  }
  return lines.length;
}

/** Long lines of about one width, many of which begin in mid-sentence. */
function isRunningText(column: GlyphRun[][]): boolean {
  if (column.length < FEWEST_ROWS) return false;
  const widths = column.map((line) => rightOf(line) - leftOf(line));
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const full = widths.filter((width, at) => width > widest * 0.7 && width > column[at][0].size * 8).length;
  if (full < column.length * 0.6) return false;
  const text = column.map((line) => line.map((run) => run.text).join(''));
  const letters = text.reduce((sum, line) => sum + (line.match(/[\p{L}\p{M}]/gu)?.length ?? 0), 0);
  const continued = text.filter((line) => /^[\p{Ll}\p{Lo}]/u.test(line)).length;
  return letters > text.join('').length * 0.75 && continued >= column.length * 0.4;
}

function split(rows: GlyphRun[][], gutter: Gutter): [GlyphRun[][], GlyphRun[][]] {
  const side = (isLeft: boolean): GlyphRun[][] =>
    rows.map((row) => row.filter(({ x }) => x < gutter.left === isLeft)).filter((line) => line.length > 0);
  return [side(true), side(false)];
}

/** The lines in the order of reading. */
export function inColumns(lines: GlyphRun[][]): GlyphRun[][] {
  const ordered: GlyphRun[][] = [];
  /** The gutters that proved to be a table's, each with the line where it ends. */
  let refused: Array<Gutter & { end: number }> = [];
  for (let from = 0; from < lines.length; from++) {
    let columns: GlyphRun[][][] | undefined;
    for (const gutter of isLevel(lines[from]) ? gapsIn(lines[from], lines[from + 1]) : []) {
      refused = refused.filter(({ end }) => end > from);
      if (refused.some(({ left, right }) => left < gutter.right && right > gutter.left)) continue;
      const end = follow(lines, from, gutter);
      if (end - from < FEWEST_ROWS) continue;
      const [left, right] = split(lines.slice(from, end), gutter);
      if (isRunningText(left) && isRunningText(right)) {
        const runs = right.flat();
        columns = runs.filter((run) => run.rightToLeft).length > runs.length / 2 ? [right, left] : [left, right];
      } else {
        refused.push({ ...gutter, end });
        continue;
      }
      from = end - 1;
      break;
    }
    if (columns) for (const column of columns) ordered.push(...inColumns(column));
    else ordered.push(lines[from]);
  }
  return ordered;
}
