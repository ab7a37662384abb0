// Decides where the words of a line end. A PDF need not draw spaces, and may draw them inside a word.
import { mendAccent } from './characters.ts';
import { isInitial, isStacked } from './lines.ts';
import { above, along, type GlyphRun } from './runs.ts';

// Distances, in font sizes.
const TIGHT_WORD_GAP = 0.1;
const WORD_GAP = 0.15;
const PLAIN_WORD_GAP = 0.22;
const STEP_BACK = 0.2;
const WIDEST_LETTER_GAP = 1.1;

/** The room between two runs in font sizes; negative where the second steps back. */
export function gapAfter(last: GlyphRun, run: GlyphRun): number {
  const [small, large] = last.size < run.size ? [last.size, run.size] : [run.size, last.size];
  return (along(last, run) - last.length) / Math.min(large, small * 1.4);
}

/** Sets `spaced` on each run of a line that reads from the left. `drawsSpaces`: its page parts words by drawn spaces. */
export function findSpaces(line: GlyphRun[], drawsSpaces = false): GlyphRun[] {
  const gaps = line.map((run, at) => (at > 0 ? gapAfter(line[at - 1], run) : 0));
  // Where words are plainly apart, a narrow gap is kerning or letter-spacing.
  const hasPlainGaps = gaps.some((gap, at) => at > 0 && gap < 1 && (gap > PLAIN_WORD_GAP || line[at].spaced));
  const wordGap = hasPlainGaps ? WORD_GAP : TIGHT_WORD_GAP;
  const drawn = line.map((run) => run.spaced);
  line[0].spaced = false;
  for (let at = 1; at < line.length; at++) {
    const last = line[at - 1];
    const run = line[at];
    const gap = gaps[at];
    if (gap > wordGap && last.size < run.size * 1.6) run.spaced = true;
    else if (isStacked(last, run)) run.spaced = false;
    else if (isInitial(last, run)) run.spaced ||= gap > 0.45 && /^[AIO]$/.test(last.text);
    else if (gap < -STEP_BACK && gap > -1.2 && mendAccent(last, run)) run.spaced = false;
    else run.spaced ||= gap > wordGap || gap <= -1.2 || standsApart(last, run, gap, at === 1 || last.spaced);
  }
  closeUpLetters(line, gaps, drawn, drawsSpaces);
  return line;
}

export const isRaised = (mark: GlyphRun, word: GlyphRun): boolean =>
  mark.size < word.size * 0.86 && above(word, mark) > word.size * 0.2;

/** Whether two runs that touch are two words all the same: a name and its mark, or a large figure and its unit. */
function standsApart(last: GlyphRun, run: GlyphRun, gap: number, lastStartsWord: boolean): boolean {
  if (last.size === run.size || gap < -0.1) return false;
  if (isRaised(run, last)) {
    // Not 1st, km², Mme or XIXe.
    if (/^\d/.test(run.text)) return /(\p{L}{3}|\p{Lu}\p{Ll}|[\d.,;:)”’"])$/u.test(last.text.slice(-6));
    return /(\p{L}{2}\p{Ll}|\p{Lu}\p{Ll}|\p{Lu}{2}[^\P{Lu}IVX])[.,]?$/u.test(last.text.slice(-8));
  }
  if (isRaised(last, run)) return lastStartsWord && /^(\p{L}{2}|[AI]$)/u.test(run.text);
  const [small, large] = last.size < run.size ? [last, run] : [run, last];
  return large.size > small.size * 1.45 && /\d/.test(large.text) && /^\p{L}{2}/u.test(small.text);
}

const LETTER = /^\p{P}?[\p{L}\p{N}]\p{M}*\p{P}?$|^f[fil]$/u;
const isLetter = ({ text }: GlyphRun): boolean => text.length < 4 && LETTER.test(text);

/** A, B, C and D in a row are labels. */
const isAlphabet = (text: string): boolean =>
  /^\p{L}+$/u.test(text) && [...text].every((letter, at) => letter.charCodeAt(0) === text.charCodeAt(0) + at);

/** Letter-spacing: glyphs in a row that all stand alone. Only the wider gaps among them part words. */
function closeUpLetters(line: GlyphRun[], gaps: number[], drawn: boolean[], drawsSpaces: boolean): void {
  for (let from = 0, to = 1; from < line.length; from = to++) {
    if (!isLetter(line[from])) continue;
    const { size, font } = line[from];
    const isNext = (run: GlyphRun): boolean => run.size === size && run.font === font && isLetter(run);
    while (to < line.length && isNext(line[to]) && gaps[to] > 0 && gaps[to] < 3 * WIDEST_LETTER_GAP) to++;
    if (to - from < 3) continue;
    const inner = gaps.slice(from + 1, to).sort((a, b) => a - b);
    const usual = inner[(inner.length - 1) >> 1];
    const typed = drawn.slice(from + 1, to).filter(Boolean).length > inner.length * 0.7;
    const letters = line.slice(from, to).filter(({ text }) => /\p{L}/u.test(text)).length;
    const isNarrow = usual < PLAIN_WORD_GAP && !typed;
    // A word with its number: where a space is drawn between them, the other gaps are none.
    const hasSpace = !typed && usual < 0.5 && drawn.slice(from + 1, to).includes(true);
    const isWord = letters >= 4 && (hasSpace || letters >= (to - from) / 2);
    const text = line
      .slice(from, to)
      .map((run) => run.text)
      .join('');
    // Where spaces are drawn, an even gap without one is none. Wider gaps are a table's.
    const isEven = drawsSpaces && !typed && usual < 0.45 && usual - inner[0] < 0.03;
    const isShort = isEven && /^[\p{Lu}\d\p{P}]+$/u.test(text);
    if (usual > WIDEST_LETTER_GAP || !(isNarrow || isWord || isShort)) continue;
    if (!isNarrow && isAlphabet(text)) continue;
    for (let at = from + 1; at < to; at++) {
      // Typed spaces all look the same, and then only a capital after small letters tells where a word ends.
      const turnsCapital = typed && /^\p{Ll}\p{Lu}/u.test(line[at - 1].text + line[at].text);
      line[at].spaced = (drawn[at] && !typed) || gaps[at] > usual + WORD_GAP || turnsCapital;
    }
  }
}
