// What versions 5 and 6 share: codes in the stream of text switch type styles, and start cells and notes.
import { TextFlow } from '../office/text-flow.ts';
import { STYLE, withStyle } from '../structured-text.ts';
import type { Part } from '../types.ts';

// prettier-ignore
const ATTRIBUTES: Partial<Record<number, number>> = {
  5: STYLE.raised, 6: STYLE.lowered, 8: STYLE.emphasis, 11: STYLE.underline, 12: STYLE.strong, 13: STYLE.struck,
  14: STYLE.underline,
};
const DEEPEST = 8;

/** The body, or a note, header or box in it. */
export class Story {
  readonly flow: TextFlow;
  /** Shared with the stories inside it. */
  readonly file: { broken: boolean };
  readonly #depth: number;
  #inTable = false;
  #inCell = false;

  constructor(outer?: Story) {
    this.flow = outer?.flow ?? new TextFlow();
    this.file = outer?.file ?? { broken: false };
    this.#depth = outer ? outer.#depth + 1 : 0;
  }

  setAttribute(attribute: number, on: boolean): void {
    this.flow.style = withStyle(this.flow.style, ATTRIBUTES[attribute] ?? 0, on);
  }

  startRow(): void {
    this.flow.endParagraph();
    if (this.#inTable) this.flow.closeBlock('row');
    else this.flow.openBlock('table');
    this.flow.openBlock('row');
    [this.#inTable, this.#inCell] = [true, false];
  }

  startCell(): void {
    if (!this.#inTable) this.startRow();
    this.flow.endParagraph();
    if (this.#inCell) this.flow.closeBlock('cell');
    this.flow.openBlock('cell');
    this.#inCell = true;
  }

  endTable(): void {
    this.flow.endParagraph();
    if (this.#inTable) this.flow.closeBlock('table');
    this.#inTable = this.#inCell = false;
  }

  aside(label: string | undefined, read: (inner: Story) => Iterable<Part>): void {
    if (this.#depth === DEEPEST) return void (this.file.broken = true);
    const { flow } = this;
    const { style } = flow;
    const inner = new Story(this);
    flow.openAside(label);
    flow.style = 0;
    // Within an aside, the flow gives up nothing.
    Array.from(read(inner));
    inner.endTable();
    flow.closeAside();
    flow.style = style;
  }
}

/** Where the run of printable ASCII that starts at `at` ends. */
export function endOfRun(bytes: Uint8Array, at: number, lowest: number): number {
  const limit = at + 4096;
  while (at < limit && bytes[at] >= lowest && bytes[at] < 0x7f) at++;
  return at;
}
