// Between words that are placed freely, a browser selects up to the start or end of the page. This takes the nearest.

/** A pixel above or below a word counts for so many beside it, so that a drag in the margin keeps to its line. */
const LINE_WEIGHT = 20;
const SCROLL_EVERY_MS = 40;

function distance({ left, top, right, bottom }: DOMRect, x: number, y: number): number {
  return Math.max(left - x, 0, x - right) + LINE_WEIGHT * Math.max(top - y, 0, y - bottom);
}

function nearest<T>(items: Iterable<T>, distanceOf: (item: T) => number): T | undefined {
  let [best, least] = [undefined as T | undefined, Infinity];
  for (const item of items) {
    const own = distanceOf(item);
    if (own < least) [best, least] = [item, own];
  }
  return best;
}

function caretAt(scroller: HTMLElement, x: number, y: number): [Node, number] | undefined {
  const away = (element: Element): number => distance(element.getBoundingClientRect(), x, y);
  const layer = nearest(scroller.querySelectorAll('.viewer-text:has([data-at])'), away);
  const text = nearest(layer?.querySelectorAll('[data-at]') ?? [], away)?.firstChild;
  if (!(text instanceof Text)) return undefined;
  const caret = document.createRange();
  const offset = nearest(Array(text.data.trimEnd().length + 1).keys(), (at) => {
    caret.setStart(text, at);
    caret.collapse(true);
    const box = caret.getClientRects().item(0);
    return box ? Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) : Infinity;
  });
  return [text, offset ?? 0];
}

/** For `mousedown` on the sheets. Double clicks, touch and the keyboard are left to the browser. */
export function dragSelection(down: MouseEvent, scroller: HTMLElement): void {
  const selection = getSelection();
  const start = down.button === 0 && down.detail === 1 && caretAt(scroller, down.clientX, down.clientY);
  if (!selection || !start) return;
  down.preventDefault();
  scroller.focus({ preventScroll: true });
  if (down.shiftKey && scroller.contains(selection.anchorNode)) selection.extend(...start);
  else selection.collapse(...start);

  let pointer = down;
  function follow(move = pointer): void {
    pointer = move;
    const caret = caretAt(scroller, move.clientX, move.clientY);
    if (caret) selection?.extend(...caret);
  }
  const timer = setInterval(() => {
    const { top, bottom } = scroller.getBoundingClientRect();
    const beyond = Math.min(0, pointer.clientY - top) + Math.max(0, pointer.clientY - bottom);
    if (beyond === 0) return;
    scroller.scrollBy(0, beyond);
    follow();
  }, SCROLL_EVERY_MS);
  const drag = new AbortController();
  drag.signal.onabort = () => clearInterval(timer);
  addEventListener('mousemove', follow, { signal: drag.signal });
  for (const end of ['mouseup', 'blur']) addEventListener(end, () => drag.abort(), { signal: drag.signal });
}

/** The pages on which the selection begins and ends. It would be lost with them. */
export function pagesOfSelection(): number[] {
  const selection = getSelection();
  return [selection?.anchorNode, selection?.focusNode].map((node) =>
    Number(node?.parentElement?.closest<HTMLElement>('.viewer-sheet')?.dataset.page),
  );
}
