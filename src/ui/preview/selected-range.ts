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
 * Word file is a frame, whose `selectionchange` and keys are passed on to the page.
 */
export function selectedRange(): TextRange | undefined {
  const panel = document.querySelector('#preview .preview-panel');
  const framed = document.activeElement instanceof HTMLIFrameElement ? [0, 1] : [1, 0];
  const roots = [panel?.querySelector('iframe')?.contentDocument?.body, panel];
  for (const root of framed.map((n) => roots[n])) {
    const selection = root?.ownerDocument.getSelection();
    if (!root || !selection?.rangeCount) continue;
    const selected = selection.getRangeAt(0);
    let found: TextRange | undefined;
    for (const piece of root.querySelectorAll<HTMLElement>('[data-at]')) {
      const covered = selected.intersectsNode(piece) && coveredOf(piece, selected);
      if (covered) found = found ? [Math.min(found[0], covered[0]), Math.max(found[1], covered[1])] : covered;
    }
    if (found) return found;
  }
  return undefined;
}
