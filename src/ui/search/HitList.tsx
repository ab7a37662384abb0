import { useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Hit } from '../../fields/hits.ts';
import { focusArea } from '../state/layout.ts';
import { running } from '../state/library.ts';
import { noteTopHit, returns, topHit } from '../state/route.ts';
import { HitRow } from './HitRow.tsx';
import { isPicked, picked } from './picked.ts';
import { pickByClick, pickByKey } from './picking.ts';
import { hitAt, indexOfHit, request, showHits, type Results } from './results.ts';
import { open, revealed, select, selected } from './selection.ts';
import { useInstalments } from './useInstalments.ts';
import { useVirtualList } from './useVirtualList.ts';

/** Browsers cap an element's height, Firefox at about 17 million pixels. */
export const MOST_LISTED = 100_000;
const ROW_HEIGHT = { plain: 58, withSnippets: 102 };
const ROWS_AT_ONCE = 2;
const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
  End: Infinity,
  Home: -Infinity,
};

/** How hits are drawn, where not as the usual rows. */
export interface RowLook {
  Hit: (props: { hit: Hit }) => VNode;
  height: number;
}

/** Until it is `due`, a row keeps what it has. Scrolling draws only the rows that come into view. */
function Row({
  hit,
  due,
  height,
  look,
}: {
  hit: Hit | undefined;
  due: boolean;
  height: number;
  look?: RowLook;
}): VNode {
  const Drawn = look?.Hit ?? HitRow;
  const held = useRef<Hit | undefined>(undefined);
  if (due) held.current = hit;
  const drawn = useMemo(() => held.current && <Drawn hit={held.current} />, [held.current, Drawn]);
  return drawn ?? <div class="hit-placeholder" style={{ height: `${height}px` }} />;
}

export function HitList({ shown, look }: { shown: Results; look?: RowLook }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const count = Math.min(shown.total, MOST_LISTED);
  const rowHeight = look?.height ?? (shown.request.query.trim() ? ROW_HEIGHT.withSnippets : ROW_HEIGHT.plain);
  const list = useVirtualList(scroller, count, rowHeight);
  const rows = list.getVirtualItems();
  const [first, last] = [rows[0]?.index ?? 0, rows.at(-1)?.index ?? 0];
  // A scan makes the page wait for a core, so that a task takes several times as long.
  const rowsDue = ROWS_AT_ONCE * useInstalments(running.peek() && shown, rows.length / ROWS_AT_ONCE);
  const active = indexOfHit(shown, selected.value);
  /** The row that the keyboard has gone to, until its hit has arrived. */
  const [heading, setHeading] = useState<number>();

  const isCurrent = shown.request === request.value;
  useLayoutEffect(() => {
    if (!isCurrent) return;
    setHeading(undefined);
    if (topHit() === 0) list.scrollToOffset(0);
    else list.scrollToIndex(Math.min(topHit(), count - 1), { align: 'start' });
  }, [shown.request, isCurrent, returns.value]);
  useEffect(() => showHits(shown, first, last), [shown.request, first, last]);
  useLayoutEffect(() => {
    const hit = heading === undefined ? undefined : hitAt(shown, heading);
    if (!hit) return;
    setHeading(undefined);
    select(hit);
  }, [heading, shown]);

  useSignalEffect(() => {
    if (!revealed.value) return;
    list.scrollToIndex(revealed.value.index);
    revealed.value = undefined;
  });

  function goTo(index: number): void {
    const within = Math.max(0, Math.min(count - 1, index));
    list.scrollToIndex(within);
    setHeading(within);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = heading ?? active;
    if (pickByKey(event, shown, from, STEPS[event.key])) return event.preventDefault();
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const hit = hitAt(shown, active);
    if (event.key === 'Escape' || (event.key === 'ArrowUp' && from === 0)) focusArea('query');
    else if (event.key in STEPS) goTo((from < 0 ? first - 1 : from) + STEPS[event.key]);
    else if (event.key === 'Enter' && hit) {
      open(hit);
      focusArea('preview');
    } else return;
    event.preventDefault();
  }

  function onScroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    // One pixel on, since a row that was scrolled to may begin a fraction below the edge.
    if (isCurrent) noteTopHit(list.getVirtualItemForOffset(currentTarget.scrollTop + 1)?.index ?? 0);
  }

  function onFocus(): void {
    if (active < 0 && scroller.current?.matches(':focus-visible')) goTo(list.range?.startIndex ?? 0);
  }

  return (
    <div
      ref={scroller}
      id="hits"
      class={count > 0 ? 'hit-list' : 'hit-list vacant'}
      role="listbox"
      aria-label="Hits"
      aria-activedescendant={active >= first && active <= last ? `hit-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onFocus={onFocus}
      onScroll={onScroll}
    >
      <div style={{ height: `${list.getTotalSize()}px` }}>
        <div style={{ translate: `0 ${rows[0]?.start ?? 0}px` }}>
          {rows.map(({ index, size }) => {
            const hit = hitAt(shown, index);
            return (
              <div
                key={index}
                ref={list.measureElement}
                data-index={index}
                id={`hit-${index}`}
                role="option"
                aria-selected={index === active}
                aria-checked={picked.value && hit && isPicked(hit.path)}
                onClickCapture={(event) => pickByClick(event, shown, index, active)}
                aria-posinset={index + 1}
                aria-setsize={shown.total}
                aria-label={hit ? undefined : 'Loading'}
              >
                {hit && <span class="tick" title="Select" aria-hidden />}
                <Row hit={hit} due={index - first < rowsDue} height={size} look={look} />
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
