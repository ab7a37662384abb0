import type { Context } from '../context.ts';
import { languageRules } from '../forms/languages.ts';
import type { Evaluation } from '../match/evaluation.ts';
import { isHighSurrogate, isLowSurrogate, languagesOf, testAnywhere } from '../terms/term-set.ts';
import type { Range, Snippet } from '../types.ts';
import { Markers, type Marker } from './marker.ts';
import { bestPassages, spansStartingIn, type Passage } from './passages.ts';
import { ENOUGH_SPANS, fuseRanges, readSpans, type Spans } from './spans.ts';
import { offsetsOf, StoredText } from './stored-text.ts';

const SNIPPETS = 2;
/** In code units. A snippet is longer only to hold its first match, and never longer than LONGEST. */
const LENGTH = 220;
const LONGEST = 1_000;
/** The positions on either side of a passage that may come into view. */
const CONTEXT_POSITIONS = 48;
/** Passages are chosen by so many terms of a wildcard. The others are marked where they happen to stand. */
const TERMS_PER_CLAUSE = 8;
const HITS_AT_ONCE = 64;

/** The snippets of each hit, the best first. */
export async function snippetsOf(evaluation: Evaluation, docs: number[], context: Context): Promise<Snippet[][]> {
  const { corpus, pacer } = context;
  const markers = new Markers(evaluation, context);
  const rules = await languageRules(corpus);
  const snippets = new Map<number, Snippet[]>();
  for (let start = 0; start < docs.length; start += HITS_AT_ONCE) {
    await pacer.pause();
    const sections = corpus.split(Int32Array.from(docs.slice(start, start + HITS_AT_ONCE)).sort());
    await Promise.all(
      sections.map(async ({ section, local }) => {
        const [markersByDoc, texts] = await Promise.all([
          markers.of(section, local, TERMS_PER_CLAUSE),
          Promise.all([...local].map((doc) => StoredText.open({ segment: section.segment, doc }, corpus.layout))),
        ]);
        const make = async (stored: StoredText | undefined, n: number): Promise<void> => {
          const doc = local[n];
          await pacer.pause();
          const made = stored
            ? await snippetsIn(stored, markersByDoc.get(doc) ?? [], doc, rules[section.base + doc])
            : [];
          snippets.set(section.base + doc, made);
        };
        await Promise.all(texts.map(make));
      }),
    );
  }
  return docs.map((doc) => snippets.get(doc) ?? []);
}

async function snippetsIn(stored: StoredText, markers: Marker[], doc: number, language: number): Promise<Snippet[]> {
  const spans = readSpans(
    markers.map(({ read }) => read),
    doc,
    ENOUGH_SPANS,
  );
  const weights = markers.map(({ weight }) => weight);
  const passages = bestPassages(spans, weights, SNIPPETS);
  if (passages.length === 0) return opening(stored);
  const snippets = await Promise.all(passages.map((passage) => snippetAt(stored, passage, spans, markers, language)));
  const endOf = ({ offset, text }: Snippet): number => offset + text.length;
  return snippets.filter((one, n) =>
    snippets.slice(0, n).every((better) => one.offset >= endOf(better) || endOf(one) <= better.offset),
  );
}

async function snippetAt(
  stored: StoredText,
  passage: Passage,
  spans: Spans,
  markers: Marker[],
  language: number,
): Promise<Snippet> {
  const from = Math.max(0, passage.start - CONTEXT_POSITIONS);
  const to = passage.end + CONTEXT_POSITIONS;
  const found: Range[] = [];
  for (let [n, end] = spansStartingIn(spans, from, to); n < end; n++) found.push([spans.starts[n], spans.ends[n]]);
  const tests = markers.flatMap(({ query }) =>
    query.kind === 'terms' && !query.byOffsets ? [testAnywhere(query.terms)] : [],
  );
  const [places, stretch] = await Promise.all([
    stored.places(),
    stored.analyse(from, to, (term, start, end) => {
      for (const test of tests) {
        const fit = test(term);
        if (fit && languagesOf(fit, language)) found.push([start, end]);
      }
    }),
  ]);

  const [start, end] = offsetsOf(stretch, passage.start, passage.end);
  const area = places.at(start);
  const place = (await stored.placeFinder(area, start))(start);
  const [seenStart, seenEnd] = offsetsOf(stretch, from, to);
  const low = Math.max(area.start, from <= stretch.position ? stretch.offset : seenStart);
  const atEnd = to >= stretch.position + stretch.starts.length;
  const high = Math.min(area.end, atEnd ? stretch.offset + stretch.text.length : seenEnd);
  const marks = fuseRanges(found.map(([first, last]) => offsetsOf(stretch, first, last)));
  const firstEnd = marks.find((mark) => mark[1] > start)?.[1] ?? end;
  const core: Range = [start, Math.min(Math.max(firstEnd, Math.min(end, start + LENGTH)), start + LONGEST, high)];
  const [shownStart, shownEnd] = frame(stretch.text, stretch.offset, core, [low, high]);
  return {
    ...place,
    text: stretch.text.slice(shownStart - stretch.offset, shownEnd - stretch.offset),
    offset: shownStart,
    marks: marks
      .map(([first, last]): Range => [Math.max(first, shownStart) - shownStart, Math.min(last, shownEnd) - shownStart])
      .filter(([first, last]) => first < last),
  };
}

/** For a hit by name or filter. */
async function opening(stored: StoredText): Promise<Snippet[]> {
  const [places, text] = await Promise.all([
    stored.places(),
    stored.text.slice(0, Math.min(stored.text.length, 4_000)),
  ]);
  const first = text.search(/\S/);
  if (first < 0) return [];
  const area = places.at(first);
  const place = (await stored.placeFinder(area, first))(first);
  const [start, end] = frame(text, 0, [first, first + 1], [first, Math.min(area.end, text.length)]);
  return [{ ...place, text: text.slice(start, end), offset: start, marks: [] }];
}

/**
 * Widens `core` to a snippet's length within `limits`, a third of the way before it, and cuts at spaces where it
 * can. All ranges are in the whole text, of which `text` begins at `offset`.
 */
function frame(text: string, offset: number, core: Range, limits: Range): Range {
  const [first, last, low, high] = [...core, ...limits].map((at) => at - offset);
  const spare = Math.max(0, LENGTH - (last - first));
  let start = Math.max(low, first - Math.floor(spare / 3));
  let end = Math.min(high, last + spare - (first - start));
  const isSpace = (at: number): boolean => /\s/.test(text.charAt(at));

  if (start > low) {
    let cut = start;
    while (cut < first && !isSpace(cut - 1)) cut++;
    if (isSpace(cut - 1)) start = cut;
  }
  if (end < high) {
    let cut = end;
    while (cut > last && !isSpace(cut)) cut--;
    if (isSpace(cut)) end = cut;
  }
  while (start < first && isSpace(start)) start++;
  while (end > last && isSpace(end - 1)) end--;
  if (isLowSurrogate(text.charCodeAt(start))) start++;
  if (isHighSurrogate(text.charCodeAt(end - 1))) end--;
  return [start + offset, end + offset];
}
