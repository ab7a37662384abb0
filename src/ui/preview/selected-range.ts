import type { Range as TextRange } from '../../search/types.ts';

/** The offsets that a selection covers of one piece of text, as marking.tsx draws them. */
function coveredOf(piece: HTMLElement, selected: Range): TextRange | undefined {
  const inside = piece.ownerDocument.createRange();
  inside.selectNodeContents(piece);
  if (piece.contains(selected.endContainer)) inside.setEnd(selected.endContainer, selected.endOffset);
  const end = String(inside).length;
  if (piece.contains(selected.startContainer)) inside.setStart(selected.startContainer, selected.startOffset);
  const { length } = String(inside);
  if (length === 0) return undefined;
  const at = Number(piece.dataset.at);
  return piece.dataset.end ? [at, Number(piece.dataset.end)] : [at + end - length, at + end];
}

/**
 * What is selected in the preview, as offsets in `text(path)`; undefined if none of the file's text is. The layout of a
 * Word file is a frame, whose `selectionchange` and keys are passed on to the page. What stands around a page's text
 * is stored far from it, so it counts only when nothing else is selected.
 */
export function selectedRange(panel = document.querySelector('#preview .preview-panel')): TextRange | undefined {
  const framed = document.activeElement instanceof HTMLIFrameElement ? [0, 1] : [1, 0];
  const roots = [panel?.querySelector('iframe')?.contentDocument?.body, panel];
  for (const root of framed.map((n) => roots[n])) {
    const selection = root?.ownerDocument.getSelection();
    if (!root || !selection?.rangeCount) continue;
    const selected = selection.getRangeAt(0);
    const found: Partial<Record<'body' | 'aside', TextRange>> = {};
    for (const piece of root.querySelectorAll<HTMLElement>('[data-at]')) {
      const covered = selected.intersectsNode(piece) && coveredOf(piece, selected);
      if (!covered) continue;
      const kind = piece.closest('[data-aside]') ? 'aside' : 'body';
      const [start, end] = found[kind] ?? covered;
      found[kind] = [Math.min(start, covered[0]), Math.max(end, covered[1])];
    }
    if (found.body ?? found.aside) return found.body ?? found.aside;
  }
  return undefined;
}
