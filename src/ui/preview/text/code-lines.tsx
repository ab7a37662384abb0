import type { VNode } from 'preact';
import type { Span } from '../../../document/structure.ts';
import { piece, standIn, type Passage } from '../marking.tsx';

/** Source as the file has it, escapes included. A line's number is no text, so it is not copied with it. */
export function codeLines(
  passage: Passage,
  spans: readonly Span[],
  first?: { number: number; starts: boolean },
): VNode {
  const { start, text } = passage;
  const end = start + text.length;
  const near = spans.filter(
    (span) =>
      (span.kind === 'escape' || span.kind === 'wrap') &&
      span.start < end &&
      Math.max(span.end, span.start + 1) > start,
  );
  const lines: VNode[] = [];
  let { number = 0, starts = false } = first ?? {};
  const width = String(number + text.split('\n').length).length;
  for (let at = start, next = 0; at < end;) {
    const lineEnd = start + (text.indexOf('\n', at - start) + 1 || text.length);
    const pieces: VNode[] = [];
    let wraps = false;
    for (; near[next]?.start < lineEnd; next++) {
      const span = near[next];
      if ((wraps = span.kind === 'wrap')) continue;
      if (span.start > at) pieces.push(piece(passage, at, span.start));
      if (span.start >= start) pieces.push(standIn(passage, span.start, span.end, span.detail));
      at = span.end;
    }
    if (at < lineEnd) pieces.push(piece(passage, at, lineEnd));
    lines.push(
      <div class="code-line" data-line={starts ? String(number).padStart(width) : undefined}>
        {pieces}
      </div>,
    );
    starts = first !== undefined && !wraps;
    if (starts) number++;
    at = lineEnd;
  }
  return <div style={{ '--number-width': width }}>{lines}</div>;
}
