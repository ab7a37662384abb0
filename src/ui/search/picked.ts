// The hits that are ticked, to be tagged or produced together. The one in the preview is in selection.ts.
import { computed, signal } from '@preact/signals';
import type { Hit } from '../../fields/hits.ts';
import { request, type SearchRequest } from './results.ts';

/** By path, or every hit of the search. */
export type Picked = ReadonlyMap<string, Hit> | 'all';

const made = signal<{ request: SearchRequest; hits: Picked } | undefined>(undefined);

/** Another search starts with none. */
export const picked = computed(() => (made.value?.request === request.value ? made.value.hits : undefined));

export function pick(hits?: Picked): void {
  made.value = hits === 'all' || hits?.size ? { request: request.value, hits } : undefined;
}

export const isPicked = (path: string): boolean => picked.value === 'all' || Boolean(picked.value?.has(path));
