// What every view of a text has in common. Each piece of the text is drawn in an element whose `data-at` is its offset
// in `text(path)`. One that also has `data-end` shows something else in that range's stead, and counts as a whole.
import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import type { Range } from '../../search/types.ts';

/** A range to show besides the matches, such as the quote of a note. It is drawn as `[data-extra="id"]`. */
export interface ExtraMark {
  id: string;
  start: number;
  end: number;
  title?: string;
}

/** Set this to mark ranges in the preview of a file. */
export const extraMarks = signal<{ path: string; marks: readonly ExtraMark[] } | undefined>(undefined);

const NO_EXTRAS: readonly ExtraMark[] = [];

/** A component that calls this is drawn again when they change. */
export const extrasOf = (path: string): readonly ExtraMark[] =>
  extraMarks.value?.path === path ? extraMarks.value.marks : NO_EXTRAS;

export interface Marking {
  /** Ascending, without overlaps. */
  matches: readonly Range[];
  /** The start of the match, or of the extra, that stands out. */
  current?: number;
  extras: readonly ExtraMark[];
}

/** Some of a text, with its marks. */
export interface Passage extends Marking {
  start: number;
  text: string;
}

/** A range that is marked in one way throughout. */
export interface Segment {
  start: number;
  end: number;
  match?: 'current' | 'other';
  extra?: ExtraMark;
}

export function segmentsOf({ matches, current, extras }: Marking, from: number, to: number): Segment[] {
  let next = 0;
  for (let high = matches.length; next < high;) {
    const middle = (next + high) >>> 1;
    if (matches[middle][1] <= from) next = middle + 1;
    else high = middle;
  }
  const near = extras.filter(({ start, end }) => start < to && end > from);
  const segments: Segment[] = [];
  for (let start = from; start < to;) {
    while (matches[next]?.[1] <= start) next++;
    const [matchStart, matchEnd] = matches[next] ?? [to, to];
    const edges = [matchStart, matchEnd, ...near.flatMap((extra) => [extra.start, extra.end])];
    const end = Math.min(to, ...edges.filter((edge) => edge > start));
    const around = near.filter((extra) => extra.start <= start && extra.end > start);
    const isCurrent = around.some((extra) => extra.start === current);
    const match = matchStart <= start ? (matchStart === current ? 'current' : 'other') : undefined;
    segments.push({ start, end, match: isCurrent ? 'current' : match, extra: around.at(-1) });
    start = end;
  }
  return segments;
}

export const isMarked = ({ match, extra }: Segment): boolean => Boolean(match ?? extra);

function drawn({ match, extra }: Omit<Segment, 'start' | 'end'>, text: string): ComponentChildren {
  const found = match ? <mark class={match === 'current' ? match : undefined}>{text}</mark> : text;
  return extra ? (
    <span data-extra={extra.id} title={extra.title}>
      {found}
    </span>
  ) : (
    found
  );
}

export const textIn = ({ start, text }: Passage, from: number, to: number): string =>
  text.slice(from - start, to - start);

/** A range of the passage, marked. */
export const piece = (passage: Passage, from: number, to: number): VNode => (
  <span data-at={from}>
    {segmentsOf(passage, from, to).map((segment) => drawn(segment, textIn(passage, segment.start, segment.end)))}
  </span>
);

/** `shown` in the stead of a range. It is marked if any of the range is. */
export function standIn(marking: Marking, from: number, to: number, shown: string): VNode {
  const segments = segmentsOf(marking, from, Math.max(to, from + 1));
  const [match, extra] = [segments.find((one) => one.match)?.match, segments.find((one) => one.extra)?.extra];
  return (
    <span data-at={from} data-end={to}>
      {drawn({ match, extra }, shown)}
    </span>
  );
}

/** Scrolls so that the mark is in view, unless it is well in view already. `above` is what lies between their windows. */
export function reveal(frame: HTMLElement, mark: Element | null | undefined, above = { top: 0, left: 0 }): void {
  if (!mark) return;
  const [box, view] = [mark.getBoundingClientRect(), frame.getBoundingClientRect()];
  const [top, left] = [above.top + box.top - view.top, above.left + box.left - view.left];
  if (top < 0 || top > frame.clientHeight * 0.85) frame.scrollTop += top - frame.clientHeight / 3;
  if (left < 0 || left + box.width > frame.clientWidth) frame.scrollLeft += left - frame.clientWidth / 3;
}
