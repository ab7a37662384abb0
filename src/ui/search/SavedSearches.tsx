import { Bookmark, BookmarkPlus, Clock, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../kit/Button.tsx';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { toast } from '../state/messages.ts';
import { recentSearches, savedSearches, toggleSaved } from '../state/preferences.ts';
import { query, runQuery } from '../state/route.ts';
import { results } from './results.ts';
import { endsInWord } from './query-text.ts';

/** A word that is still being typed is saved as the prefix that it was searched as. */
function currentSearch(): string {
  const asPrefix = results.value?.request.matching.typing && endsInWord(query.value);
  return query.value.trim() + (asPrefix ? '*' : '');
}

function save(search: string): void {
  toggleSaved(search);
  toast('Search saved');
}

function Searches(): VNode {
  const [saved, recent, current] = [savedSearches.value, recentSearches.value, currentSearch()];
  return (
    <>
      {current && !saved.includes(current) && (
        <MenuItem icon={BookmarkPlus} onClick={() => save(current)}>
          Save this search
        </MenuItem>
      )}
      <h2 class="caption">Saved</h2>
      {saved.length === 0 && <p class="muted small">Search for something, then save it here.</p>}
      {saved.map((search) => (
        <div class="kept-search" key={search}>
          <MenuItem icon={Bookmark} onClick={() => runQuery(search)}>
            {search}
          </MenuItem>
          <Button icon={X} label={`Forget ${search}`} onClick={() => toggleSaved(search)} />
        </div>
      ))}
      {recent.length > 0 && (
        <div class="kept-search">
          <h2 class="caption">Recent</h2>
          <Button icon={X} label="Forget recent searches" onClick={() => (recentSearches.value = [])} />
        </div>
      )}
      {recent.map((search) => (
        <MenuItem key={search} icon={Clock} onClick={() => runQuery(search)}>
          {search}
        </MenuItem>
      ))}
    </>
  );
}

export function SavedSearches(): VNode {
  return (
    <Popover icon={Bookmark} label="Saved and recent searches" width={340}>
      <Searches />
    </Popover>
  );
}
