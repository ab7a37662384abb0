// From the matches in a file's stored text to boxes on its sheets.
import type { Onceover } from '../../library/types/onceover.ts';
import type { Match, MatchOptions } from '../../search/types.ts';
import type { Box, Sheet } from './sheet.ts';

export interface Mark {
  /** Where its match starts in the file's text. */
  start: number;
  boxes: Box[];
}

/** A stretch of one page's text: its own, what stands around that, or what was recognised on it. */
export interface Section {
  page: number;
  label?: string;
  recognised: boolean;
  start: number;
  end: number;
}

const EXCERPT_LENGTH = 1 << 20;
const MATCHES_A_PAGE = 5000;

export async function readSections(api: Onceover, path: string): Promise<Section[]> {
  const { textLength } = await api.details(path);
  const sections: Section[] = [];
  for (let from = 0; from < textLength; from += EXCERPT_LENGTH) {
    const { places } = await api.excerpt(path, from, Math.min(textLength, from + EXCERPT_LENGTH));
    for (const [start, { page = 0, label, recognised = false }] of places) {
      const last = sections.at(-1);
      // A place that spans two excerpts comes with both.
      if (last && (start < last.start || (last.page === page && last.recognised === recognised))) continue;
      if (last) last.end = start;
      sections.push({ page, label, recognised, start, end: textLength });
    }
  }
  return sections.filter(({ start, end }) => start < end);
}

export interface MarkRequest {
  api: Onceover;
  path: string;
  query: string;
  options: MatchOptions;
  sections: Section[];
}

export async function findMarks(request: MarkRequest, sheet: Sheet, page: number): Promise<Mark[]> {
  const { api, path, query, options, sections } = request;
  const marks: Mark[] = [];
  for (const section of query.trim() ? sections.filter((each) => each.page === page) : []) {
    const { start, end } = section;
    const { matches } = await api.matches(path, query, { ...options, within: [start, end], limit: MATCHES_A_PAGE });
    if (matches.length === 0) continue;
    const locate = section.recognised
      ? await locateRecognised(api, path, page)
      : await sheet.locate?.((await api.excerpt(path, start, end)).text);
    const boxesOf = (match: Match): Box[] => locate?.(match.start - start, match.end - start) ?? [];
    marks.push(...matches.map((match) => ({ start: match.start, boxes: boxesOf(match) })));
  }
  return marks;
}

async function locateRecognised(
  api: Onceover,
  path: string,
  page: number,
): Promise<(start: number, end: number) => Box[]> {
  const words = (await api.recognisedPage(path, page))?.words ?? [];
  return (start, end) => words.filter(([from, to]) => from < end && to > start).map(([, , ...box]) => box);
}
