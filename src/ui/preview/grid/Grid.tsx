// The table stays where it is, and is drawn again with the rows that the scroll bar stands for. So a sheet of any
// length costs one screenful of elements, and its header never moves.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import { columnName } from '../../../document/cells.ts';
import type { Match } from '../../../search/types.ts';
import { Failure } from '../../kit/states.tsx';
import { reveal, type ExtraMark } from '../marking.tsx';
import { Columns } from './columns.ts';
import { wholeOf } from './grid-cell.tsx';
import { GridRow } from './GridRow.tsx';
import type { SheetRows } from './sheet-rows.ts';

/** As in the style sheet. */
const ROW_HEIGHT = 26;
/** Browsers draw nothing much taller. Past it, a pixel of scrolling is more than a pixel of rows. */
const TALLEST = 15_000_000;
const ROWS_AHEAD = 40;

interface Address {
  row: number;
  column: number;
}

interface Props {
  rows: SheetRows;
  name: string;
  /** The current match, if it is in this sheet. */
  current: Match | undefined;
  extras: readonly ExtraMark[];
}

export function Grid({ rows, name, current, extras }: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const bar = useRef<HTMLDivElement>(null);
  const [columns] = useState(() => new Columns());
  const [view, setView] = useState({ top: 0, left: 0, width: 0, height: 0 });
  const [chosen, setChosen] = useState<Address>({ row: 1, column: 1 });
  const [error, setError] = useState<unknown>();
  const [fetches, countFetch] = useReducer<number, void>((count) => count + 1, 0);
  const fetching = useRef(false);
  /** A cell to bring into view, once its row is there and has given the columns their widths. */
  const sought = useRef<Address>(undefined);

  const room = Math.max(2, Math.floor(view.height / ROW_HEIGHT) - 1);
  const steps = Math.max(0, rows.lastRow + 1 - room);
  const pitch = Math.min(ROW_HEIGHT, TALLEST / steps);
  const first = 1 + Math.min(steps, Math.round(view.top / pitch));
  const pinned = rows.header !== undefined && first > rows.header ? rows.header : undefined;
  // The pinned row covers the first.
  const numbers = Array.from({ length: room + 1 }, (_, n) => (n === 0 && pinned) || first + n);
  const cells = numbers.map((number) => rows.row(number));
  for (const row of cells) columns.fit(row);
  const gutter = 18 + 8 * String(rows.lastRow + room).length;
  const shown = columns.between(Math.max(0, view.left - 600), view.left + view.width);
  const wanted = [first - ROWS_AHEAD, first + room + ROWS_AHEAD] as const;

  function measure(): void {
    const {
      scrollTop: top,
      scrollLeft: left,
      clientWidth: width,
      clientHeight: height,
    } = scroller.current ?? document.body;
    setView({ top, left, width, height });
  }

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);

  // One fetch at a time, so that dragging the bar past many rows asks for none of them.
  useEffect(() => {
    if (fetching.current || error || rows.has(...wanted)) return;
    fetching.current = true;
    void rows
      .fetch(...wanted)
      .catch(setError)
      .then(() => {
        fetching.current = false;
        countFetch();
      });
  }, [first, room, rows, fetches, error]);

  function choose(address: Address, rowsAbove = 1): void {
    const { row } = (sought.current = address);
    setChosen(address);
    const top =
      row < first + (pinned ? 1 : 0)
        ? row - rowsAbove
        : row >= first + room
          ? row - (rowsAbove > 1 ? rowsAbove : room - 1)
          : first;
    if (top !== first) scroller.current!.scrollTop = (top - 1) * pitch;
    measure();
  }

  useLayoutEffect(() => {
    if (current?.row && view.height) choose({ row: current.row, column: current.column ?? 1 }, Math.ceil(room / 3));
  }, [current, view.height > 0]);

  useLayoutEffect(() => {
    const address = sought.current;
    if (!address || !rows.has(address.row, address.row)) return;
    sought.current = undefined;
    const element = scroller.current!;
    const left = columns.leftOf(address.column);
    const least = left + columns.widthOf(address.column) + gutter - element.clientWidth;
    element.scrollLeft = Math.min(left, Math.max(element.scrollLeft, least));
    reveal(bar.current!, bar.current!.querySelector('mark.current'));
  });

  function onKeyDown(event: KeyboardEvent): void {
    const { row, column } = chosen;
    // After scrolling by other means, the keys go on from what is in view.
    const from = row < first || row > first + room ? first + 1 : row;
    const moves: Record<string, [row: number, column: number] | undefined> = {
      ArrowUp: [from - 1, column],
      ArrowDown: [from + 1, column],
      ArrowLeft: [from, column - 1],
      ArrowRight: [from, column + 1],
      PageUp: [first - room + 2, column],
      PageDown: [first + 2 * room - 2, column],
      Home: [1, 1],
      End: [rows.lastRow, column],
    };
    const move = moves[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    const within = (value: number, last: number): number => Math.max(1, Math.min(last, value));
    choose({ row: within(move[0], rows.lastRow), column: within(move[1], rows.lastColumn) });
  }

  function onClick({ target }: MouseEvent): void {
    const cell = target instanceof Element ? target.closest<HTMLElement>('[data-column]') : null;
    if (cell) setChosen({ row: Number(cell.parentElement?.dataset.row), column: Number(cell.dataset.column) });
  }

  const marks = { current: current?.start, extras };
  const chosenCell = rows.row(chosen.row).get(chosen.column);
  const size = {
    width: `${gutter + columns.leftOf(rows.lastColumn + 1)}px`,
    height: `${steps ? view.height + steps * pitch : 0}px`,
  };
  return (
    <>
      <div class="cell-bar" role="status">
        <strong>{columnName(chosen.column) + chosen.row}</strong>
        <div
          ref={bar}
          dir="auto"
          role="group"
          aria-label="Content of the cell"
          tabIndex={chosenCell && chosenCell.shownText.length > 40 ? 0 : undefined}
        >
          {chosenCell && wholeOf(chosenCell, marks)}
        </div>
      </div>
      {error !== undefined && (
        <Failure title="These rows could not be shown" error={error} retry={() => setError(undefined)} />
      )}
      <div
        ref={scroller}
        class="grid"
        role="group"
        aria-label={`Cells of ${name}`}
        tabIndex={0}
        data-scroller
        onScroll={measure}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <div style={size} class="grid-extent">
          <div class="grid-window" style={{ height: `${view.height}px` }}>
            <table
              aria-rowcount={rows.lastRow + 1}
              aria-busy={!rows.has(first, first + room)}
              style={{ width: `${gutter + columns.leftOf((shown.at(-1) ?? 0) + 1)}px` }}
            >
              <thead>
                <tr aria-rowindex={1}>
                  <td class="corner" style={{ width: `${gutter}px` }} />
                  <td aria-hidden style={{ width: `${columns.leftOf(shown[0] ?? 1)}px` }} />
                  {shown.map((column) => (
                    <th key={column} scope="col" style={{ width: `${columns.widthOf(column)}px` }}>
                      {columnName(column)}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {numbers.map((number, n) => (
                  <GridRow
                    key={number}
                    {...{ number, shown, columns, marks }}
                    cells={cells[n]}
                    chosen={number === chosen.row ? chosen.column : undefined}
                    pinned={number === pinned}
                  />
                ))}
              </tbody>
            </table>
          </div>
        </div>
      </div>
    </>
  );
}
