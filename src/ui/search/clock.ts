// Which time the list, its order, the date filter and its chart go by.
import { computed } from '@preact/signals';
import { navigate, search } from '../state/route.ts';
import { filtered, filterOf } from './query-text.ts';

export type Clock = 'when' | 'modified';

export const CLOCKS: Record<Clock, { name: string; facet: string }> = {
  when: { name: 'Sent or written', facet: 'whenMonth' },
  modified: { name: 'File’s time', facet: 'month' },
};

export const clock = computed<Clock>(() => (search.value.fileTimes ? 'modified' : 'when'));

/** A date filter moves along. */
export function setClock(before: Clock, chosen: Clock): void {
  const range = filterOf(search.value.q, before, search.value.legal);
  const moved = range === undefined ? search.value : filtered(filtered(search.value, before), chosen, range);
  navigate({ ...moved, fileTimes: chosen === 'modified' });
}
