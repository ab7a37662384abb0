import { api } from '../api.ts';
import { selectedRange } from '../preview/selected-range.ts';
import type { SelectedPassage } from './actions.ts';

export const previewPanel = (): HTMLElement | null => document.querySelector('#preview .preview-panel');

/** The layout of a Word file is in a frame, which has a selection of its own. */
export function liveSelection(): { selection: Selection; frame?: HTMLIFrameElement } | undefined {
  const frame = previewPanel()?.querySelector('iframe');
  const framed = frame?.contentDocument?.getSelection();
  if (frame && framed && !framed.isCollapsed) return { selection: framed, frame };
  const selection = getSelection();
  return selection && !selection.isCollapsed ? { selection } : undefined;
}

/** In a conversation, the text is that of the message in which the selection began. */
export async function selectedPassage(previewed: string): Promise<SelectedPassage | undefined> {
  const { selection, frame } = liveSelection() ?? {};
  const message = selection?.anchorNode?.parentElement?.closest<HTMLElement>('[data-text-of]') ?? undefined;
  const range = selection && selectedRange(message);
  if (!range) return undefined;
  const [path, shown] = [message?.dataset.textOf ?? previewed, String(selection)];
  const { text, first, last } = await api.quote(path, ...range);
  if (!text) return undefined;
  const opening = await api.excerpt(path, range[0], range[1] - text.length + 1);
  const start = range[0] + opening.text.search(/\S/);
  return { path, start, end: start + text.length, text, shown, first, last, isLaidOut: frame !== undefined };
}
