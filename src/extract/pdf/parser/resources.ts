// What a page's content refers to by name: fonts, pictures, forms and the properties of marks.
import { confine, MOST_PAGE_BYTES, PageTooLarge } from './bounds.ts';
import { loadFont, type TextFont } from './fonts.ts';
import type { Dict, Evaluator, Page, Parser, Stream } from './internals.ts';
import { IDENTITY, type Matrix } from './pen.ts';

export type Drawable =
  | { kind: 'picture'; id: string; width: number; height: number }
  | {
      kind: 'form';
      id: string;
      matrix: Matrix;
      scope: Dict | undefined;
      read(): Uint8Array;
      /** Set once it is known to hold neither text nor pictures, so that a chart's thousand dots are read once. */
      onlyCurves?: number;
    };

/** By dictionary, which pdf.js keeps for as long as the file is open. */
const FONTS = new WeakMap<Dict, Promise<TextFont>>();

export class Resources {
  /** Some content could not be read. */
  isBroken = false;
  /** Its forms draw one another too often to be followed. */
  isEndless = false;
  #room = MOST_PAGE_BYTES;
  readonly #parser: Parser;
  readonly #page: Page;
  readonly #evaluator: Evaluator;
  readonly #drawables = new Map<string, Drawable | undefined>();

  constructor(parser: Parser, page: Page, handler: unknown) {
    this.#parser = parser;
    this.#page = page;
    this.#evaluator = page.createAnnotationEvaluator(handler);
  }

  find(scopes: Dict[], kind: string, name: string): Dict | undefined {
    return this.#asDict(this.#fetch(this.#entry(scopes, kind, name)));
  }

  font(dict: Dict = this.#parser.PartialEvaluator.fallbackFontDict): Promise<TextFont> {
    let font = FONTS.get(dict);
    if (!font) FONTS.set(dict, (font = loadFont(this.#parser, this.#evaluator, dict)));
    return font;
  }

  fontOfState(scopes: Dict[], name: string): { loading: Promise<TextFont>; size: number } | undefined {
    const font = this.find(scopes, 'ExtGState', name)?.get('Font');
    if (!Array.isArray(font)) return undefined;
    return { loading: this.font(this.#asDict(this.#fetch(font[0]))), size: Number(font[1]) };
  }

  /** That which a mark states, or else that of the properties that it names. */
  actualText(scopes: Dict[], name: string, stated: string | undefined): string {
    const bytes = stated ?? (name && this.find(scopes, 'Properties', name)?.get('ActualText'));
    return bytes && typeof bytes === 'string' ? this.#parser.stringToPDFString(bytes) : '';
  }

  drawable(scopes: Dict[], name: string): Drawable | undefined {
    const entry = this.#entry(scopes, 'XObject', name);
    const id = String(entry);
    if (!this.#drawables.has(id)) {
      const value = this.#fetch(entry);
      // It may be a form that held all of the page's text.
      if (entry && value === undefined) this.isBroken = true;
      this.#drawables.set(id, this.#readDrawable(id, value));
    }
    return this.#drawables.get(id);
  }

  /** The bytes of a stream, or those before its fault. */
  unpack(value: unknown): Uint8Array {
    if (!(value instanceof this.#parser.BaseStream)) return new Uint8Array();
    confine(value, this.#room);
    const bytes = this.#soundBytes(value);
    if ((this.#room -= bytes.length) < 0) throw new PageTooLarge();
    return bytes;
  }

  #soundBytes(value: Stream): Uint8Array {
    try {
      const bytes = value.getBytes();
      // In place of a stream whose head is broken, pdf.js gives an empty one.
      this.isBroken ||= bytes.length === 0 && !value.buffer && Number(value.dict?.get('Length')) > 8;
      return bytes;
    } catch (error) {
      if (error instanceof PageTooLarge) throw error;
      this.isBroken = true;
      return value.buffer?.subarray(0, value.bufferLength) ?? new Uint8Array();
    }
  }

  #readDrawable(id: string, value: unknown): Drawable | undefined {
    const dict = value instanceof this.#parser.BaseStream ? value.dict : undefined;
    const type = dict?.get('Subtype');
    if (!dict || !(type instanceof this.#parser.Name)) return undefined;
    if (type.name === 'Image') {
      return { kind: 'picture', id, width: Number(dict.get('Width')) || 0, height: Number(dict.get('Height')) || 0 };
    }
    if (type.name !== 'Form') return undefined;
    const given = dict.getArray('Matrix');
    const isMatrix = Array.isArray(given) && given.length === 6 && given.every(Number.isFinite);
    let bytes: Uint8Array | undefined;
    return {
      kind: 'form',
      id,
      matrix: isMatrix ? (given as unknown as Matrix) : IDENTITY,
      scope: this.#asDict(dict.get('Resources')),
      read: () => (bytes ??= this.unpack(value as Stream)),
    };
  }

  #entry(scopes: Dict[], kind: string, name: string): unknown {
    for (const scope of scopes) {
      const entry = this.#asDict(this.#fetch(scope.getRaw(kind)))?.getRaw(name);
      if (entry) return entry;
    }
    return undefined;
  }

  /** One lost resource does not cost the page. */
  #fetch(value: unknown): unknown {
    try {
      return this.#page.xref.fetchIfRef(value);
    } catch {
      return undefined;
    }
  }

  #asDict(value: unknown): Dict | undefined {
    return value instanceof this.#parser.Dict ? value : undefined;
  }
}
