import { STYLE, withStyle } from '../structured-text.ts';
import { ImpliedTable } from './implied-table.ts';
import type { TextFlow } from './text-flow.ts';
import { BODY_TEXT, outlineOfStyle } from './word-lists.ts';

/** How text is set, which a group hands down. */
export interface Setting {
  /** A sum of `STYLE`. */
  style: number;
  paragraph: { style?: number; outline?: number; level?: number; listed?: boolean; inTable?: boolean };
}

const FLAGS = new Map(
  Object.entries({
    b: STYLE.strong,
    i: STYLE.emphasis,
    ul: STYLE.underline,
    strike: STYLE.struck,
    super: STYLE.raised,
    up: STYLE.raised,
    sub: STYLE.lowered,
  }),
);
const MOST_CELLS = 64;

/** Follows RTF's headings, lists, tables and type styles. A list's numbers are in its text. */
export class RtfFormat {
  readonly #flow: TextFlow;
  readonly #table: ImpliedTable;
  readonly #outlines = new Map<number | undefined, number | undefined>();
  #cellEdges: number[] = [];

  constructor(flow: TextFlow) {
    this.#flow = flow;
    this.#table = new ImpliedTable(flow);
  }

  /** Takes note of the words that concern it, and ignores the rest. */
  control(setting: Setting, word: string, parameter: number | undefined): void {
    const flag = FLAGS.get(word);
    const set = (change: Setting['paragraph']): unknown => (setting.paragraph = { ...setting.paragraph, ...change });
    if (flag) setting.style = withStyle(setting.style, flag, parameter !== 0);
    else if (word === 'ulnone') setting.style &= ~STYLE.underline;
    else if (word === 'nosupersub') setting.style &= ~(STYLE.raised | STYLE.lowered);
    else if (word === 'pard') setting.paragraph = {};
    else if (word === 's') set({ style: parameter });
    else if (word === 'outlinelevel') set({ outline: parameter });
    else if (word === 'ilvl') set({ level: parameter });
    else if (word === 'ls') set({ listed: parameter !== 0 });
    else if (word === 'intbl') set({ inTable: true });
    else if (word === 'trowd') this.#cellEdges = [];
    else if (word === 'cellx' && this.#cellEdges.length < MOST_CELLS) this.#cellEdges.push(parameter ?? 0);
  }

  /** An entry of the style sheet. */
  nameStyle({ paragraph }: Setting, name: string): void {
    if (paragraph.style) this.#outlines.set(paragraph.style, outlineOfStyle(name) ?? paragraph.outline);
  }

  /** For one of `BREAKS`. */
  end({ paragraph }: Setting, word: string): void {
    const flow = this.#flow;
    if (word === 'row') {
      flow.endParagraph();
      return this.#table.endRow(this.#cellEdges);
    }
    const { style, outline = this.#outlines.get(style) ?? BODY_TEXT, level = 0, listed, inTable = false } = paragraph;
    if (outline < BODY_TEXT) flow.setRole({ kind: 'heading', level: outline + 1 });
    else if (listed) flow.setRole({ kind: 'item', level: level + 1 });
    this.#table.place(inTable || word === 'cell' || word.startsWith('nest'));
    flow.endParagraph();
    if (word === 'cell') this.#table.endCell();
  }
}
