import { computed } from '@preact/signals';
import { asGrid, asTable } from '../state/preferences.ts';
import { results } from './results.ts';

export const hasPictures = computed(() => Boolean(results.value?.facets?.type.some(({ value }) => value === 'image')));

/** A grid without a picture would be all icons, so those hits are laid out as they were before it was chosen. */
export const hitLayout = computed(() =>
  asGrid.value.length > 0 && hasPictures.value ? 'grid' : asTable.value.length > 0 ? 'table' : 'list',
);
