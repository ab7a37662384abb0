import { navigate, search } from '../state/route.ts';
import { filtered, type FilterField } from './query-text.ts';

/** Writes a filter into the query, or without a value takes it out. */
export function setFilter(field: FilterField, value?: string): void {
  navigate({ ...filtered(search.value, field, value), view: 'search', file: '' });
}
