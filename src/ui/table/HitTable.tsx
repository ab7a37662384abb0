import { ArrowDown, ArrowUp, Columns3 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { api } from '../api.ts';
import { Popover } from '../kit/Popover.tsx';
import { Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { clock, setClock } from '../search/clock.ts';
import { HitList, type RowLook } from '../search/HitList.tsx';
import { request, tableFields, type Results } from '../search/results.ts';
import { tableColumns } from '../state/preferences.ts';
import { reviewInUse } from '../state/review.ts';
import { navigate } from '../state/route.ts';
import { type Column, columnsOf, NAME, USUAL_COLUMNS, USUAL_IN_REVIEW } from './columns.ts';
import { TableRow } from './TableRow.tsx';
import './table.css';

const ROW_HEIGHT = 33;
/** The first column, of icons. */
const GUTTER = 44;

function Heading({ column: { label, sort, type } }: { column: Column }): VNode {
  const { options } = request.value;
  if (!sort || (sort === 'relevance' && options.browse)) {
    return (
      <span class="truncate" data-type={type}>
        {label}
      </span>
    );
  }
  const isActive = (options.sort === 'date' ? 'modified' : options.sort) === sort;
  const isRising = (type === 'date' || type === 'number' || sort === 'relevance') === Boolean(options.reverse);
  const Arrow = isRising ? ArrowUp : ArrowDown;
  function onClick(): void {
    if (sort === 'when' && clock.value === 'modified') setClock('modified', 'when');
    navigate({ sort, reverse: isActive && sort !== 'relevance' && !options.reverse });
  }
  return (
    <button type="button" data-type={type} aria-pressed={isActive} title={`Sort by ${label}`} onClick={onClick}>
      <span class="truncate">{label}</span>
      {isActive && <Arrow size={13} role="img" aria-label={isRising ? 'ascending' : 'descending'} />}
    </button>
  );
}

function ColumnChoice({ offered, chosen }: { offered: Column[]; chosen: Column[] }): VNode {
  function toggle(column: Column): void {
    const next = chosen.includes(column) ? chosen.filter((other) => other !== column) : [...chosen, column];
    tableColumns.value = next.map(({ name }) => name);
  }
  return (
    <Popover icon={Columns3} label="Choose columns" width={220}>
      {offered.map((column) => (
        <label class="column-choice">
          <input type="checkbox" checked={chosen.includes(column)} onChange={() => toggle(column)} />
          {column.label}
        </label>
      ))}
    </Popover>
  );
}

/** The list of hits, with its keys and its selection, drawn a line each under headings. */
function Table({ shown, offered }: { shown: Results; offered: Column[] }): VNode {
  const head = useRef<HTMLDivElement>(null);
  const names =
    tableColumns.value.length > 0 ? tableColumns.value : reviewInUse.value ? USUAL_IN_REVIEW : USUAL_COLUMNS;
  const columns = useMemo(
    () => [NAME, ...names.flatMap((name) => offered.filter((column) => column.name === name))],
    [offered, names],
  );
  const look = useMemo<RowLook>(
    () => ({ height: ROW_HEIGHT, Hit: ({ hit }) => <TableRow hit={hit} columns={columns} /> }),
    [columns],
  );
  useLayoutEffect(() => {
    tableFields.value = columns.filter(({ asked }) => asked).map(({ name }) => name);
  }, [columns]);
  useLayoutEffect(() => () => void (tableFields.value = []), []);

  /** The rows are scrolled by the user, and the headings by the focus. */
  function scrollAlike({ target }: Event): void {
    const both: Array<EventTarget | null> = [head.current, document.getElementById('hits')];
    if (!(target instanceof HTMLElement) || !both.includes(target)) return;
    for (const other of both) {
      if (other instanceof HTMLElement && other.scrollLeft !== target.scrollLeft) other.scrollLeft = target.scrollLeft;
    }
  }
  const style = {
    '--columns': `${GUTTER}px ${columns.map(({ width, share }) => `minmax(${width}px, ${share}fr)`).join(' ')}`,
    '--least-width': `${columns.reduce((sum, { width }) => sum + width, GUTTER)}px`,
  };
  return (
    <div class={shown.total > 0 ? 'hit-table' : 'hit-table vacant'} style={style} onScrollCapture={scrollAlike}>
      <div class="table-head" ref={head} role="group" aria-label="Columns">
        <div class="table-line">
          <div>
            <ColumnChoice offered={offered} chosen={columns} />
          </div>
          {columns.map((column) => (
            <Heading key={column.name} column={column} />
          ))}
        </div>
      </div>
      <HitList shown={shown} look={look} />
    </div>
  );
}

export function HitTable({ shown }: { shown: Results }): VNode {
  const { value, error, retry } = useAsync(async () => columnsOf(await api.fields()), []);
  if (error) return <Failure title="The table cannot be shown" error={error} retry={retry} />;
  return value ? <Table shown={shown} offered={value} /> : <Loading />;
}
