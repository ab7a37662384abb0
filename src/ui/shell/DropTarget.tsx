import { FolderDown } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { addDropped } from '../folders/drop.ts';

/** `dragover` repeats at least this often, and no event reliably tells that a drag has gone. */
const DRAG_GONE_MS = 600;

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Takes a folder dropped anywhere, unless a drop zone on the way has stopped the event. */
export function DropTarget(): VNode | null {
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(() => {
    let gone: ReturnType<typeof setTimeout>;
    const listening = new AbortController();
    const { signal } = listening;
    const onDragOver = (event: DragEvent): void => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      setDragging(true);
      clearTimeout(gone);
      gone = setTimeout(() => setDragging(false), DRAG_GONE_MS);
    };
    const onDrop = (event: DragEvent): void => {
      if (!carriesFiles(event) || !event.dataTransfer) return;
      event.preventDefault();
      addDropped(event.dataTransfer);
    };
    // The page is redrawn during a drag. A drop on an element that has just appeared counts only if `dragenter` was
    // accepted, and one on an element that has just been removed reaches no listener but its own.
    const onDropAstray = (event: Event): void => {
      if (!(event.currentTarget as Node).isConnected) onDrop(event as DragEvent);
    };
    const onDragEnter = (event: DragEvent): void => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      event.target?.addEventListener('drop', onDropAstray, { signal });
    };
    addEventListener('dragenter', onDragEnter, { signal });
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('drop', onDrop, { signal });
    addEventListener('drop', () => setDragging(false), { signal, capture: true });
    return () => listening.abort();
  }, []);
  if (!dragging) return null;
  return (
    <div class="drop-veil" aria-hidden>
      <p>
        <FolderDown size={22} /> Drop a folder to search it
      </p>
    </div>
  );
}
