import { BULLET, ListCounter, type ListLevel, type Numerals } from '../list-numbers.ts';
import { STYLE } from '../structured-text.ts';
import { inFont, privateInFont, symbolFontOf, type SymbolFont } from '../symbol-font.ts';
import type { Role, TextFlow } from './text-flow.ts';
import { readFormat, within, type WordFormat, type WordStyles } from './word-styles.ts';
import { attribute, isTrue, type Attributes } from './xml-handlers.ts';

interface Paragraph {
  own: WordFormat;
  resolved?: WordFormat;
  /** In DrawingML, where each paragraph says how it is marked. */
  bullet?: ListLevel | 'none';
}

const blank = (): WordFormat => ({ on: 0, off: 0 });

const TABLE_PARTS = new Map([
  ['tbl', 'table'],
  ['tr', 'row'],
] as const) as ReadonlyMap<string, 'table' | 'row'>;

const SCHEMES: Array<[prefix: string, Numerals]> = [
  ['alphaLc', 'lowerLetter'],
  ['alphaUc', 'upperLetter'],
  ['romanLc', 'lowerRoman'],
  ['romanUc', 'upperRoman'],
];

/** From a scheme such as `alphaLcParenR`. */
function autoNumber({ type = '', startAt }: Attributes, level: number): ListLevel {
  const after = type.includes('Paren') ? ')' : type.endsWith('Plain') ? '' : '.';
  return {
    numerals: SCHEMES.find(([prefix]) => type.startsWith(prefix))?.[1] ?? 'decimal',
    start: Number(startAt) || 1,
    pattern: `${type.endsWith('Both') ? '(' : ''}%${level + 1}${after}`,
  };
}

/** Follows the headings, lists, tables and type styles of WordprocessingML and DrawingML, and tells the flow. */
export class MarkupFormat {
  readonly #flow: TextFlow;
  readonly #styles: WordStyles;
  readonly #onSlide: boolean;
  /** A text box's paragraphs stand inside another. */
  readonly #paragraphs: Paragraph[] = [];
  #run = blank();
  #privateFont: SymbolFont | undefined;
  #settingsOf: 'paragraph' | 'run' | undefined;
  #openSettings = 0;
  /** A cell is opened after its settings, which say how many columns it takes. */
  #cellColumns: string | undefined;
  #placeholder: string | undefined;
  #counter = new ListCounter();

  constructor(flow: TextFlow, styles: WordStyles, onSlide: boolean) {
    this.#flow = flow;
    this.#styles = styles;
    this.#onSlide = onSlide;
  }

  /** True for an element that is a setting, and holds no text. */
  open(name: string, attributes: Attributes): boolean {
    const paragraph = this.#paragraphs.at(-1);
    if (this.#settingsOf === 'run') this.#readRun(name, attributes);
    else if (this.#settingsOf === 'paragraph') this.#readParagraph(paragraph, name, attributes);
    else if (name === 'r') [this.#run, this.#privateFont] = [blank(), undefined];
    else if (name === 'rPr') this.#beginRun(attributes);
    else if (name === 'pPr') {
      this.#settingsOf = 'paragraph';
      if (paragraph && attributes.lvl) paragraph.own.level = Math.min(Math.abs(parseInt(attributes.lvl)) || 0, 8);
    } else this.#openBlock(name, attributes);
    if (this.#settingsOf) this.#openSettings++;
    return this.#settingsOf !== undefined;
  }

  /** True for a setting. Call before the paragraph is ended. */
  close(name: string): boolean {
    if (this.#settingsOf) {
      if (--this.#openSettings === 0) this.#settingsOf = undefined;
      return true;
    }
    if (name === 'r') this.#run = blank();
    else if (name === 'p') this.#flow.setRole(this.#roleOf(this.#paragraphs.pop()));
    else if (name === 'sp') this.#placeholder = undefined;
    else if (name === 'tc') {
      this.#beginCell();
      this.#flow.closeBlock('cell');
    } else if (TABLE_PARTS.has(name)) this.#flow.closeBlock(TABLE_PARTS.get(name)!);
    return false;
  }

  /** Sets the flow's style to that of the run, and gives what `text` shows in its font. */
  set(text: string): string {
    const paragraph = this.#paragraphs.at(-1);
    const outer = paragraph && (paragraph.resolved ??= this.#styles.resolve(paragraph.own));
    const run = this.#styles.resolve(this.#run);
    const { on, font } = outer && (outer.on || outer.font) ? within(outer, run) : run;
    this.#flow.style = on;
    return font && font !== 'ordinary' ? inFont(text, font) : privateInFont(text, this.#privateFont);
  }

  #openBlock(name: string, attributes: Attributes): void {
    if (name === 'p' || name === 'tbl') this.#beginCell();
    if (name === 'p') this.#paragraphs.push({ own: blank() });
    else if (name === 'tc') this.#cellColumns = '';
    else if (name === 'gridSpan' && this.#cellColumns === '') this.#cellColumns = attribute(attributes, 'val') ?? '';
    else if (name === 'gridBefore' && Number(attribute(attributes, 'val')) > 0) {
      this.#flow.openBlock('cell', attribute(attributes, 'val'));
      this.#flow.closeBlock('cell');
    } else if (name === 'ph') this.#placeholder = attributes.type ?? 'body';
    else if (name === 'txBody') this.#counter = new ListCounter();
    else if (TABLE_PARTS.has(name)) this.#flow.openBlock(TABLE_PARTS.get(name)!);
  }

  #beginCell(): void {
    if (this.#cellColumns !== undefined) this.#flow.openBlock('cell', this.#cellColumns);
    this.#cellColumns = undefined;
  }

  /** DrawingML has in attributes what Word has in elements. */
  #beginRun({ b, i, u = 'none', strike = 'noStrike', baseline = '0' }: Attributes): void {
    this.#settingsOf = 'run';
    const shift = parseFloat(baseline);
    this.#run.on |=
      (isTrue(b) ? STYLE.strong : 0) |
      (isTrue(i) ? STYLE.emphasis : 0) |
      (u === 'none' ? 0 : STYLE.underline) |
      (strike === 'noStrike' ? 0 : STYLE.struck) |
      (shift > 0 ? STYLE.raised : shift < 0 ? STYLE.lowered : 0);
  }

  #readRun(name: string, attributes: Attributes): void {
    if (name === 'latin') this.#run.font = symbolFontOf(attributes.typeface);
    else if (name === 'sym') this.#privateFont = symbolFontOf(attributes.typeface);
    else readFormat(this.#run, name, attributes);
  }

  #readParagraph(paragraph: Paragraph | undefined, name: string, attributes: Attributes): void {
    if (!paragraph) return;
    if (name === 'buNone') paragraph.bullet = 'none';
    else if (name === 'buChar' || name === 'buBlip') paragraph.bullet = BULLET;
    else if (name === 'buAutoNum') paragraph.bullet = autoNumber(attributes, paragraph.own.level ?? 0);
    // The type styles in a paragraph's settings are those of its closing mark.
    else if (/^(pStyle|outlineLvl|numId|ilvl)$/.test(name)) readFormat(paragraph.own, name, attributes);
  }

  #roleOf(paragraph: Paragraph | undefined): Role | undefined {
    if (!paragraph) return undefined;
    const placeholder = this.#onSlide ? this.#placeholder : undefined;
    if (placeholder === 'title' || placeholder === 'ctrTitle') return { kind: 'heading', level: 1 };
    const { own, bullet = placeholder === 'body' || placeholder === 'obj' ? BULLET : undefined } = paragraph;
    if (!bullet) return this.#styles.lists.roleOf(paragraph.resolved ?? this.#styles.resolve(own));
    if (bullet === 'none') return undefined;
    const level = own.level ?? 0;
    const restart = bullet === BULLET ? 0 : undefined;
    return {
      kind: 'item',
      level: level + 1,
      marker: this.#counter.next(Array<ListLevel>(level + 1).fill(bullet), level, restart),
    };
  }
}
