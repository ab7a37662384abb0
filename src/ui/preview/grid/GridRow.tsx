import type { VNode } from 'preact';
import type { Marking } from '../marking.tsx';
import type { Columns } from './columns.ts';
import { hasMatch, shownIn } from './grid-cell.tsx';
import type { Row } from './sheet-rows.ts';

interface Props {
  number: number;
  cells: Row;
  shown: number[];
  columns: Columns;
  marks: Omit<Marking, 'matches'>;
  /** The column of the chosen cell, if it is in this row. */
  chosen: number | undefined;
  pinned: boolean;
}

export function GridRow({ number, cells, shown, columns, marks, chosen, pinned }: Props): VNode {
  /** Text runs on over the empty cells beside it, as in a spreadsheet. */
  function roomAt(at: number): number {
    let room = columns.widthOf(shown[at]);
    while (++at < shown.length && !cells.has(shown[at])) room += columns.widthOf(shown[at]);
    return room;
  }
  return (
    <tr aria-rowindex={number + 1} data-row={number} class={pinned ? 'pinned' : undefined}>
      <th scope="row">{number}</th>
      <td aria-hidden />
      {shown.map((column, at) => {
        const cell = cells.get(column);
        const looks = [cell?.isNumber && 'number', cell && hasMatch(cell) && 'found', column === chosen && 'chosen'];
        return (
          <td key={column} data-column={column} class={looks.filter(Boolean).join(' ') || undefined}>
            {cell && (
              <div dir="auto" style={{ maxWidth: `${cell.isNumber ? columns.widthOf(column) : roomAt(at)}px` }}>
                {shownIn(cell, marks)}
              </div>
            )}
          </td>
        );
      })}
    </tr>
  );
}
