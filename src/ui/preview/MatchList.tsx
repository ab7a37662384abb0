import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FileDetails } from '../../library/types/onceover.ts';
import type { Match } from '../../search/types.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatPlace } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { MATCHES_A_PAGE, type Matches } from './useMatches.ts';

const CONTEXT = { before: 32, after: 120 };

async function inContext({ path, textLength }: FileDetails, match: Match): Promise<VNode> {
  const start = Math.max(0, match.start - CONTEXT.before);
  const { text } = await api.excerpt(path, start, Math.min(textLength, match.start + CONTEXT.after));
  const brokenWord = start > 0 ? text.slice(0, match.start - start).search(/\s/) + 1 : 0;
  return (
    <Marked
      text={text.slice(brokenWord).toWellFormed()}
      offset={start + brokenWord}
      marks={[[match.start, match.end]]}
    />
  );
}

/** Every match with the words around it, a page at a time. */
export function MatchList({ file, matches }: { file: FileDetails; matches: Matches }): VNode {
  const { page, index, goTo } = matches;
  const list = useRef<HTMLElement>(null);
  const { value, error, retry } = useAsync(
    () =>
      Promise.all(
        page.matches.map(async (match, at) => ({ match, at: page.first + at, context: await inContext(file, match) })),
      ),
    [page],
  );
  useLayoutEffect(() => {
    list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [index, value]);
  const end = page.first + page.matches.length;
  return (
    <section ref={list} class="match-list" aria-label="All matches">
      {error ? <Failure error={error} retry={retry} /> : !value && <Loading />}
      {page.first > 0 && (
        <Button variant="quiet" onClick={() => goTo(page.first - 1)}>
          {formatCount(page.first)} earlier
        </Button>
      )}
      {value?.map(({ match, at, context }) => (
        <button
          key={at % MATCHES_A_PAGE}
          type="button"
          class="menu-item"
          aria-current={at === index}
          onClick={() => goTo(at)}
        >
          <span class="match-number">{formatCount(at + 1)}</span>
          <bdi class="grow truncate">{context}</bdi>
          {formatPlace(match) && <span class="badge">{formatPlace(match)}</span>}
        </button>
      ))}
      {end < page.total && (
        <Button variant="quiet" onClick={() => goTo(end)}>
          {formatCount(page.total - end)} later
        </Button>
      )}
    </section>
  );
}
