import { TextFlow, type Role } from '../office/text-flow.ts';
import { STYLE } from '../structured-text.ts';
import { headingOf, LONGEST_LINEAGE } from './styles.ts';
import { writeTable } from './tables.ts';
import { tableOf } from './xml-table.ts';
import { childOf, descendantsOf, elementsIn, type Element } from './xml-tree.ts';

const ASIDES = new Map([
  ['header', 'Headers and footers'],
  ['footer', 'Headers and footers'],
  ['header-storage', 'Headers and footers'],
  ['footer-storage', 'Headers and footers'],
  ['annotation', 'Comment'],
  ['sticky-note', 'Comment'],
  ['notes', 'Notes'],
]);
const SWITCHES = Object.entries({
  bold: STYLE.strong,
  italic: STYLE.emphasis,
  underline: STYLE.underline,
  strikethru: STYLE.struck,
});
/** Written where the text refers to them, or else after it. */
const REFERRED = /^(attachments|footnotes|annotations)$/;
const DEEPEST = 400;

/** Writes each element once, where it stands or where it is first referred to. */
export class XmlText {
  readonly flow = new TextFlow();
  readonly #styles = new Map<string | undefined, Element>();
  /** Attachments by their ids, and comments by those of the text that they are on. */
  readonly #referred = new Map<string | undefined, Element>();
  readonly #notes: Element[][] = [];
  readonly #written = new Set<Element>();
  #notesMet = 0;
  #depth = 0;

  constructor(root: Element) {
    this.#survey(root);
    for (const map of [this.#styles, this.#referred]) map.delete(undefined);
  }

  /** True only the first time. */
  claim(element: Element): boolean {
    return !this.#written.has(element) && Boolean(this.#written.add(element));
  }

  /** `role` is for every paragraph in it. */
  write(element: Element | undefined, role?: Role): void {
    if (!element || this.#depth > DEEPEST || !this.claim(element)) return;
    const { flow } = this;
    const { name } = element;
    if (name === 'stylesheet' || name === 'metadata') return;
    if (name === 'p') return this.#writeParagraph(element, role);
    const grid = name === 'tabular-model' && childOf(element, 'grid');
    if (grid && this.claim(grid)) writeTable(flow, tableOf(element));
    if (name === 'chart-info') return this.#writeChart(element);
    const label = ASIDES.get(name);
    if (label) flow.openAside(label);
    const children = elementsIn(element);
    this.#depth++;
    for (const child of children) if (!REFERRED.test(child.name)) this.write(child, role);
    for (const child of children) this.write(child, role);
    this.#depth--;
    if (label) flow.closeAside();
  }

  #survey(element: Element): void {
    const { name, attributes } = element;
    if (name === 'paragraphstyle' || name === 'characterstyle') {
      return void this.#styles.set(attributes.ID, element).set(attributes.ident, element);
    }
    if (name === 'attachment') this.#referred.set(attributes.ID, element);
    else if (name === 'annotation') this.#referred.set(attributes.target, element);
    else if (name === 'footnotes') {
      for (const paragraph of descendantsOf(element, 'p')) {
        if (descendantsOf(paragraph, 'footnote-mark').length) this.#notes.push([]);
        this.#notes.at(-1)?.push(paragraph);
      }
    }
    for (const child of elementsIn(element)) this.#survey(child);
  }

  #lineageOf({ attributes }: Element): Element[] {
    const lineage: Element[] = [];
    let style = this.#styles.get(attributes.style);
    for (; style && lineage.length < LONGEST_LINEAGE; style = this.#styles.get(style.attributes['parent-ident']))
      lineage.push(style);
    return lineage;
  }

  #writeParagraph(paragraph: Element, given?: Role): void {
    const lineage = this.#lineageOf(paragraph);
    const level = Number(/^\d$/.exec(paragraph.attributes['list-level'] ?? '')?.[0] ?? 0);
    const named = lineage.find(({ attributes }) => attributes.name)?.attributes.name ?? '';
    this.#writeRuns(paragraph, 0);
    this.flow.setRole(given ?? headingOf(named) ?? (level ? { kind: 'item', level, marker: '•' } : undefined));
    this.flow.endParagraph();
  }

  #writeRuns(parent: Element, style: number): void {
    const { flow } = this;
    this.#depth++;
    for (const child of parent.children) {
      flow.style = style;
      if (typeof child === 'string') {
        flow.write(child);
        continue;
      }
      const { name, attributes } = child;
      if (name === 'tab') flow.write('\t');
      // A paragraph ends in a break too, which adds nothing.
      else if (name.endsWith('br')) flow.write(parent.name === 'p' && child === parent.children.at(-1) ? '' : '\n');
      else if (name === 'footnote') this.#writeNote();
      else if (name === 'attachment-ref' || name === 'attachment') {
        flow.openAside();
        this.write(name === 'attachment' ? child : this.#referred.get(attributes.IDREF));
        flow.closeAside();
      } else this.#writeRuns(child, style | (name === 'link' ? STYLE.link : this.#typeStyleOf(child)));
      if (name === 'link' && !attributes.href?.startsWith('?')) flow.aside(attributes.href, 'Link');
      if (name === 'annotation-field') this.write(this.#referred.get(attributes.ID));
    }
    this.#depth--;
  }

  #typeStyleOf(span: Element): number {
    const maps = this.#lineageOf(span).map((style) => childOf(style, 'property-map'));
    const value = (name: string): number =>
      Number(maps.map((map) => childOf(childOf(map, name), 'number')).find(Boolean)?.attributes.number ?? 0);
    const baseline = [0, STYLE.raised, STYLE.lowered][value('superscript')] ?? 0;
    return SWITCHES.reduce((style, [name, flag]) => (value(name) ? style | flag : style), baseline);
  }

  #writeNote(): void {
    const number = ++this.#notesMet;
    this.flow.refer(String(number));
    this.flow.openAside(`Footnote ${number}`);
    for (const paragraph of this.#notes[number - 1] ?? []) this.write(paragraph);
    this.flow.closeAside();
  }

  #writeChart(chart: Element): void {
    const labels = ['chart-name', 'chart-row_names', 'chart-column_names']
      .flatMap((name) => descendantsOf(chart, name))
      .flatMap((list) => [list, ...descendantsOf(list, 'string')])
      .flatMap(({ attributes }) => attributes.string ?? []);
    this.flow.aside(labels.join('\n'), 'Chart');
    this.flow.endParagraph();
  }
}
