import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Match } from '../../search/types.ts';
import { Button } from '../kit/Button.tsx';
import { isShortcut } from '../kit/keys.ts';
import { selectedRange } from '../preview/selected-range.ts';
import { announcement, attempt } from '../state/messages.ts';
import { PASSAGE_ACTIONS, type PassageAction } from './actions.ts';
import { selectSentence } from './select-sentence.ts';
import { liveSelection, previewPanel, selectedPassage } from './selected-passage.ts';
import './quoting.css';

/** The menu waits until the selection has stood still for so long. */
const SETTLE_MS = 200;
const MARGIN = 10;

const hasSelection = (): boolean => Boolean(liveSelection() && selectedRange());

/** Below the selection's end, and inside the preview. */
function place(menu: HTMLElement | null): void {
  const [live, view] = [liveSelection(), previewPanel()?.getBoundingClientRect()];
  const end = live && [...live.selection.getRangeAt(0).getClientRects()].findLast(({ width }) => width > 1);
  if (!menu || !view || !end) return;
  const outer = live.frame?.getBoundingClientRect() ?? { left: 0, top: 0 };
  const [width, height] = [menu.offsetWidth, menu.offsetHeight];
  const fitsBelow = outer.top + end.bottom + height + 2 * MARGIN < view.bottom;
  const top = outer.top + (fitsBelow ? end.bottom + MARGIN : end.top - height - MARGIN);
  const within = (low: number, wanted: number, high: number): string =>
    `${Math.max(low + MARGIN, Math.min(wanted, high - MARGIN))}px`;
  menu.style.left = within(view.left, outer.left + end.right - width / 2, view.right - width);
  menu.style.top = within(view.top, top, view.bottom - height);
}

/** Offers what can be done with the text that is selected in the preview, in whichever view. */
export function SelectionMenu({ path, current }: { path: string; current: Match | undefined }): VNode | null {
  const menu = useRef<HTMLDivElement>(null);
  const [shown, setShown] = useState(false);
  const run = (action: PassageAction): Promise<void> =>
    attempt(async () => {
      const passage = await selectedPassage(path);
      if (passage) await action.run(passage);
    });

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function onChange(): void {
      setShown(false);
      clearTimeout(timer);
      timer = setTimeout(() => signal.aborted || setShown(hasSelection()), SETTLE_MS);
    }
    document.addEventListener('selectionchange', onChange, { signal });
    for (const type of ['scroll', 'resize'])
      addEventListener(type, () => menu.current && place(menu.current), { signal, capture: true });
    onChange();
    return () => stop.abort();
  }, []);

  // A view that goes takes its selection along, and the browser tells nobody.
  useEffect(() => void (shown && !hasSelection() && setShown(false)));

  useLayoutEffect(() => {
    if (!shown) return;
    place(menu.current);
    announcement.value = `Selected. ${PASSAGE_ACTIONS.map(({ key, label }) => `${key}: ${label}.`).join(' ')}`;
  }, [shown]);

  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!isShortcut(event)) return;
      const action = PASSAGE_ACTIONS.find(({ key }) => key === event.key);
      const isPaged = Boolean(previewPanel()?.querySelector('.viewer') ?? current?.page);
      if (event.key === 's') void attempt(() => selectSentence(path, current?.start, isPaged));
      else if (action && hasSelection()) void run(action);
      else if (event.key === 'Escape' && hasSelection()) liveSelection()?.selection.removeAllRanges();
      else return;
      event.preventDefault();
    }
    // Before the preview's own keys.
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  });

  if (!shown) return null;
  return (
    <div
      ref={menu}
      class="selection-menu"
      role="group"
      aria-label="Selected text"
      onMouseDown={(event) => event.preventDefault()}
    >
      {PASSAGE_ACTIONS.map((action) => (
        <Button variant="quiet" icon={action.icon} aria-keyshortcuts={action.key} onClick={() => run(action)}>
          {action.label}
          <kbd aria-hidden>{action.key}</kbd>
        </Button>
      ))}
    </div>
  );
}
