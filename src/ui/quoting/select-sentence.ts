// The keyboard's way into a selection, which Shift and the arrow keys can then change.
import { api } from '../api.ts';
import { previewPanel } from './selected-passage.ts';

/** In code units, on either side. */
const REACH = 400;

const startOf = (piece: HTMLElement): number => Number(piece.dataset.at);
const endOf = (piece: HTMLElement): number => Number(piece.dataset.end ?? startOf(piece) + piece.textContent.length);

function pointIn(piece: HTMLElement, offset: number, isEnd: boolean): [Node, number] {
  const walker = piece.ownerDocument.createTreeWalker(piece, NodeFilter.SHOW_TEXT);
  let left = piece.dataset.end ? (isEnd ? piece.textContent.length : 0) : Math.max(0, offset - startOf(piece));
  let node: Text | undefined;
  while (walker.nextNode()) {
    node = walker.currentNode as Text;
    if (left <= node.length) return [node, left];
    left -= node.length;
  }
  return node ? [node, node.length] : [piece, 0];
}

/** Selects the sentence or cell of the match, if that is in view, or else the first in view. */
export async function selectSentence(path: string, match: number | undefined, isPaged: boolean): Promise<void> {
  const panel = previewPanel();
  if (!panel) return;
  const frame = panel.querySelector('iframe');
  const root = frame?.contentDocument?.body ?? panel;
  const [view, above] = [panel.getBoundingClientRect(), frame?.getBoundingClientRect().top ?? 0];
  const inView = (piece: HTMLElement): boolean => {
    const { top, bottom } = piece.getBoundingClientRect();
    return top < bottom && above + bottom > view.top && above + top < view.bottom;
  };
  const pieces = [...root.querySelectorAll<HTMLElement>('[data-at]')].filter(
    (piece) => (piece.closest<HTMLElement>('[data-text-of]')?.dataset.textOf ?? path) === path,
  );
  const holdsMatch = (piece: HTMLElement): boolean => startOf(piece) <= (match ?? -1) && endOf(piece) > (match ?? -1);
  const matched = pieces.filter(holdsMatch).findLast(inView);
  const anchor = matched ?? pieces.find(inView);
  if (!anchor) return;
  // A grid draws a cell twice, in its place and in the bar above.
  if (panel.querySelector('td[data-column]')) return getSelection()?.selectAllChildren(anchor.parentElement!);
  const at = (matched && match) ?? startOf(anchor);

  const from = Math.max(0, at - REACH);
  const { text, places } = await api.excerpt(path, from, at + REACH);
  const flowing = (isPaged ? text.replace(/(?<=\S)\n(?=\S)/g, ' ') : text).replaceAll('\t', '\n');
  const sentence = new Intl.Segmenter(undefined, { granularity: 'sentence' }).segment(flowing).containing(at - from);
  if (!sentence) return;
  const edges = places.map(([offset]) => offset);
  const start = Math.max(from + sentence.index, ...edges.filter((edge) => edge <= at));
  const end = Math.min(from + sentence.index + sentence.segment.trimEnd().length, ...edges.filter((edge) => edge > at));
  const covered = pieces.filter((piece) => startOf(piece) < end && endOf(piece) > start);
  if (covered.length === 0) return;
  if (frame) frame.focus({ preventScroll: true });
  root.ownerDocument
    .getSelection()
    ?.setBaseAndExtent(...pointIn(covered[0], start, false), ...pointIn(covered.at(-1)!, end, true));
}
