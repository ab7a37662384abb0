// The only part of this folder in the first script. It loads the rest once the library has a tag, or one is wanted.
import { effect, signal } from '@preact/signals';
import type { ComponentType, VNode } from 'preact';
import { isShortcut } from '../kit/keys.ts';
import { attempt } from '../state/messages.ts';
import { reviewInUse } from '../state/review.ts';
import { view } from '../state/route.ts';
import type * as Parts from './parts.ts';

const parts = signal<typeof Parts | undefined>(undefined);

/** Calls keep their order, also while it loads. */
export const withReview = (use: (loaded: typeof Parts) => unknown): Promise<void> =>
  attempt(async () => use(parts.peek() ?? (parts.value = await (loading ??= import('./parts.ts')))));
let loading: Promise<typeof Parts> | undefined;

function slot<Props extends object>(choose: (loaded: typeof Parts) => ComponentType<Props>) {
  return function Slot(props: Props): VNode | null {
    const Filling = parts.value && choose(parts.value);
    return Filling ? <Filling {...props} /> : null;
  };
}

export const RowTags = slot((loaded) => loaded.RowTags);
export const TagFilter = slot((loaded) => loaded.TagFilter);
export const PickedBar = slot((loaded) => loaded.PickedBar);
export const FileReview = slot((loaded) => loaded.FileReview);
export const ReviewDialogs = slot((loaded) => loaded.ReviewDialogs);

function onKeyDown(event: KeyboardEvent): void {
  const { key, code, shiftKey } = event;
  const undoes = (event.ctrlKey || event.metaKey) && !shiftKey && key === 'z';
  if (view.value !== 'search' || !isShortcut(event, undoes) || (event.repeat && !undoes)) return;
  const shifted = shiftKey && /^Digit[1-9]$/.test(code);
  if (undoes || key === 'u') void withReview((loaded) => loaded.undo());
  else if (key === 't') void withReview((loaded) => loaded.askForTags());
  else if (key === 'a') void withReview((loaded) => loaded.askForNote());
  else if (/^[1-9]$/.test(key)) void withReview((loaded) => loaded.tagAndMoveOn(Number(key)));
  else if (shifted) void withReview((loaded) => loaded.toggleNumbered(Number(code.at(-1))));
  else return;
  event.preventDefault();
}

export function offerReview(): void {
  effect(() => void (reviewInUse.value && withReview(() => {})));
  addEventListener('keydown', onKeyDown);
}
