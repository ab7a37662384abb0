import { Maximize2, Minimize2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../kit/Button.tsx';
import { isShortcut } from '../kit/keys.ts';
import { focusArea, fullWindow } from '../state/layout.ts';
import './full-window.css';

function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'f' || !isShortcut(event)) return;
  event.preventDefault();
  fullWindow.value = !fullWindow.value;
  if (!document.activeElement?.closest('#preview')) focusArea('preview');
}

/** Gives the preview the whole window, for as long as there is one. */
export function FullWindowButton(): VNode {
  const isFull = fullWindow.value;
  useLayoutEffect(() => {
    const { classList } = document.documentElement;
    classList.toggle('full-window', isFull);
    return () => classList.remove('full-window');
  }, [isFull]);
  useLayoutEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => {
      removeEventListener('keydown', onKeyDown);
      // The next file's preview keeps the window.
      setTimeout(() => document.documentElement.matches('.full-window') || (fullWindow.value = false));
    };
  }, []);
  return (
    <Button
      icon={isFull ? Minimize2 : Maximize2}
      label={isFull ? 'Leave the full window' : 'Full window'}
      aria-keyshortcuts="f"
      onClick={() => (fullWindow.value = !isFull)}
    />
  );
}
