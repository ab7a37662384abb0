import { useMemo, useState } from 'preact/hooks';
import type { FileDetails } from '../../library/types/onceover.ts';
import type { Match, MatchList, MatchWindow } from '../../search/types.ts';
import { api } from '../api.ts';
import { useAsync } from '../kit/useAsync.ts';
import type { SearchRequest } from '../search/results.ts';
import { landing } from '../search/selection.ts';

export const MATCHES_A_PAGE = 40;
const NONE: MatchList = { total: 0, first: 0, matches: [] };

export type FindMatches = (window: MatchWindow) => Promise<MatchList>;

export interface Matches {
  /** False until it is known where to open the file. */
  ready: boolean;
  error?: unknown;
  /** The page of matches that holds the current one. */
  page: MatchList;
  index: number;
  /** A new object at every step, even one that comes round to the same match. */
  current: Match | undefined;
  /** Past either end, it comes round. */
  goTo: (index: number) => void;
  step: (by: number) => void;
  find: FindMatches;
}

/** A passage to open at, in the form of a match. */
async function passageAt(path: string, start: number, end: number): Promise<Match> {
  const { places } = await api.excerpt(path, start, start + 1);
  return { ...places.at(-1)?.[1], start, end };
}

/** Steps through the matches in one file, which may be millions, holding a page of them. */
export function useMatches({ path, hashes, textLength }: FileDetails, request: SearchRequest): Matches {
  const { query, matching } = request;
  const find = useMemo<FindMatches>(
    () => async (window) =>
      query.trim() && textLength > 0 ? api.matches(path, query, { ...matching, ...window }) : NONE,
    [path, hashes.sha256, textLength, query, JSON.stringify(matching)],
  );
  const { offset = 0, end = 0 } = landing.value?.path === path ? landing.value : {};
  const arrival = useMemo(() => ({}), [find, landing.value]);
  const opening = useAsync(async () => {
    const { first, matches } = await find({ within: [offset, textLength], limit: 1 });
    return { index: matches.length > 0 ? first : 0, passage: end ? await passageAt(path, offset, end) : undefined };
  }, [arrival]);
  // A step counts even if it comes before the answer to where the file opens.
  const [stepped, setStepped] = useState<{ index: number; since: object; passage?: never }>();

  const visit = stepped?.since === arrival ? stepped : opening.value;
  const index = visit?.index ?? 0;
  const pageStart = index - (index % MATCHES_A_PAGE);
  const loaded = useAsync(
    async () => visit && find({ offset: pageStart, limit: MATCHES_A_PAGE }),
    [opening.value, pageStart],
  );
  const page = loaded.value ?? NONE;
  const match: Match | undefined = visit?.passage ?? page.matches[index - page.first];
  const current = useMemo(() => match && { ...match }, [match?.start, match?.end, stepped, arrival]);
  const wrapped = (to: number): typeof stepped => ({
    index: page.total && (to + page.total) % page.total,
    since: arrival,
  });
  const error = opening.error ?? loaded.error;
  return {
    ready: loaded.value !== undefined || error !== undefined,
    error,
    page,
    index,
    current,
    goTo: (to) => setStepped(wrapped(to)),
    step: (by) => setStepped((before) => wrapped((before?.since === arrival ? before.index : index) + by)),
    find,
  };
}
