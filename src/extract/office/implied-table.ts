import type { TextFlow } from './text-flow.ts';

/** RTF and doc files mark only where cells and rows end. This opens the blocks that those ends imply. */
export class ImpliedTable {
  readonly #flow: TextFlow;
  /** 1 in a table, 2 in a row, 3 in a cell. */
  #depth = 0;

  constructor(flow: TextFlow) {
    this.#flow = flow;
  }

  /** Call before a paragraph is ended. */
  place(inTable: boolean): void {
    this.#reach(inTable ? 3 : 0);
  }

  /** Call after the cell's last paragraph is ended. */
  endCell(): void {
    this.#reach(3);
    this.#reach(2);
  }

  /** `edges` are where its cells end, in twips, which tells those that take several columns. */
  endRow(edges: readonly number[]): void {
    if (this.#depth < 2 || this.#flow.inAside) return;
    this.#reach(2);
    this.#flow.openBlock('widths', edges.join(' '));
    this.#reach(1);
  }

  #reach(depth: number): void {
    // A note in a cell is in no table itself, and must not end the one around it.
    if (this.#flow.inAside) return;
    const blocks = ['table', 'row', 'cell'] as const;
    while (this.#depth < depth) this.#flow.openBlock(blocks[this.#depth++]);
    while (this.#depth > depth) this.#flow.closeBlock(blocks[--this.#depth]);
  }
}
