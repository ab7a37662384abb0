// One value stands for a search: in the address, in saved and recent searches, and in every count and export.
import type { SearchOptions, Sort } from '../../fields/hits.ts';
import type { MatchOptions } from '../../search/types.ts';

export interface Search {
  q: string;
  /** The last word was not ended, and so is also a prefix. */
  typing: boolean;
  exact: boolean;
  any: boolean;
  /** Every word, also of a question. */
  all: boolean;
  legal: boolean;
  /** Identical files are hits of their own. */
  copies: boolean;
  /** Hits bring their mail and its attachments. */
  family: boolean;
  /** Dates are the files' own times, and not `when`. */
  fileTimes: boolean;
  sort: Sort;
  reverse: boolean;
}

export const NO_SEARCH: Search = {
  q: '',
  typing: false,
  exact: false,
  any: false,
  all: false,
  legal: false,
  copies: false,
  family: false,
  fileTimes: false,
  sort: 'relevance',
  reverse: false,
};

export const ORDERS: Array<[name: string, sort: Sort, reverse: boolean]> = [
  ['Best match', 'relevance', false],
  ['Newest first', 'when', false],
  ['Oldest first', 'when', true],
  ['Largest first', 'size', false],
  ['Smallest first', 'size', true],
  ['Name, A to Z', 'name', false],
  ['Name, Z to A', 'name', true],
];

/** The orders that only a heading of the table gives. */
const COLUMN_ORDERS: Partial<Record<Sort, string>> = {
  modified: 'file’s time',
  dated: 'own date',
  title: 'title',
  path: 'path',
  ext: 'extension',
  type: 'type',
  status: 'status',
  lang: 'language',
  from: 'sender',
  to: 'recipient',
};

export function orderOf(sort: Sort | undefined, reverse = false): (typeof ORDERS)[number] {
  if (sort && COLUMN_ORDERS[sort]) return [`By ${COLUMN_ORDERS[sort]}${reverse ? ', reversed' : ''}`, sort, reverse];
  return ORDERS.find((order) => order[1] === sort && order[2] === reverse) ?? ORDERS[0];
}

/** What the page calls each switch. */
export const SWITCHES = {
  exact: 'Exact words',
  any: 'Any word',
  all: 'All words',
  legal: 'Legal syntax',
  copies: 'Show copies',
  family: 'With families',
} as const;
export type Switch = keyof typeof SWITCHES;

/** A search as the library takes it. */
export interface SearchRequest {
  search: Search;
  query: string;
  matching: MatchOptions;
  options: SearchOptions;
}

/** Exact words are not completed either. */
export const isUnfinished = ({ typing, exact, legal }: Search): boolean => typing && !exact && !legal;

export function requestOf(search: Search): SearchRequest {
  const { q, exact, any, all, legal, copies, family, fileTimes, sort, reverse } = search;
  const matching: MatchOptions = {
    typing: isUnfinished(search),
    exact,
    match: any ? 'any' : all ? 'all' : 'auto',
    syntax: legal ? 'legal' : 'standard',
  };
  const browse = !q.trim();
  // With nothing to match, no file is more relevant than another.
  const order = sort === 'relevance' && browse ? 'when' : sort;
  const options = {
    ...matching,
    collapse: !copies,
    family,
    sort: order === 'when' && fileTimes ? ('date' as const) : order,
    reverse,
    browse,
    snippets: !browse,
  };
  return { search, query: q, matching, options };
}

const KEYS = Object.keys(NO_SEARCH) as Array<keyof Search>;

/** Without what else `from` holds. Defaults are left out. */
export const paramsOf = (from: Search): URLSearchParams =>
  new URLSearchParams(
    KEYS.filter((key) => from[key] !== NO_SEARCH[key]).map((key) => [key, from[key] === true ? '1' : `${from[key]}`]),
  );

export function searchIn(params: URLSearchParams): Search {
  const switches = KEYS.filter((key) => NO_SEARCH[key] === false).map((key) => [key, params.has(key)] as const);
  return {
    ...NO_SEARCH,
    ...Object.fromEntries(switches),
    q: params.get('q') ?? '',
    sort:
      [...ORDERS.map(([, sort]) => sort), ...(Object.keys(COLUMN_ORDERS) as Sort[])].find(
        (sort) => sort === params.get('sort'),
      ) ?? 'relevance',
    ...(params.get('sort') === 'date' && { sort: 'when', fileTimes: true }),
  };
}

/** No text box can hold it, so a line without it is a bare query. */
const SEPARATOR = '\r';

/** As it is kept. Equal searches give equal lines. */
export function lineOf(search: Search): string {
  const typing = isUnfinished(search) && /\S$/.test(search.q);
  const options = String(paramsOf({ ...search, q: '', typing }));
  return search.q.replace(/[\r\n]/g, ' ').trim() + (options && SEPARATOR + options);
}

export function searchOfLine(line: string): Search {
  const [q, options] = line.split(SEPARATOR);
  return { ...searchIn(new URLSearchParams(options)), q };
}

/** Its query, and how it differs from a plain search for that. */
export function nameOfSearch(search: Search): string {
  const switches = (Object.keys(SWITCHES) as Switch[]).filter((key) => search[key]).map((key) => SWITCHES[key]);
  const order = orderOf(search.sort, search.reverse);
  return [search.q + (search.typing ? '…' : ''), ...switches, ...(order === ORDERS[0] ? [] : [order[0]])].join(' · ');
}
