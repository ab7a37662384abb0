import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { HitList, type RowLook } from '../search/HitList.tsx';
import type { Results } from '../search/results.ts';
import { Tile } from './Tile.tsx';
import './thumbnails.css';

const LEAST_WIDTH = 156;
const HEIGHT = 180;

/** The list of hits, with its keys and its selection, drawn as tiles. */
export function HitGrid({ shown }: { shown: Results }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [across, setAcross] = useState<number>();
  useLayoutEffect(() => {
    const element = frame.current!;
    const fit = (): void => setAcross(Math.max(1, Math.floor(element.clientWidth / LEAST_WIDTH)));
    const observer = new ResizeObserver(fit);
    observer.observe(element);
    fit();
    return () => observer.disconnect();
  }, []);
  const look = useMemo<RowLook>(() => ({ Hit: Tile, height: HEIGHT, across }), [across]);
  return (
    <div class="hit-grid" ref={frame} style={{ '--across': across, '--tile-height': `${HEIGHT}px` }}>
      {across && <HitList shown={shown} look={look} />}
    </div>
  );
}
