// Puts the pieces of a line that were drawn out of order where they stand.
import { above, along, type GlyphRun } from './runs.ts';
import { gapAfter } from './spaces.ts';

// Distances, in font sizes.
const STEP_BACK = 1.2;
const WIDEST_SEAM = 0.6;
const OVERLAP = 0.1;
const SAME_BASELINE = 0.1;

/** Formulas, accents and text over other text also step back, and keep the order in which they are drawn. */
export function inPlaceOrder(line: GlyphRun[]): GlyphRun[] {
  if (!line.some((run, at) => at > 0 && gapAfter(line[at - 1], run) < -STEP_BACK)) return line;
  const [first] = line;
  if (line.some((run) => Math.abs(above(first, run)) > first.size * SAME_BASELINE)) return line;
  const sorted = [...line].sort((a, b) => along(first, a) - along(first, b));
  if (sorted.some((run, at) => at > 0 && gapAfter(sorted[at - 1], run) < -OVERLAP)) return line;
  const drawnAfter = new Map(line.map((run, at) => [run, line[at - 1]]));
  // Cells and columns that merely share a baseline are not one line.
  const isSeam = (run: GlyphRun, at: number): boolean => at > 0 && drawnAfter.get(run) !== sorted[at - 1];
  if (sorted.some((run, at) => isSeam(run, at) && gapAfter(sorted[at - 1], run) > WIDEST_SEAM)) return line;
  // A space that was drawn before a piece belongs to its former neighbour.
  for (const [at, run] of sorted.entries()) if (isSeam(run, at)) run.spaced = false;
  return sorted;
}
