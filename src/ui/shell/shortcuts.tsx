import type { VNode } from 'preact';
import { Dialog } from '../kit/Dialog.tsx';
import { isShortcut } from '../kit/keys.ts';
import { focusArea, showingShortcuts } from '../state/layout.ts';

const SHORTCUTS: Array<[keys: string[], meaning: string]> = [
  [['/'], 'Go to the search box'],
  [['→'], 'Take the first completion, at the end of the search box'],
  [['↓', '↑'], 'Move through the hits'],
  [['Home', 'End'], 'First or last hit'],
  [['Enter'], 'From a hit, go into its preview; there, go to the next match'],
  [['n', 'p'], 'Next or previous match in the preview'],
  [['f'], 'Give the preview the full window, and back'],
  [['s'], 'Select the sentence of the match; Shift with an arrow changes the selection'],
  [['c'], 'Copy the selected text with its source'],
  [['Space'], 'Select a hit; Shift with an arrow or a click selects several, and Ctrl+A all'],
  [['t'], 'Tag the selected hits, or the one in the preview'],
  [['1', '…', '9'], 'Give that tag and move on; with Shift, give it or take it off, and stay'],
  [['a'], 'Add a note to the file, or to the selected passage'],
  [['u'], 'Undo the last tag or note'],
  [['Esc'], 'Back from the preview to the hits, then to the search box; there, clear it'],
  [['?'], 'Show this list'],
];

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (!isShortcut(event) || !['/', '?'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === '?') showingShortcuts.value = true;
    else {
      focusArea('query');
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
    }
  });
}

export function Shortcuts(): VNode | null {
  if (!showingShortcuts.value) return null;
  return (
    <Dialog title="Keyboard shortcuts" onClose={() => (showingShortcuts.value = false)}>
      <dl class="facts">
        {SHORTCUTS.map(([keys, meaning]) => (
          <>
            <dt class="row">
              {keys.map((key) => (
                <kbd>{key}</kbd>
              ))}
            </dt>
            <dd>{meaning}</dd>
          </>
        ))}
      </dl>
    </Dialog>
  );
}
