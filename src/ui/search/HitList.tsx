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
const ROWS_A_PAGE = 8;
const GRID_ROWS_A_PAGE = 3;

/** How many hits each key moves by. */
function stepsOf(across: number | undefined): Partial<Record<string, number>> {
  const [row, page] = across ? [across, GRID_ROWS_A_PAGE * across] : [1, ROWS_A_PAGE];
  const steps = { ArrowDown: row, ArrowUp: -row, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
  return across ? { ...steps, ArrowRight: 1, ArrowLeft: -1 } : steps;
}

/** How hits are drawn, where not as the usual rows. */
export interface RowLook {
  Hit: (props: { hit: Hit }) => VNode;
  height: number;
  /** How many stand side by side, in a grid. They then have exactly that height. */
  across?: number;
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
  const across = look?.across ?? 1;
  const rowOf = (index: number): number => Math.floor(index / across);
  const list = useVirtualList(scroller, Math.ceil(count / across), rowHeight);
  const rows = list.getVirtualItems();
  const [first, last] = [
    (rows[0]?.index ?? 0) * across,
    Math.max(0, Math.min(count, ((rows.at(-1)?.index ?? 0) + 1) * across) - 1),
  ];
  const cells = rows.flatMap(({ index: row, size }) =>
    Array.from({ length: Math.min(across, count - row * across) }, (_, n) => ({ index: row * across + n, size })),
  );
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
    else list.scrollToIndex(rowOf(Math.min(topHit(), count - 1)), { align: 'start' });
  }, [shown.request, isCurrent, returns.value, across]);
  useEffect(() => showHits(shown, first, last), [shown.request, first, last]);
  useLayoutEffect(() => {
    const hit = heading === undefined ? undefined : hitAt(shown, heading);
    if (!hit) return;
    setHeading(undefined);
    select(hit);
  }, [heading, shown]);

  useSignalEffect(() => {
    if (!revealed.value) return;
    list.scrollToIndex(rowOf(revealed.value.index));
    revealed.value = undefined;
  });

  function goTo(index: number): void {
    const within = Math.max(0, Math.min(count - 1, index));
    list.scrollToIndex(rowOf(within));
    setHeading(within);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = heading ?? active;
    const step = stepsOf(look?.across)[event.key];
    if (pickByKey(event, shown, from, step)) return event.preventDefault();
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const hit = hitAt(shown, active);
    if (event.key === 'Escape' || (event.key === 'ArrowUp' && rowOf(from) === 0)) focusArea('query');
    else if (step) goTo((from < 0 ? first - Math.min(across, Math.abs(step)) : from) + step);
    else if (event.key === 'Enter' && hit) {
      open(hit);
      focusArea('preview');
    } else return;
    event.preventDefault();
  }

  function onScroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    // One pixel on, since a row that was scrolled to may begin a fraction below the edge.
    if (isCurrent) noteTopHit(across * (list.getVirtualItemForOffset(currentTarget.scrollTop + 1)?.index ?? 0));
  }

  function onFocus(): void {
    if (active < 0 && scroller.current?.matches(':focus-visible')) goTo(across * (list.range?.startIndex ?? 0));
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
          {cells.map(({ index, size }) => {
            const hit = hitAt(shown, index);
            return (
              <div
                key={index}
                ref={look?.across ? undefined : list.measureElement}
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
                <Row hit={hit} due={rowOf(index - first) < rowsDue} height={size} look={look} />
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
