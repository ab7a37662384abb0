import type { VNode } from 'preact';
import type { FacetCounts } from '../../search/types.ts';
import { api } from '../api.ts';
import { formatCount } from '../kit/format.ts';
import { useAsync } from '../kit/useAsync.ts';
import { filtered, filterOf } from '../search/query-text.ts';
import { results } from '../search/results.ts';
import { reviewRevision, revision } from '../state/library.ts';
import { tags } from '../state/review.ts';
import { runSearch } from '../state/route.ts';
import { requestOf, type Search } from '../state/search.ts';
import { TagDot } from './TagBadge.tsx';

/** While keys come one after the other, the counts wait for a pause. */
const PAUSE_MS = 150;

const without = (search: Search, field: 'tag' | 'is'): Search =>
  filterOf(search.q, field, search.legal) === undefined ? search : filtered(search, field);
const unfiltered = (search: Search): Search => without(without(search, 'tag'), 'is');

let counting = 0;

/** As if none of them were chosen, so that each count is what choosing it gives. */
async function count(search: Search | undefined): Promise<FacetCounts | undefined> {
  const mine = ++counting;
  await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  if (!search || mine !== counting || tags.peek().length === 0) return undefined;
  const { query, options } = requestOf(unfiltered(search));
  return (await api.search(query, { ...options, limit: 0, facets: ['tag', 'untagged'], channel: 'tags' })).facets;
}

export function TagFilter(): VNode | null {
  const search = results.value?.request.search;
  const inputs = [search, revision.value, reviewRevision.value, tags.value.length];
  const counts = useAsync(() => count(search), inputs).value;
  if (!search || tags.value.length === 0) return null;

  const choice = (field: 'tag' | 'is', value: string, name: string): VNode => {
    const active = filterOf(search.q, field, search.legal)?.toLowerCase() === value.toLowerCase();
    const found = counts?.[field === 'tag' ? 'tag' : 'untagged']?.find((one) => one.value === value);
    const choose = (): void => runSearch(active ? unfiltered(search) : filtered(unfiltered(search), field, value));
    return (
      <button key={`${field}:${value}`} type="button" class="choice" aria-pressed={active} onClick={choose}>
        {field === 'tag' ? <TagDot name={name} /> : <span class="tag-dot hollow" />}
        <span class="grow truncate">
          <bdi>{name}</bdi>
        </span>{' '}
        {counts && <span class="choice-count">{formatCount(found?.count ?? 0)}</span>}
      </button>
    );
  };
  return (
    <div role="group" aria-label="Tags">
      <div class="filter-heading">
        <h2 class="caption grow">Tags</h2>
      </div>
      {tags.value.map(({ name }) => choice('tag', name, name))}
      {choice('is', 'untagged', 'Untagged')}
    </div>
  );
}
