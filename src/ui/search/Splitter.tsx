import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import './splitter.css';

/** In pixels, as in search.css. */
const LEAST_HITS = 300;
const LEAST_PREVIEW = 360;
const STEPS: Record<string, number> = { ArrowLeft: -32, ArrowRight: 32, Home: -Infinity, End: Infinity };

/** Stands between the hits and the preview. `width` is that of the hits; empty for the usual one. */
export function Splitter({ width }: { width: Signal<string[]> }): VNode {
  const bar = useRef<HTMLDivElement>(null);
  const [percent, setPercent] = useState(50);
  const panes = (): Element[] => [bar.current!.previousElementSibling!, bar.current!.nextElementSibling!];
  const boxes = (): DOMRect[] => panes().map((pane) => pane.getBoundingClientRect());

  function resize(wanted: number): void {
    const [hits, preview] = boxes();
    const most = hits.width + preview.width - LEAST_PREVIEW;
    width.value = [String(Math.round(Math.max(LEAST_HITS, Math.min(wanted, most))))];
  }

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      const [hits, preview] = boxes();
      setPercent(Math.round((100 * hits.width) / (hits.width + preview.width)));
    });
    for (const pane of panes()) observer.observe(pane);
    return () => observer.disconnect();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.metaKey) return;
    if (event.key in STEPS) resize(boxes()[0].width + STEPS[event.key]);
    else if (event.key === 'Enter') width.value = [];
    else return;
    event.preventDefault();
  }

  function onPointerMove({ pointerId, clientX }: PointerEvent): void {
    if (bar.current?.hasPointerCapture(pointerId)) resize(clientX - boxes()[0].left);
  }

  return (
    <div
      ref={bar}
      class="splitter"
      role="separator"
      aria-orientation="vertical"
      aria-label="Width of the hits"
      aria-valuenow={percent}
      title="Drag to resize, or double-click for the usual width"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerDown={({ button, pointerId }) => button === 0 && bar.current?.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onDblClick={() => (width.value = [])}
    />
  );
}
