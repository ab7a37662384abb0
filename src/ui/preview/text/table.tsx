import type { VNode } from 'preact';
import { contentsOf, type Block } from './block-tree.ts';

interface Drawing {
  flow(contents: Block[]): VNode[];
  isBlank(block: Block): boolean;
}

/** Edges of cells that are no further apart than this, in twips, are one. */
const SAME_EDGE = 60;
const MOST_SPANNED = 1000;

const childrenOf = (block: Block, kind: string): Block[] => block.children.filter(({ span }) => span?.kind === kind);

const numbersOf = (block: Block | undefined): number[] => (block?.span?.detail.match(/-?\d+/g) ?? []).map(Number);

const holdsTable = ({ children }: Block): boolean =>
  children.some((child) => child.span?.kind === 'table' || holdsTable(child));

/** For rows that give their cells' widths: how many of the table's columns each cell takes. */
function columnsByWidths(rows: Block[]): number[][] {
  const edgesByRow = rows.map((row) => numbersOf(childrenOf(row, 'widths')[0]));
  const edges = [...new Set(edgesByRow.flat())]
    .sort((a, b) => a - b)
    .filter((edge, n, all) => !(edge - all[n - 1] <= SAME_EDGE));
  const upTo = (edge = -Infinity): number => edges.findLastIndex((each) => each <= edge) + 1;
  return edgesByRow.map((own) => own.map((edge, n) => Math.max(1, upTo(edge) - upTo(own[n - 1]))));
}

/** Every cell keeps its place, an empty one too. A table that only arranges a page gets no lines. */
export function table(block: Block, { flow, isBlank }: Drawing): VNode {
  const rows = childrenOf(block, 'row');
  const columns = columnsByWidths(rows);
  const isWhole = block.start === block.span?.start && block.end === block.span.end;
  const isLayout =
    block.span?.detail === 'layout' ||
    rows.every((row) => childrenOf(row, 'cell').length < 2) ||
    (holdsTable(block) && rows.every((row) => childrenOf(row, 'widths').length === 0));
  /** A caption, or what else stands between rows or cells. */
  const stray = (parent: Block, kind: string): VNode[] =>
    flow(contentsOf(parent).filter((part) => part.span?.kind !== kind && !isBlank(part)));

  return (
    <>
      {stray(block, 'row')}
      <table
        class={isLayout ? 'layout' : isWhole ? undefined : 'continued'}
        role={isLayout ? 'presentation' : undefined}
      >
        <tbody>
          {rows.map((row, n) => (
            <tr>
              {childrenOf(row, 'cell').map((cell, at) => {
                const [across = columns[n][at], down] = numbersOf(cell).map((count) => Math.min(count, MOST_SPANNED));
                return (
                  <td colSpan={across} rowSpan={down}>
                    {flow(contentsOf(cell))}
                  </td>
                );
              })}
              {stray(row, 'cell').map((part) => (
                <td>{part}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
