import type { Facets } from '../../fields/hits.ts';
import type { FacetCounts } from '../../search/types.ts';
import { api } from '../api.ts';
import { useAsync } from '../kit/useAsync.ts';
import { search } from '../state/route.ts';
import { requestOf } from '../state/search.ts';

const MOST_PEOPLE = 30;

/** Who most often sent and got the mail among the hits. They are counted after `facets`, and only if those have mail. */
export function usePeople(facets: Facets | undefined): FacetCounts {
  async function count(): Promise<FacetCounts> {
    if (!facets?.type.some(({ value }) => value === 'mail')) return {};
    const { query, options } = requestOf(search.peek());
    const found = await api.search(query, { ...options, limit: 0, facets: ['from', 'to'], channel: 'people' });
    return { from: found.facets?.from.slice(0, MOST_PEOPLE) ?? [], to: found.facets?.to.slice(0, MOST_PEOPLE) ?? [] };
  }
  return useAsync(count, [facets]).value ?? {};
}
