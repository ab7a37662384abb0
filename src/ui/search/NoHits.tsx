import { FolderOpen, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { FolderInfo } from '../../library/types/folders.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { Empty } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { busy, folders } from '../state/library.ts';
import { navigate, runQuery } from '../state/route.ts';
import { requestOf, type Search } from '../state/search.ts';
import { endsInWord } from './query-text.ts';
import type { Results, SearchRequest } from './results.ts';

/** Looser readings of the query that do have hits. */
async function waysOut({ search, options }: SearchRequest): Promise<Array<{ label: string; take: () => void }>> {
  const { q, exact, any, legal } = search;
  const ways: Array<[label: string, applies: boolean, change: Partial<Search>]> = [
    ['Longer words too', !options.typing && endsInWord(q), { q: `${q}*` }],
    ['Other word forms too', exact && !legal, { exact: false }],
    ['Any of the words', !any && !legal && /\S\s+\S/.test(q), { any: true }],
  ];
  const found = [];
  for (const [label, , change] of ways.filter(([, applies]) => applies)) {
    const looser = requestOf({ ...search, ...change });
    const { total } = await api.search(looser.query, { ...looser.options, limit: 0, channel: 'looser' });
    if (total > 0) found.push({ label: `${label} (${plural(total, 'hit')})`, take: () => navigate(change) });
  }
  return found;
}

/** No hits says nothing of what could not be read. */
function Unsearched(): VNode | null {
  const sum = (count: (folder: FolderInfo) => number): number =>
    folders.value?.reduce((all, one) => all + count(one), 0) ?? 0;
  const [problems, pictured, unfinished] = [
    sum(({ problems }) => problems),
    sum(({ withoutText }) => withoutText.files),
    sum(({ incomplete }) => Number(incomplete)),
  ];
  const gaps = [
    problems > 0 && `${plural(problems, 'file')} could not be searched in full.`,
    pictured > 0 && `In ${plural(pictured, 'file')}, scans or pictures have not been read.`,
    unfinished > 0 && !busy.value && `${plural(unfinished, 'folder')} did not finish scanning.`,
  ].filter(Boolean);
  if (gaps.length === 0) return null;
  return (
    <p>
      {gaps.join(' ')}{' '}
      <button type="button" class="link" onClick={() => navigate({ view: 'folders' })}>
        Show which
      </button>
    </p>
  );
}

export function NoHits({ shown }: { shown: Results }): VNode {
  const { request, suggestion } = shown;
  const ways = useAsync(() => waysOut(request), [request]);
  if (!request.query.trim()) {
    // No spinner: painting one would take time from the scan.
    if (busy.value) {
      return (
        <Empty icon={FolderOpen} title="Reading your files">
          <p>The first will be here in a moment. You can already type.</p>
        </Empty>
      );
    }
    return (
      <Empty icon={FolderOpen} title="No files yet">
        <p>The folder is empty, its scan was cancelled, or all of it is excluded.</p>
        <Button onClick={() => navigate({ view: 'folders' })}>Show folders</Button>
      </Empty>
    );
  }
  return (
    <Empty icon={SearchX} title="Nothing matches">
      {suggestion ? (
        <p>
          Did you mean{' '}
          <button type="button" class="link" onClick={() => runQuery(suggestion)}>
            <bdi>{suggestion}</bdi>
          </button>
          ?
        </p>
      ) : (
        <p>Check the spelling, use fewer words, or take a filter away.</p>
      )}
      {busy.value && <p>Files are still being read, so hits may yet appear.</p>}
      <div class="row">
        {!ways.loading && ways.value?.map(({ label, take }) => <Button onClick={take}>{label}</Button>)}
      </div>
      <Unsearched />
      <button type="button" class="link" onClick={() => navigate({ view: 'analysis', file: '' })}>
        Expected a file? See why it was not found
      </button>
    </Empty>
  );
}
