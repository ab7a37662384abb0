import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Note } from '../../library/types/onceover.ts';
import { lazy } from '../kit/lazy.tsx';
import { selectedRange } from '../preview/selected-range.ts';
import { selected } from '../search/selection.ts';
import { toast } from '../state/messages.ts';
import { NoteDialog } from './NoteDialog.tsx';
import { TagDialog } from './TagDialog.tsx';
import { currentTarget, fileTarget, pickedTarget, searchTarget } from './target.ts';

const ProduceDialog = lazy(async () => (await import('./ProduceDialog.tsx')).ProduceDialog);

const shown = signal<VNode | null>(null);
const close = (): void => void (shown.value = null);

export const ReviewDialogs = (): VNode | null => shown.value;

/** Without a path, for the ticked hits or else the one in the preview. */
export function askForTags(path?: string): void {
  const target = path ? fileTarget(path) : currentTarget();
  if (target) shown.value = <TagDialog target={target} onClose={close} />;
}

/** On the passage that is selected in the preview, or else on its file. */
export function askForNote(path = selected.peek(), range = selectedRange()): void {
  if (path) shown.value = <NoteDialog path={path} range={range} onClose={close} />;
}

export function askToEditNote(path: string, note: Note): void {
  shown.value = <NoteDialog path={path} note={note} onClose={close} />;
}

export function askForProduction(): void {
  const target = pickedTarget() ?? searchTarget();
  if (target) shown.value = <ProduceDialog target={target} onClose={close} />;
  else toast('This search has no hits to produce.', 'info');
}
