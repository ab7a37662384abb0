import type { Span } from '../../../document/structure.ts';

/** A span, as far as it lies in the range that is drawn. */
export interface Block {
  span?: Span;
  start: number;
  end: number;
  children: Block[];
}

export function treeOf(spans: readonly Span[], start: number, end: number): Block {
  const root: Block = { start, end, children: [] };
  /** The blocks around the next span. One that lies outside the range is a hole. */
  const open: Array<Block | undefined> = [root];
  for (const span of spans) {
    if (span.start > end) break;
    const parent = open[span.depth];
    // An empty span on the seam of two ranges goes with the block that it ends, if any.
    const isInside =
      span.start === span.end
        ? span.start >= start && (span.start < end || parent?.span?.end === end)
        : span.start < end && span.end > start;
    const block = { span, start: Math.max(start, span.start), end: Math.min(end, span.end), children: [] };
    open[span.depth + 1] = parent && isInside ? block : undefined;
    if (isInside) parent?.children.push(block);
  }
  return root;
}

/** The children of a block, and a block without a span for each stretch of text between them. */
export function contentsOf({ start, end, children }: Block): Block[] {
  const contents: Block[] = [];
  let at = start;
  for (const child of children) {
    if (child.start > at) contents.push({ start: at, end: child.start, children: [] });
    contents.push(child);
    at = child.end;
  }
  if (at < end) contents.push({ start: at, end, children: [] });
  return contents;
}
