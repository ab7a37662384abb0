import { Search, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { hasOverlay, isComposing } from '../kit/keys.ts';
import { useAsync } from '../kit/useAsync.ts';
import { focusArea } from '../state/layout.ts';
import { query, route, runQuery } from '../state/route.ts';
import { endsInWord } from './query-text.ts';
import { QueryHelp } from './QueryHelp.tsx';
import { SavedSearches } from './SavedSearches.tsx';
import { leaveBox, submit, type } from './typing.ts';
import './search-box.css';

const COMPLETIONS = 3;

export function SearchBox(): VNode {
  const input = useRef<HTMLInputElement>(null);
  const { q, typing, legal } = route.value;
  const completing = typing && !legal && endsInWord(q);
  // An empty query has none, and cancels those that are still being worked out.
  const offered = useAsync(
    () => api.complete(completing ? q : '', COMPLETIONS + 1, { channel: 'completions' }),
    [completing && q],
  ).value;
  const completions = (completing && offered ? offered : [])
    .filter((completion) => completion.query.length > q.length || !q.toLowerCase().endsWith(completion.word))
    .slice(0, COMPLETIONS);

  // Not a controlled input: writing to it in the middle of a composition would end that.
  useLayoutEffect(() => {
    if (input.current && input.current.value !== q) input.current.value = q;
  }, [q]);
  useLayoutEffect(() => {
    if (matchMedia('(hover: hover)').matches) focusArea('query');
  }, []);

  // A key does not draw these again.
  const menus = useMemo(() => [<SavedSearches />, <QueryHelp />], []);

  function take(next: string): void {
    submit(next);
    focusArea('query');
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (isComposing(event) || hasOverlay()) return;
    const { value, selectionStart } = event.currentTarget;
    const first = completions.at(0)?.query;
    const onwards = event.currentTarget.matches(':dir(rtl)') ? 'ArrowLeft' : 'ArrowRight';
    if (event.key === 'Enter') submit(value);
    else if (event.key === 'ArrowDown') focusArea('hits');
    else if (event.key === 'Escape' && query.value) runQuery('');
    else if (event.key === onwards && selectionStart === value.length && first) submit(first);
    else return;
    event.preventDefault();
  }

  function onFocusOut({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: HTMLElement }): void {
    if (!currentTarget.contains(relatedTarget as Node | null)) leaveBox();
  }

  return (
    <div class="search-bar" role="search">
      <div class="search-box" onFocusOut={onFocusOut}>
        <Search size={17} aria-hidden />
        <input
          ref={input}
          id="query"
          type="search"
          dir="auto"
          aria-label="Search your files"
          placeholder="Search your files"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterkeyhint="search"
          onInput={(event) => event.isComposing || type(event.currentTarget.value)}
          onCompositionEnd={(event) => type(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        {completions.length > 0 && (
          <div class="completions" role="group" aria-label="Completions">
            {completions.map(({ query: completed, word, files }) => (
              <button type="button" class="chip" title={`In ${plural(files, 'file')}`} onClick={() => take(completed)}>
                <bdi class="truncate">{word}</bdi>
              </button>
            ))}
          </div>
        )}
        {q ? <Button icon={X} label="Clear the search" onClick={() => take('')} /> : <kbd aria-hidden>/</kbd>}
      </div>
      {menus}
    </div>
  );
}
