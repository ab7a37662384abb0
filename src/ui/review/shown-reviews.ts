// The tags of the files on show. A change shows here before the library has stored it.
import { effect, signal, untracked } from '@preact/signals';
import type { FileReview, TagChange } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { oneAtATime } from '../kit/one-at-a-time.ts';
import { results } from '../search/results.ts';
import { selected } from '../search/selection.ts';
import { reviewRevision, revision } from '../state/library.ts';

export const reviews = signal<ReadonlyMap<string, FileReview>>(new Map());

const writes = { begun: 0, ended: 0 };

function pathsOnShow(): string[] {
  const hits = [...(results.value?.pages.values() ?? [])].flat();
  return [selected.value, ...hits.map(({ path }) => path)].filter(Boolean);
}

const load = oneAtATime(async () => {
  const { ended } = writes;
  const found = await api.reviewOf(pathsOnShow());
  // An answer from before a write would take its tag off the screen again.
  if (writes.begun === ended) reviews.value = new Map(found.map((one) => [one.path, one]));
});
/** The search beside it tells of a library that cannot be read. */
const reload = (): void => void load().catch(() => {});

effect(() => {
  void [results.value, selected.value, revision.value, reviewRevision.value];
  untracked(reload);
});

/** If `write` fails, the screen goes back to what is stored. */
export async function showingAtOnce(paths: string[], change: TagChange, write: () => Promise<unknown>): Promise<void> {
  const { add = [], remove = [] } = change;
  const next = new Map(reviews.peek());
  for (const path of paths) {
    const before = next.get(path) ?? { path, tags: [], notes: [], changed: false };
    next.set(path, { ...before, tags: [...new Set([...before.tags.filter((tag) => !remove.includes(tag)), ...add])] });
  }
  reviews.value = next;
  writes.begun++;
  try {
    await write();
  } finally {
    writes.ended++;
    reload();
  }
}
