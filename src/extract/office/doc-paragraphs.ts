import { slice, u16, u32, utf16 } from './bytes.ts';
import { firstEndingAfter, formattingPages, TABLE, type WordFile } from './doc-layout.ts';
import { readLists } from './doc-lists.ts';
import { propertiesIn, TABLE_DEFINITION } from './doc-properties.ts';
import { ImpliedTable } from './implied-table.ts';
import type { TextFlow } from './text-flow.ts';
import { outlineOfStyle, type Outlined, type WordLists } from './word-lists.ts';

// A paragraph's properties are filed under the offset of its closing mark ([MS-DOC] 2.4.6.1).

interface Paragraph extends Outlined {
  inTable?: boolean;
  endsRow?: boolean;
  cellEdges?: number[];
}

const PROPERTY = { inTable: 0x2416, endsRow: 0x2417, level: 0x260a, list: 0x460b, outline: 0x2640, elsewhere: 0x6646 };
/** What follows the body, in the order that the header gives their lengths. */
const STORIES = ['', 'Footnotes', 'Headers and footers', '', 'Comments', 'Endnotes'];
const STORY_LENGTHS_AT = 0x4c;
const LONGEST_CHAIN = 16;

/** A long list of properties is kept in `data`. */
function paragraphOf(properties: Uint8Array, data?: Uint8Array): Paragraph {
  const paragraph: Paragraph = {};
  for (const [code, operand] of propertiesIn(properties)) {
    if (code === PROPERTY.inTable) paragraph.inTable = operand[0] === 1;
    else if (code === PROPERTY.endsRow) paragraph.endsRow = operand[0] === 1;
    else if (code === PROPERTY.level) paragraph.level = operand[0];
    else if (code === PROPERTY.list) paragraph.list = u16(operand, 0);
    else if (code === PROPERTY.outline) paragraph.outline = operand[0];
    else if (code === TABLE_DEFINITION) {
      paragraph.cellEdges = Array.from({ length: operand[0] }, (_, n) => (u16(operand, 3 + 2 * n) << 16) >> 16);
    } else if (code === PROPERTY.elsewhere && data) {
      return paragraphOf(slice(data, u32(operand, 0) + 2, u16(data, u32(operand, 0))));
    }
  }
  return paragraph;
}

/** | size, header | size, style | …, where a style is | kind and base | … | name | size, number, properties | … */
function readStyles(table: Uint8Array): Array<{ base: number; own: Paragraph }> {
  const styles: Array<{ base: number; own: Paragraph }> = [];
  const nameAt = u16(table, 4);
  for (let at = 2 + u16(table, 0); at < table.length && styles.length < u16(table, 2); at += 2 + u16(table, at)) {
    const style = slice(table, at + 2, u16(table, at));
    const nameBytes = u16(style, nameAt) * 2;
    const listAt = nameAt + 4 + nameBytes;
    const isParagraph = (u16(style, 2) & 15) === 1;
    const own = isParagraph ? paragraphOf(slice(style, listAt + 4, Math.max(0, u16(style, listAt) - 2))) : {};
    // The styles 1 to 9 are the headings, whatever they are called.
    const outline =
      styles.length >= 1 && styles.length <= 9
        ? styles.length - 1
        : outlineOfStyle(utf16(slice(style, nameAt + 2, nameBytes)));
    styles.push({ base: u16(style, 2) >> 4, own: isParagraph && outline !== undefined ? { ...own, outline } : own });
  }
  return styles;
}

/** Tells the flow what each paragraph of a Word 97 file is. */
export class DocParagraphs {
  readonly #flow: TextFlow;
  readonly #data: Uint8Array;
  readonly #table: ImpliedTable;
  readonly #lists: WordLists;
  readonly #styles: ReturnType<typeof readStyles>;
  readonly #filed: Array<{ end: number; properties: Uint8Array }> = [];
  readonly #storyEnds: number[];
  #story = '';

  constructor(file: WordFile, data: Uint8Array, flow: TextFlow) {
    this.#flow = flow;
    this.#data = data;
    this.#table = new ImpliedTable(flow);
    this.#lists = readLists(file);
    this.#styles = readStyles(file.table(TABLE.styles));
    let length = 0;
    this.#storyEnds = STORIES.map((_, n) => (length += u32(file.main, STORY_LENGTHS_AT + 4 * n)));
    for (const { page, runs } of formattingPages(file, TABLE.paragraphPages)) {
      for (let n = 0; n < runs; n++) {
        const [at, end] = [page[(runs + 1) * 4 + n * 13] * 2, u32(page, n * 4 + 4)];
        const properties = page[at] ? slice(page, at + 1, page[at] * 2 - 1) : slice(page, at + 2, page[at + 1] * 2);
        if (end > (this.#filed.at(-1)?.end ?? 0))
          this.#filed.push({ end, properties: at ? properties : page.subarray(0, 0) });
      }
    }
  }

  /** Ends the paragraph whose mark is at `offset` in the file and at `position` in the text. */
  end(offset: number, position: number, isCellMark: boolean): void {
    const flow = this.#flow;
    const paragraph = this.#at(offset);
    if (paragraph.endsRow && isCellMark) return this.#table.endRow(paragraph.cellEdges ?? []);
    const story = STORIES[this.#storyEnds.findIndex((end) => position < end)] ?? '';
    if (story !== this.#story && !flow.inAside) {
      this.#table.place(false);
      if (this.#story) flow.closeBlock('aside');
      if (story) flow.openBlock('aside', story);
      this.#story = story;
    }
    this.#table.place(isCellMark || Boolean(paragraph.inTable));
    flow.setRole(this.#lists.roleOf(paragraph));
    flow.endParagraph();
    if (isCellMark) this.#table.endCell();
  }

  #at(offset: number): Paragraph {
    const properties = this.#filed.at(firstEndingAfter(this.#filed, offset))?.properties;
    if (!properties) return {};
    let paragraph = paragraphOf(properties.subarray(2), this.#data);
    let style = this.#styles.at(u16(properties, 0));
    for (let n = 0; style && n < LONGEST_CHAIN; n++, style = this.#styles.at(style.base))
      paragraph = { ...style.own, ...paragraph };
    return paragraph;
  }
}
