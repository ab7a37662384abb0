import { Bookmark, BookmarkPlus, Clock, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../kit/Button.tsx';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { attempt, toast } from '../state/messages.ts';
import { recentSearches } from '../state/preferences.ts';
import { forgetSearch, savedSearches, saveSearch } from '../state/review.ts';
import { runSearch, search } from '../state/route.ts';
import { lineOf, nameOfSearch, searchOfLine } from '../state/search.ts';

const nameOf = (line: string): string => nameOfSearch(searchOfLine(line));

async function save(line: string): Promise<void> {
  await saveSearch(line);
  toast('Search saved');
}

function Searches(): VNode {
  const [saved, recent] = [savedSearches.value, recentSearches.value];
  const current = search.value.q.trim() && lineOf(search.value);
  return (
    <>
      {current && !saved.includes(current) && (
        <MenuItem icon={BookmarkPlus} onClick={() => attempt(() => save(current))}>
          Save this search
        </MenuItem>
      )}
      <h2 class="caption">Saved</h2>
      {saved.length === 0 && <p class="muted small">Search for something, then save it here.</p>}
      {saved.map((line) => (
        <div class="kept-search" key={line}>
          <MenuItem icon={Bookmark} onClick={() => runSearch(searchOfLine(line))}>
            {nameOf(line)}
          </MenuItem>
          <Button icon={X} label={`Forget ${nameOf(line)}`} onClick={() => attempt(() => forgetSearch(line))} />
        </div>
      ))}
      {recent.length > 0 && (
        <div class="kept-search">
          <h2 class="caption">Recent</h2>
          <Button icon={X} label="Forget recent searches" onClick={() => (recentSearches.value = [])} />
        </div>
      )}
      {recent.map((line) => (
        <MenuItem key={line} icon={Clock} onClick={() => runSearch(searchOfLine(line))}>
          {nameOf(line)}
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
