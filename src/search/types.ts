import type { Place } from '../document/places.ts';
import type { SegmentReader } from '../index/types.ts';

/** A document of the index. */
export interface Address {
  segment: SegmentReader;
  doc: number;
}

/** How a query is read. */
export interface MatchOptions {
  /** Default `standard`. In `legal`, as in dtSearch and Westlaw, words are exact, and those in a row a phrase. */
  syntax?: 'standard' | 'legal';
  /** How words with no operator combine. Default `all`. `auto` is `all`, but gives a question its best matches. */
  match?: 'all' | 'any' | 'auto';
  /** No other forms of a word. Default false. */
  exact?: boolean;
  /** The last word is still being typed, and so is also a prefix. Default false. */
  typing?: boolean;
  /** Switches parts of the ranking off, to measure them. It never changes which files match. */
  ranking?: Partial<Ranking>;
}

/** Each is on by default. */
export interface Ranking {
  /** A word as it was typed counts for more than another form of it. */
  exactForm: boolean;
  /** A word in the name or title counts for more than one in the text. */
  fieldWeights: boolean;
  /** Words such as `what` and `of` count for little beside others. */
  commonWords: boolean;
  /** Words that stand near each other count for more. */
  nearness: boolean;
}

/** For any schema. */
export interface QueryOptions extends MatchOptions {
  /** Default 20, up to 100,000. */
  limit?: number;
  offset?: number;
  /** Identical files as one hit. Default true. */
  collapse?: boolean;
  /** Adds each hit's mail and all that mail's attachments. Default false. */
  family?: boolean;
  /** Default true. */
  snippets?: boolean;
  /** Default `relevance`. The best, newest or largest come first, and names from A. */
  sort?: string;
  reverse?: boolean;
  /** All the usual ones, or those named. Default false. */
  facets?: boolean | readonly string[];
  /** The values of these fields come with each hit. */
  fields?: readonly string[];
  /** An empty query matches every file, not none. Default false. */
  browse?: boolean;
  /** Fill `suggestion` when there are no hits. Default false. */
  suggest?: boolean;
  /** A newer search on the same channel cancels this one, which then rejects with an `AbortError`. */
  channel?: string;
}

export type Range = [start: number, end: number];

export interface Snippet extends Place {
  text: string;
  marks: Range[];
  /** Where `text` begins in the file's text. */
  offset: number;
}

/** What a hit has under any schema. */
export interface DocumentHit {
  score: number;
  /** The keys of the other documents collapsed into this hit. */
  copies: string[];
  snippets: Snippet[];
  /** Where not all words need match, those of the query that it does not have. */
  lacks?: string[];
  /** The values that the option of this name asked for. */
  fields?: Record<string, unknown>;
}

export interface FacetCount {
  value: string;
  count: number;
}

/** Each count is the total that the query gives with that filter added. */
export type FacetCounts = Record<string, FacetCount[]>;

export interface Found<SchemaHit, SchemaFacets> {
  /** Exact. */
  total: number;
  hits: SchemaHit[];
  /** How the query was read, for people. */
  reading: string;
  /** `match: 'auto'` took the query for a question, so a hit need not have all its words. */
  relaxed?: boolean;
  /** The query seems to be written for the legal syntax. A hint says why. */
  looksLegal?: boolean;
  facets?: SchemaFacets;
  /** Fields of the query that some documents have not been given yet, so that hits may be missing. A hint says so too. */
  incomplete?: string[];
  /** Parts of the query that may not mean what was meant, for people. */
  hints?: string[];
  /** A whole query, respelled from the index's words, that has hits. */
  suggestion?: string;
}

export interface TermReportOptions extends Pick<MatchOptions, 'syntax' | 'exact'>, Pick<QueryOptions, 'channel'> {
  /** A query in the same syntax. Only its hits are searched. */
  scope?: string;
}

export interface TermRow {
  term: string;
  reading: string;
  hits: number;
  /** Those that no other term finds. */
  unique: number;
  /** With the rest of each hit's family: its mail, and all that mail's attachments. */
  withFamily: number;
  /** The first few hits. */
  best: string[];
  hints?: string[];
  /** Why it was refused. Its counts are then 0. */
  error?: string;
}

/** Every copy counts. */
export interface TermReport {
  /** Those that any term finds. */
  total: number;
  totalWithFamily: number;
  /** How many documents the scope holds. */
  searched: number;
  scope?: { reading: string; hints: string[] };
  rows: TermRow[];
}

export interface Match extends Place {
  start: number;
  end: number;
}

export interface MatchInContext extends Match {
  before: string;
  text: string;
  after: string;
}

export interface MatchList {
  /** Every match in the file's text. */
  total: number;
  /** The index among them of `matches[0]`. */
  first: number;
  matches: Match[];
}

/** Chooses matches by their index, or those that overlap a range of the text. */
export interface MatchWindow {
  offset?: number;
  /** Default 1,000. */
  limit?: number;
  within?: Range;
}

export interface Explanation {
  score: number;
  /** They sum to `score`. */
  parts: Array<{ description: string; score: number }>;
  forms: Array<{ word: string; forms: string[] }>;
}

export interface Completion {
  /** The whole query, completed. */
  query: string;
  word: string;
  files: number;
}
