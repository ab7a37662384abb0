import { paramsOf, searchIn, type Search } from './search.ts';

const VIEWS = [
  'search',
  'review',
  'folders',
  'overview',
  'mentions',
  'batch',
  'duplicates',
  'audit',
  'analysis',
  'storage',
] as const;
export type View = (typeof VIEWS)[number];

/** All that the address remembers. */
export interface Route extends Search {
  view: View;
  /** The selected path. */
  file: string;
}

export function parseFragment(fragment: string): Route {
  const given = new URLSearchParams(fragment.replace(/^#/, ''));
  const view = VIEWS.find((one) => one === given.get('view')) ?? 'search';
  return { view, ...searchIn(given), file: given.get('file') ?? '' };
}

/** Defaults are left out. */
export function toFragment(route: Route): string {
  const params = new URLSearchParams([...(route.view === 'search' ? [] : [['view', route.view]]), ...paramsOf(route)]);
  if (route.file) params.set('file', route.file);
  return `#${params}`;
}
