// From the matches in a file's stored text to boxes on its sheets.
import type { Onceover } from '../../library/types/onceover.ts';
import type { MatchOptions } from '../../search/types.ts';
import type { ExtraMark } from '../preview/marking.tsx';
import type { Box, Locate, Sheet } from './sheet.ts';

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
  aside: boolean;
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
    for (const [start, { page = 0, label, recognised = false, aside = false }] of places) {
      const last = sections.at(-1);
      // A place that spans two excerpts comes with both.
      if (
        last &&
        (start < last.start || (last.page === page && last.recognised === recognised && last.aside === aside))
      )
        continue;
      if (last) last.end = start;
      sections.push({ page, label, recognised, aside, start, end: textLength });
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
    const locate = await locatorOf(request, sheet, section);
    marks.push(...matches.map((match) => ({ start: match.start, boxes: locate(match.start, match.end) })));
  }
  return marks;
}

export async function findExtras(
  request: MarkRequest,
  sheet: Sheet,
  page: number,
  extras: readonly ExtraMark[],
): Promise<Array<{ id: string; boxes: Box[] }>> {
  const found = [];
  for (const section of request.sections.filter((each) => each.page === page)) {
    for (const { id, start, end } of extras.filter(({ start, end }) => start < section.end && end > section.start)) {
      found.push({ id, boxes: (await locatorOf(request, sheet, section))(start, end) });
    }
  }
  return found;
}

/** Matches, notes and the words to select share one, for as long as the sheet is shown. */
const locators = new WeakMap<Sheet, Map<Section, Promise<Locate>>>();

export const forgetLocators = (sheet: Sheet): void => void locators.delete(sheet);

/** It takes offsets in the file's text. */
export function locatorOf(request: MarkRequest, sheet: Sheet, section: Section): Promise<Locate> {
  const known = locators.get(sheet) ?? new Map<Section, Promise<Locate>>();
  const locating =
    known.get(section) ??
    locateSection(request, sheet, section).then(
      (locate): Locate =>
        (start, end, only) =>
          locate?.(start - section.start, end - section.start, only) ?? [],
    );
  locators.set(sheet, known.set(section, locating));
  return locating;
}

async function locateSection({ api, path }: MarkRequest, sheet: Sheet, section: Section): Promise<Locate | undefined> {
  if (!section.recognised) return sheet.locate?.((await api.excerpt(path, section.start, section.end)).text);
  const words = (await api.recognisedPage(path, section.page))?.words ?? [];
  return (start, end) => words.filter(([from, to]) => from < end && to > start).map(([, , ...box]) => box);
}
