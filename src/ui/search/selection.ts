import { batch, computed, effect, signal } from '@preact/signals';
import type { Hit } from '../../fields/hits.ts';
import type { Snippet } from '../../search/types.ts';
import { sideBySide } from '../state/layout.ts';
import { noteSearch } from '../state/preferences.ts';
import { navigate, route } from '../state/route.ts';
import { hitAt, request, results, type SearchRequest } from './results.ts';

/** The best hit is previewed once the typing has paused for this long. */
const PREVIEW_DELAY_MS = 300;

/** The path that the user chose, or else the best hit's. Empty when there is neither. */
export const selected = signal('');
/** Where in which file's text the preview opens. With an `end`, at that passage and not at the next match. */
export const landing = signal<{ path: string; offset: number; end?: number } | undefined>(undefined);

const chosen = computed(() => route.value.file);
/** On a narrow screen the preview covers the hits, so it waits to be asked for. */
export const previewed = computed(() => (sideBySide.value ? selected.value : chosen.value));

const pointedBy = signal<SearchRequest | undefined>(undefined);
/** What the preview marks. While someone types, the last best hit keeps its marks until the next takes its place. */
export const previewedFor = computed(() => (chosen.value ? results.value?.request : pointedBy.value));

function point(hit: Hit | undefined, snippet: Snippet | undefined = hit?.snippets[0]): void {
  batch(() => {
    selected.value = hit?.path ?? '';
    pointedBy.value = results.peek()?.request;
    landing.value = hit && snippet && { path: hit.path, offset: snippet.offset + (snippet.marks[0]?.[0] ?? 0) };
  });
}

/** Moves the selection, as an arrow key does: no step for Back. */
export function select(hit: Hit): void {
  point(hit);
  if (sideBySide.value) navigate({ file: hit.path }, 'replace');
}

/** The row to bring into view. */
export const revealed = signal<{ index: number } | undefined>(undefined);

/** Moves the selection from outside the list. A preview that covers the list goes along. */
export function reveal(hit: Hit, index: number): void {
  batch(() => {
    select(hit);
    if (chosen.value) navigate({ file: hit.path }, 'replace');
    revealed.value = { index };
  });
}

export function open(hit: Hit, snippet?: Snippet): void {
  point(hit, snippet);
  navigate({ file: hit.path });
  noteSearch(route.value);
}

export function closePreview(): void {
  navigate({ file: '' });
}

export function followResults(): void {
  // Neither changes when a scan refreshes the hits, so the selection stays where it is.
  const answered = computed(() => results.value?.request === request.value && request.value);
  const hasHits = computed(() => Boolean(results.value?.total));
  effect(() => {
    if (chosen.value) selected.value = chosen.value;
    if (chosen.value && answered.value) pointedBy.value = answered.value;
    if (chosen.value || !answered.value) return;
    const shown = results.peek();
    if (!shown || !hasHits.value || !shown.request.query.trim()) return point(undefined);
    if (!sideBySide.value) return;
    const timer = setTimeout(() => point(hitAt(shown, 0)), shown.request.search.typing ? PREVIEW_DELAY_MS : 0);
    return () => clearTimeout(timer);
  });
}
