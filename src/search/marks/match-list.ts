import type { Place } from '../../document/places.ts';
import type { Context } from '../context.ts';
import { indexFrom } from '../match/docs.ts';
import { Evaluation } from '../match/evaluation.ts';
import type { WindowSettings } from '../options.ts';
import type { Pacer } from '../pacer.ts';
import type { Query } from '../query/query.ts';
import type { Match, MatchList } from '../types.ts';
import { Markers } from './marker.ts';
import { fuse, readSpans, type Spans } from './spans.ts';
import { offsetsOf, StoredText } from './stored-text.ts';

/** Every match in one file's text, by position. Only those that are asked for get their offsets. */
export interface FileMatches {
  readonly spans: Spans;
  readonly stored: StoredText | undefined;
}

const STRETCHES_AT_ONCE = 32;

export async function findMatches(query: Query | undefined, doc: number, context: Context): Promise<FileMatches> {
  if (!query) return { spans: readSpans([], 0), stored: undefined };
  const section = context.corpus.sectionOf(doc);
  const local = doc - section.base;
  const evaluation = await Evaluation.run(query, context, Int32Array.of(doc));
  const [markers, stored] = await Promise.all([
    new Markers(evaluation, context).of(section, Int32Array.of(local)),
    StoredText.open({ segment: section.segment, doc: local }, context.corpus.layout),
  ]);
  const readers = markers.get(local)?.map(({ read }) => read) ?? [];
  return { spans: fuse(readSpans(readers, local)), stored };
}

export async function listMatches(found: FileMatches, window: WindowSettings, pacer: Pacer): Promise<MatchList> {
  const { spans, stored } = found;
  const { offset, limit, within } = window;
  if (!stored) return { total: 0, first: 0, matches: [] };
  let [first, end] = [0, spans.count];
  if (within) {
    first = await firstWhere(spans, stored, within[0], pacer, (match) => match.end > within[0]);
    end = await firstWhere(spans, stored, within[1], pacer, (match) => match.start >= within[1]);
  }
  first = Math.min(first + offset, Math.max(first, end));
  return {
    total: spans.count,
    first,
    matches: await locate(spans, stored, first, Math.min(end, first + limit), pacer),
  };
}

/** The index of the first match that passes `test`, which must turn true at `offset`. */
async function firstWhere(
  spans: Spans,
  stored: StoredText,
  offset: number,
  pacer: Pacer,
  test: (match: Match) => boolean,
): Promise<number> {
  const [from, to] = stored.positionsAroundOffset(offset);
  const first = indexFrom(spans.ends, from + 1, 0, spans.count);
  const end = indexFrom(spans.starts, to, first, spans.count);
  const index = (await locate(spans, stored, first, end, pacer)).findIndex(test);
  return index < 0 ? end : first + index;
}

async function locate(spans: Spans, stored: StoredText, first: number, end: number, pacer: Pacer): Promise<Match[]> {
  const { starts, ends } = spans;
  const batches: Array<[first: number, end: number]> = [];
  for (let n = first; n < end;) {
    const next = indexFrom(starts, stored.positionsAround(starts[n])[1], n, end);
    batches.push([n, next]);
    n = next;
  }
  const located = await pacer.map(batches, STRETCHES_AT_ONCE, async ([from, to]) => {
    const [places, stretch] = await Promise.all([stored.places(), stored.analyse(starts[from], ends[to - 1])]);
    const matches: Match[] = [];
    let [areaEnd, placeOf] = [0, (_: number): Place => ({})];
    const [lastStart] = offsetsOf(stretch, starts[to - 1], ends[to - 1]);
    for (let n = from; n < to; n++) {
      const [start, stop] = offsetsOf(stretch, starts[n], ends[n]);
      if (start >= areaEnd) {
        const area = places.at(start);
        [areaEnd, placeOf] = [area.end, await stored.placeFinder(area, Math.min(area.end, lastStart))];
      }
      matches.push({ ...placeOf(start), start, end: stop });
    }
    return matches;
  });
  return located.flat();
}
