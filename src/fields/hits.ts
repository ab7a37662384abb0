// What a search takes and gives under the schema of files.
import type { FileType, Status } from '../document/file.ts';
import type { DocumentHit, FacetCount, FacetCounts, Found, QueryOptions } from '../search/types.ts';

export type Sort =
  | 'relevance'
  | 'when'
  | 'date'
  | 'size'
  | 'name'
  | 'modified'
  | 'dated'
  | 'title'
  | 'path'
  | 'ext'
  | 'type'
  | 'status'
  | 'lang'
  | 'from'
  | 'to';

export interface SearchOptions extends QueryOptions {
  sort?: Sort;
}

export interface Hit extends DocumentHit {
  path: string;
  /** Empty when the file has none. */
  title: string;
  type: FileType;
  status: Status;
  size: number;
  modified: number;
  /** How many containers lie around it: 0 for a file on disk. */
  depth: number;
  /** The date that it gives itself; an attachment's is its mail's; else the file's time. */
  when: number;
}

export interface Facets extends FacetCounts {
  type: FacetCount[];
  /** Picked folders and the folders directly in them, or those in the one that the query's `folder:` names. */
  folder: FacetCount[];
  year: FacetCount[];
  /** As `2024-06`. */
  month: FacetCount[];
  /** The same by `when`, where those two go by the file's time. */
  whenMonth: FacetCount[];
  lang: FacetCount[];
}

export type SearchResult = Found<Hit, Facets>;

export interface SimilarFile {
  path: string;
  score: number;
}
