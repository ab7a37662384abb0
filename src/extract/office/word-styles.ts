import { BULLET, type ListLevel, type Numerals } from '../list-numbers.ts';
import { STYLE } from '../structured-text.ts';
import { symbolFontOf, type SymbolFont } from '../symbol-font.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { BODY_TEXT, outlineOfStyle, WordLists, type Outlined, type WordList } from './word-lists.ts';
import { attribute, type Attributes } from './xml-handlers.ts';

/** What a style, a paragraph or a run says of itself. */
export interface WordFormat extends Outlined {
  basedOn?: string;
  /** The flags of `STYLE` that it turns on, and off. */
  on: number;
  off: number;
  font?: SymbolFont | 'ordinary';
}

const FLAGS = new Map([
  ['b', STYLE.strong],
  ['i', STYLE.emphasis],
  ['u', STYLE.underline],
  ['strike', STYLE.struck],
  ['dstrike', STYLE.struck],
]);
const NUMERALS = /^(decimalZero|(lower|upper)(Letter|Roman)|none)$/;
const LONGEST_CHAIN = 16;

/** Takes note of one element inside `pPr` or `rPr`. */
export function readFormat(format: WordFormat, name: string, attributes: Attributes): void {
  const value = attribute(attributes, 'val');
  const flag = FLAGS.get(name);
  if (flag) format[value === '0' || value === 'false' || value === 'none' || value === 'off' ? 'off' : 'on'] |= flag;
  else if (name === 'pStyle' || name === 'rStyle' || name === 'basedOn') format.basedOn = value;
  else if (name === 'outlineLvl') format.outline = Number(value);
  else if (name === 'numId') format.list = value;
  else if (name === 'ilvl') format.level = Number(value);
  else if (name === 'vertAlign') {
    format.off |= STYLE.raised | STYLE.lowered;
    format.on |= value === 'superscript' ? STYLE.raised : value === 'subscript' ? STYLE.lowered : 0;
  } else if (name === 'rFonts') {
    const font = attribute(attributes, 'ascii');
    if (font) format.font = symbolFontOf(font) ?? 'ordinary';
  }
}

/** `inner` with what it leaves open taken from `outer`. */
export const within = (outer: WordFormat, inner: WordFormat): WordFormat => ({
  ...outer,
  ...inner,
  on: (outer.on & ~inner.off) | inner.on,
  off: outer.off | inner.off,
});

/** Reads Word's styles and numbering, and tells from them what each paragraph is. */
export class WordStyles implements XmlHandler {
  readonly lists = new WordLists();
  readonly #styles = new Map<string | undefined, WordFormat>();
  readonly #notes = new Map<string, number>();
  readonly #noteCounts = { footnote: 0, endnote: 0 };
  #style: WordFormat | undefined;
  #list: WordList | undefined;
  #level = 0;

  open(qualified: string, attributes: Attributes): void {
    const name = localName(qualified);
    const value = (key = 'val'): string | undefined => attribute(attributes, key);
    if (name === 'style') this.#styles.set(value('styleId'), (this.#style = { on: 0, off: 0 }));
    else if (name === 'abstractNum' || name === 'num') {
      this.#list = { levels: [], restarts: [] };
      this.lists[name === 'num' ? 'lists' : 'definitions'].set(value(`${name}Id`), this.#list);
    } else if (this.#style && name === 'name') {
      const outline = outlineOfStyle(value() ?? '');
      if (outline !== undefined) this.#style.outline = outline;
    } else if (this.#style) readFormat(this.#style, name, attributes);
    else if (this.#list) this.#readList(this.#list, name, value);
  }

  close(qualified: string): void {
    const name = localName(qualified);
    if (name === 'style' || name === 'abstractNum' || name === 'num') this.#style = this.#list = undefined;
  }

  /** With all that its styles give it. */
  resolve(format: WordFormat): WordFormat {
    let resolved = format;
    for (let n = 0, style = format; n < LONGEST_CHAIN && style.basedOn !== undefined; n++) {
      style = this.#styles.get(style.basedOn) ?? { on: 0, off: 0 };
      resolved = within(style, resolved);
    }
    return resolved;
  }

  /** Notes are numbered in the order that the text refers to them. */
  noteNumber(kind: 'footnote' | 'endnote', id = ''): number {
    const key = `${kind} ${id}`;
    if (!this.#notes.has(key)) this.#notes.set(key, ++this.#noteCounts[kind]);
    return this.#notes.get(key)!;
  }

  #readList(list: WordList, name: string, value: (key?: string) => string | undefined): void {
    if (name === 'lvl' || name === 'lvlOverride') this.#level = Math.min(Number(value('ilvl')) || 0, BODY_TEXT);
    const level: ListLevel | undefined = list.levels[this.#level];
    if (name === 'abstractNumId') list.definition = value();
    else if (name === 'lvl') list.levels[this.#level] = { numerals: 'decimal', start: 0, pattern: '' };
    else if (name === 'startOverride') list.restarts[this.#level] = Number(value()) || 0;
    else if (!level || level === BULLET) return;
    else if (name === 'start') level.start = Number(value()) || 0;
    else if (name === 'lvlText') level.pattern = value() ?? '';
    else if (name === 'numFmt' && value() === 'bullet') list.levels[this.#level] = BULLET;
    else if (name === 'numFmt' && NUMERALS.test(value() ?? '')) level.numerals = value() as Numerals;
  }
}
