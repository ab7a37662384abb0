// A wrong map from glyphs to letters is a fault of one font, so each font's text is judged by itself.
import { type Verdict, judge } from './gibberish.ts';
import type { GlyphRun } from './runs.ts';

const SAMPLE_LENGTH = 800;

interface Evidence {
  sample: string;
  verdict: Verdict;
}

/** A font's sample grows from page to page, until it is long enough to settle the matter. */
const EVIDENCE = new WeakMap<object, Evidence>();

export function garbledFonts(lines: GlyphRun[][]): Set<object> {
  const fonts = new Map<object, Evidence>();
  const grown = new Set<Evidence>();
  let font: object | undefined;
  let evidence: Evidence = { sample: '', verdict: 'unsure' };
  for (const line of lines) {
    for (const run of line) {
      const isNewWord = run.spaced || run === line[0] || run.font !== font;
      if (run.font !== font) {
        font = run.font;
        evidence = EVIDENCE.get(font) ?? { sample: '', verdict: 'unsure' };
        EVIDENCE.set(font, evidence);
        fonts.set(font, evidence);
      }
      if (evidence.sample.length >= SAMPLE_LENGTH) continue;
      evidence.sample += isNewWord ? ` ${run.text}` : run.text;
      grown.add(evidence);
    }
  }
  for (const each of grown) {
    each.verdict = judge(each.sample);
    // A table of codes on one page says nothing of the next.
    if (each.verdict !== 'language' && each.sample.length >= SAMPLE_LENGTH) each.sample = each.sample.slice(-200);
  }
  return new Set([...fonts].filter(([, { verdict }]) => verdict === 'gibberish').map(([garbled]) => garbled));
}
