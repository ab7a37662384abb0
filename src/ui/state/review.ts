// What every view knows of the user's own work. The rest is in ui/review, and is loaded on first use.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { ReviewSize, TagInfo } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { oneAtATime } from '../kit/one-at-a-time.ts';
import { reviewRevision, revision } from './library.ts';
import { unmovedSearches } from './preferences.ts';
import { searchOfLine } from './search.ts';

export const tags = signal<TagInfo[]>([]);
const size = signal<ReviewSize | undefined>(undefined);
export const reviewInUse = computed(() => tags.value.length > 0 || Boolean(size.value?.files));

const stored = signal<string[]>([]);
/** Lines that `searchOfLine` reads. Each is its search's name in the library. */
export const savedSearches = computed(() => [...new Set([...stored.value, ...unmovedSearches.value])]);

export const saveSearch = (line: string): Promise<void> => api.saveSearch(line, searchOfLine(line));

const dropUnmoved = (line: string): void =>
  void (unmovedSearches.value = unmovedSearches.value.filter((other) => other !== line));

export function forgetSearch(line: string): Promise<void> {
  dropUnmoved(line);
  return api.saveSearch(line);
}

/** Each leaves localStorage only once the library has it. */
async function moveSearches(): Promise<void> {
  for (const line of unmovedSearches.value) {
    await saveSearch(line);
    stored.value = [...stored.value, line];
    dropUnmoved(line);
  }
}

const look = oneAtATime(async () => {
  const [list, amount, searches] = await Promise.all([api.tagList(), api.reviewSize(), api.savedSearches()]);
  batch(() => {
    if (JSON.stringify(list) !== JSON.stringify(tags.value)) tags.value = list;
    size.value = amount;
    stored.value = searches.map(([name]) => name);
  });
  await moveSearches();
});

export function followReview(): void {
  // The library tells of its own failures, and the next change tries again.
  effect(() => void (revision.value + reviewRevision.value > 0 && untracked(look).catch(() => {})));
}
