import { ListCounter } from '../list-numbers.ts';
import { inFont } from '../symbol-font.ts';
import { inherit, NO_STYLE, OUTLINE, type OpenDocumentStyles } from './odf-styles.ts';
import type { Role, TextFlow } from './text-flow.ts';
import { attribute, isTrue, type Attributes } from './xml-handlers.ts';

interface List {
  style: string | undefined;
  counter: ListCounter;
  level: number;
  /** Set from an item's start until its first paragraph has the marker. */
  item?: { restart: number | undefined };
}

type Closer = (() => void) | undefined;

const numberOf = (attributes: Attributes, name: string): number | undefined =>
  Math.floor(Number(attribute(attributes, name))) || undefined;

/** Follows OpenDocument's headings, lists, tables and type styles. Each `open…` gives what to do at the element's end. */
export class OpenDocumentFormat {
  readonly #styles: OpenDocumentStyles;
  #style = NO_STYLE;
  #list: List | undefined;
  #inTitle = false;
  readonly #headings = new ListCounter();
  /** By the id of a list, and by the name of the style for the last list that had it. */
  readonly #counters = new Map<string | undefined, ListCounter>();

  constructor(styles: OpenDocumentStyles) {
    this.#styles = styles;
  }

  /** A sum of `STYLE`. */
  get style(): number {
    return this.#style.on;
  }

  /** What `text` shows in its font. */
  shown(text: string): string {
    const { font } = this.#style;
    return font === 'ordinary' ? text : inFont(text, font);
  }

  openParagraph(name: string, attributes: Attributes): { role: Role | undefined; close: () => void } {
    const outer = this.#style;
    this.#style = this.#styles.named('paragraph', attribute(attributes, 'style-name'));
    return { role: this.#roleOf(name, attributes), close: () => (this.#style = outer) };
  }

  /** A note or a shape, whose paragraphs are in none of the lists around it. */
  openAside(attributes: Attributes): () => void {
    const outer = [this.#list, this.#inTitle] as const;
    this.#list = undefined;
    this.#inTitle ||= attribute(attributes, 'class') === 'title';
    return () => ([this.#list, this.#inTitle] = outer);
  }

  openText(name: string, attributes: Attributes): Closer {
    const [style, list] = [this.#style, this.#list];
    if (name === 'span') this.#style = inherit(style, this.#styles.named('text', attribute(attributes, 'style-name')));
    else if (/^((un)?ordered-)?list$/.test(name)) this.#list = this.#listOf(attributes, list);
    else {
      if (list && name === 'list-item') list.item = { restart: numberOf(attributes, 'start-value') };
      return undefined;
    }
    return () => ([this.#style, this.#list] = [style, list]);
  }

  /** For a table in a text or on a slide. */
  openTablePart(name: string, attributes: Attributes, flow: TextFlow): Closer {
    const kind = name === 'table' ? name : name === 'table-row' ? 'row' : name === 'table-cell' ? 'cell' : undefined;
    if (!kind) return undefined;
    const [columns = 1, rows = 1] = ['columns', 'rows'].map((way) => numberOf(attributes, `number-${way}-spanned`));
    const across = columns * (numberOf(attributes, 'number-columns-repeated') ?? 1);
    flow.openBlock(kind, across * rows > 1 ? `${across} ${rows}` : undefined);
    return () => flow.closeBlock(kind);
  }

  #listOf(attributes: Attributes, outer: List | undefined): List {
    const style = attribute(attributes, 'style-name') ?? outer?.style;
    if (outer) {
      outer.item = undefined;
      return { style, counter: outer.counter, level: outer.level + 1 };
    }
    const continued =
      attribute(attributes, 'continue-list') ??
      (isTrue(attribute(attributes, 'continue-numbering')) ? ` ${style}` : '');
    const counter = this.#counters.get(continued) ?? new ListCounter();
    this.#counters.set(attribute(attributes, 'id'), counter).set(` ${style}`, counter);
    return { style, counter, level: 0 };
  }

  #roleOf(name: string, attributes: Attributes): Role | undefined {
    const { lists } = this.#styles;
    const list = this.#list;
    let marker = list?.item && list.counter.next(lists.get(list.style) ?? [], list.level, list.item.restart);
    if (list) list.item = undefined;
    if (name === 'h') {
      const level = numberOf(attributes, 'outline-level') ?? numberOf(attributes, 'level') ?? 1;
      const outline = isTrue(attribute(attributes, 'is-list-header')) ? undefined : lists.get(OUTLINE);
      if (!list && outline?.[level - 1]) marker = this.#headings.next(outline, level - 1);
      return { kind: 'heading', level, marker };
    }
    if (this.#inTitle || this.#style.isTitle) return { kind: 'heading', level: 1 };
    return list && { kind: 'item', level: list.level + 1, marker };
  }
}
