import type { Mention } from '../../search/assist/mentions.ts';
import type { Diagnosis } from '../../search/assist/why-not.ts';
import type { Hit, SearchOptions, SearchResult } from '../../fields/hits.ts';
import type {
  Completion,
  Explanation,
  MatchList,
  MatchOptions,
  MatchWindow,
  Range,
  TermReport,
  TermReportOptions,
} from '../../search/types.ts';
import { methodsOf } from './methods.ts';

/** Where the query matches in a hit's path and title. Each is ascending, without overlaps. */
export interface NameMarks {
  path: Range[];
  title: Range[];
}

export interface LibraryHit extends Hit {
  marks?: NameMarks;
}

export interface LibrarySearchOptions extends SearchOptions {
  /** Give each hit its `marks`. Default false. */
  marks?: boolean;
}

export interface LibrarySearchResult extends SearchResult {
  hits: LibraryHit[];
}

export type MentionKind = 'from' | 'to' | 'email' | 'url' | 'entity' | 'phone' | 'iban' | 'amount';

export interface SearchApi {
  search(query: string, options?: LibrarySearchOptions): Promise<LibrarySearchResult>;
  matches(path: string, query: string, options?: MatchOptions & MatchWindow): Promise<MatchList>;
  explain(path: string, query: string, options?: MatchOptions): Promise<Explanation>;
  /** Which clauses fail in a file and why, and what of it was not read. */
  whyNot(path: string, query: string, options?: MatchOptions): Promise<Diagnosis>;
  complete(query: string, limit?: number, options?: Pick<SearchOptions, 'channel'>): Promise<Completion[]>;
  termReport(terms: string[], options?: TermReportOptions): Promise<TermReport>;
  /** The values in the most files first, within the hits of `query`. `kind:"value"` finds each. */
  mentions(kind: MentionKind, query?: string, limit?: number, options?: MatchOptions): Promise<Mention[]>;
  /** Files on the same subject, by term vectors. */
  similar(path: string, limit?: number): Promise<Array<{ path: string; score: number }>>;
}

export const SEARCH_METHODS = methodsOf<SearchApi>()([
  'search',
  'matches',
  'explain',
  'whyNot',
  'complete',
  'termReport',
  'similar',
  'mentions',
]);
