// The keys and clicks that tick hits.
import { withReview } from '../review/slots.tsx';
import { pick, picked } from './picked.ts';
import { hitAt, type Results } from './results.ts';

/** The row that was last ticked, from which Shift and a click reach. */
let anchor = -1;

function toggle(shown: Results, index: number): void {
  const hit = hitAt(shown, index);
  anchor = index;
  if (hit) void withReview((review) => review.togglePicked(shown, hit));
}

/** `step` is how far the key moves, if it does. True if the key has no other use. */
export function pickByKey(event: KeyboardEvent, shown: Results, at: number, step?: number): boolean {
  const { key, shiftKey } = event;
  if (event.ctrlKey || event.metaKey) {
    if (key === 'a') void withReview(() => pick('all'));
    return key === 'a';
  }
  if (key === ' ') toggle(shown, at);
  else if (key === 'Escape' && picked.value) pick();
  else {
    if (shiftKey && step && at >= 0) void withReview((review) => review.pickRange(shown, at, at + step));
    return false;
  }
  return true;
}

export function pickByClick(event: MouseEvent, shown: Results, index: number, active: number): void {
  const onTick = event.target instanceof Element && event.target.matches('.tick');
  if (!(onTick || event.shiftKey || event.ctrlKey || event.metaKey)) return;
  event.stopPropagation();
  const from = picked.value ? anchor : active;
  if (!event.shiftKey || from < 0) return toggle(shown, index);
  getSelection()?.removeAllRanges();
  anchor = index;
  void withReview((review) => review.pickRange(shown, from, index));
}
