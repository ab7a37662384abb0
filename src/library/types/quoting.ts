import type { Place } from '../../document/places.ts';
import type { SearchOptions } from '../../fields/hits.ts';
import type { MatchOptions } from '../../search/types.ts';
import { methodsOf } from './methods.ts';

export interface Quotation {
  text: string;
  /** Where its first and its last character stand. Among cells, the very cell. */
  first: Place;
  last: Place;
}

export interface MatchExportOptions
  extends MatchOptions, Pick<SearchOptions, 'collapse' | 'family' | 'sort' | 'reverse' | 'browse'> {}

export interface MatchExport {
  hits: number;
  matches: number;
}

export interface QuotingApi {
  /** A range of `text(path)`, of up to a million code units, without the white space at its ends. */
  quote(path: string, start: number, end: number): Promise<Quotation>;
}

export const QUOTING_METHODS = methodsOf<QuotingApi>()(['quote']);
