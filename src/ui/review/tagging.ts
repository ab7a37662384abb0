import { signal } from '@preact/signals';
import type { Reach, TagChange } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { announcement } from '../state/messages.ts';
import { askToKeep } from './exchange.ts';
import { showingAtOnce } from './shown-reviews.ts';
import type { Target } from './target.ts';

/** Holds for every way of tagging, until the page is closed. */
export const reach = signal<Reach>({});

export const describeReach = ({ family, copies }: Reach): string =>
  family || copies ? `with ${[family && 'families', copies && 'copies'].filter(Boolean).join(' and ')}` : '';

export async function changeTags(target: Target, change: TagChange): Promise<void> {
  const { family, copies } = reach.peek();
  if ('paths' in target)
    await showingAtOnce(target.paths, change, () => api.tag(target.paths, change, { family, copies }));
  else {
    const { query, options } = target.request;
    await api.tagHits(query, change, { ...options, family: options.family || family, copies });
  }
  const { add = [], remove = [] } = change;
  announcement.value = add.length ? `Tagged ${target.name}: ${add.join()}` : `Took ${remove.join()} off ${target.name}`;
  if (add.length > 0) void askToKeep();
}
