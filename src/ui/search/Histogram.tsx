import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { FacetCount } from '../../search/types.ts';
import { api } from '../api.ts';
import { plural } from '../kit/format.ts';
import { useAsync } from '../kit/useAsync.ts';
import { search } from '../state/route.ts';
import { requestOf } from '../state/search.ts';
import { type Clock, CLOCKS } from './clock.ts';
import { dateBins, dateChoices, dateRange } from './date-bins.ts';
import { filtered, filterOf } from './query-text.ts';
import { setFilter } from './set-filter.ts';

type Pointing = PointerEvent & { currentTarget: HTMLElement };

/** The months that the search has without its date filter. None if it has no such filter. */
async function unfilteredMonths(field: Clock): Promise<FacetCount[]> {
  if (filterOf(search.peek().q, field, search.peek().legal) === undefined) return [];
  const { query, options } = requestOf(filtered(search.peek(), field));
  const { facet } = CLOCKS[field];
  return (await api.search(query, { ...options, limit: 0, facets: [facet], channel: 'dates' })).facets?.[facet] ?? [];
}

/** Dates of the hits. Drag across the bars, or choose the ends from the two lists below them. */
export function Histogram({ months, field }: { months: FacetCount[]; field: Clock }): VNode | null {
  const bins = useMemo(() => dateBins(months), [months]);
  const [drag, setDrag] = useState<[from: number, to: number]>();
  const choices = dateChoices(bins, useAsync(() => unfilteredMonths(field), [months]).value ?? []);
  if (choices.length === 0) return null;
  const last = bins.length - 1;
  const before = Math.max(0, choices.indexOf(bins[0]));
  const [low, high] =
    bins.length === 0 ? [0, choices.length - 1] : (drag ?? [0, last]).map((bar) => before + bar).sort((a, b) => a - b);
  const tallest = Math.max(...bins.map(({ count, stray }) => (stray ? 1 : count)));
  const choose = (from: number, to: number): void => setFilter(field, dateRange(choices, from, to));
  const isDragged = (bar: number): boolean =>
    drag !== undefined && bar >= Math.min(...drag) && bar <= Math.max(...drag);

  function barAt({ currentTarget, clientX }: Pointing): number {
    const bars = [...currentTarget.children];
    return Math.max(
      0,
      bars.findLastIndex((bar) => bar.getBoundingClientRect().left <= clientX),
    );
  }

  function start(event: Pointing): void {
    if (event.button !== 0 || bins.length === 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag([barAt(event), barAt(event)]);
  }

  const end = (label: string, at: number, onChoice: (bar: number) => void): VNode => (
    <select
      class="quiet-select"
      aria-label={label}
      value={at}
      onChange={(event) => onChoice(event.currentTarget.selectedIndex)}
    >
      {choices.map(({ name }, bar) => (
        <option value={bar}>{name}</option>
      ))}
    </select>
  );

  return (
    <>
      <div
        class="histogram"
        role="img"
        aria-label="Hits by date"
        onPointerDown={start}
        onPointerMove={(event) => drag && setDrag([drag[0], barAt(event)])}
        onPointerUp={(event) => drag && choose(before + Math.min(drag[0], last), before + barAt(event))}
        onLostPointerCapture={() => setDrag(undefined)}
      >
        {bins.map(({ name, count, stray }, bar) => (
          <div
            class={`${isDragged(bar) ? 'dragged' : ''} ${stray ? 'stray' : ''}`}
            title={`${name}: ${plural(count, 'hit')}`}
          >
            {count > 0 && <div style={{ height: `${100 * Math.min(1, count / tallest)}%` }} />}
          </div>
        ))}
      </div>
      <div class="histogram-ends">
        {end('First date', low, (bar) => choose(bar, Math.max(bar, high)))}
        {end('Last date', high, (bar) => choose(Math.min(bar, low), bar))}
      </div>
    </>
  );
}
