import { BULLET, NUMERALS_BY_SAMPLE, type ListLevel } from '../list-numbers.ts';
import { STYLE } from '../structured-text.ts';
import { symbolFontOf, type SymbolFont } from '../symbol-font.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { attribute, type Attributes } from './xml-handlers.ts';

export interface TextStyle {
  /** The flags of `STYLE` that it turns on, and those that it says anything about. */
  on: number;
  said: number;
  font?: SymbolFont | 'ordinary';
  parent?: string;
  isTitle?: boolean;
}

export const NO_STYLE: TextStyle = { on: 0, said: 0 };
/** The key of the numbering of headings, among the lists. */
export const OUTLINE = ' outline';
const LONGEST_CHAIN = 16;

const PROPERTIES: Array<[name: string, flag: number, isOn: (value: string) => boolean]> = [
  ['font-weight', STYLE.strong, (value) => value === 'bold' || Number(value) >= 600],
  ['font-style', STYLE.emphasis, (value) => value !== 'normal'],
  ['text-underline-style', STYLE.underline, (value) => value !== 'none'],
  ['text-line-through-style', STYLE.struck, (value) => value !== 'none'],
  ['text-position', STYLE.raised, (value) => value.startsWith('super') || parseFloat(value) > 0],
  ['text-position', STYLE.lowered, (value) => /^(sub|-)/.test(value)],
];

/** `inner` with what it leaves open taken from `outer`. */
export const inherit = (outer: TextStyle, inner: TextStyle): TextStyle => ({
  on: (outer.on & ~inner.said) | inner.on,
  said: outer.said | inner.said,
  font: inner.font ?? outer.font,
  isTitle: inner.isTitle || outer.isTitle,
});

function levelOf(attributes: Attributes, level: number): ListLevel {
  const value = (name: string): string | undefined => attribute(attributes, name);
  const shown = Math.min(Number(value('display-levels')) || 1, level);
  const numbers = Array.from({ length: shown }, (_, n) => `%${level - shown + n + 1}`).join('.');
  return {
    numerals: NUMERALS_BY_SAMPLE.get(value('num-format') ?? '') ?? 'decimal',
    start: Number(value('start-value') ?? 1) || 0,
    pattern: (value('num-prefix') ?? '') + (value('num-format') ? numbers : '') + (value('num-suffix') ?? ''),
  };
}

/** The styles of an OpenDocument file, from whichever of its parts it is shown. */
export class OpenDocumentStyles implements XmlHandler {
  readonly lists = new Map<string | undefined, ListLevel[]>();
  readonly #styles = new Map<string, TextStyle>();
  readonly #fonts = new Map<string | undefined, string | undefined>();
  #style: TextStyle | undefined;
  #levels: ListLevel[] = [];

  open(qualified: string, attributes: Attributes): void {
    const name = localName(qualified);
    const value = (key: string): string | undefined => attribute(attributes, key);
    if (name === 'style') {
      this.#style = { ...NO_STYLE, parent: value('parent-style-name'), isTitle: value('name') === 'Title' };
      this.#styles.set(`${value('family')} ${value('name')}`, this.#style);
    } else if (name === 'font-face') this.#fonts.set(value('name'), value('font-family'));
    else if (name === 'list-style' || name === 'outline-style') {
      this.#style = undefined;
      this.lists.set(name === 'list-style' ? value('name') : OUTLINE, (this.#levels = []));
    } else if (name.includes('-level-style')) {
      const level = Math.floor(Number(value('level')));
      if (level >= 1 && level <= 9)
        this.#levels[level - 1] = /bullet|image/.test(name) ? BULLET : levelOf(attributes, level);
    } else if (this.#style && (name === 'text-properties' || name === 'properties')) {
      for (const [key, flag, isOn] of PROPERTIES) {
        const said = value(key);
        if (said) this.#style.said |= flag;
        if (said && isOn(said)) this.#style.on |= flag;
      }
      const font = this.#fonts.get(value('font-name')) ?? value('font-name') ?? value('font-family');
      if (font) this.#style.font = symbolFontOf(font) ?? 'ordinary';
    }
  }

  close(qualified: string): void {
    if (qualified === 'style:style') this.#style = undefined;
  }

  /** With all that it inherits. */
  named(family: 'paragraph' | 'text', name: string | undefined): TextStyle {
    let resolved = NO_STYLE;
    for (let n = 0, next = name; n < LONGEST_CHAIN && next !== undefined; n++) {
      const style = this.#styles.get(`${family} ${next}`) ?? NO_STYLE;
      resolved = inherit(style, resolved);
      next = style.parent;
    }
    return resolved;
  }
}
