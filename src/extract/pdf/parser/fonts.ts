// A font as text needs it: each code's letters and width. pdf.js reads the dictionaries, and the outlines stay packed.
import { type Glyph, glyphOf } from '../layout/characters.ts';
import type { Dict, Evaluator, FontArguments, FontProperties, Parser } from './internals.ts';
import { Spelling } from './spelling.ts';

/** The mean width of a font's glyphs, in its size. */
const USUAL_WIDTH = 0.53;

export class TextFont {
  readonly vertical: boolean;
  /** How large its letters are at size 1. */
  readonly em: number;
  /** Present if a code can have several bytes. */
  readonly codes: FontProperties['cMap'];
  readonly #properties: FontProperties;
  readonly #spelling: Spelling;
  readonly #unit: number;
  readonly #simple: Array<Glyph | undefined> = new Array<undefined>(256).fill(undefined);
  readonly #wide = new Map<number, Glyph>();

  constructor(parser: Parser, font: FontArguments) {
    const properties = (this.#properties = font[2]);
    this.#spelling = new Spelling(parser, font);
    this.vertical = properties.vertical ?? false;
    this.codes = properties.cMap;
    this.#unit = properties.isType3Font ? (properties.fontMatrix?.[0] ?? 0.001) : 0.001;
    this.em = properties.isType3Font ? this.#guessEm() : 1;
  }

  glyph(code: number): Glyph {
    if (code < 256) return (this.#simple[code] ??= this.#read(code));
    let glyph = this.#wide.get(code);
    if (!glyph) this.#wide.set(code, (glyph = this.#read(code)));
    return glyph;
  }

  #read(code: number): Glyph {
    const { widths, defaultWidth, vmetrics, defaultVMetrics } = this.#properties;
    const mapped = this.codes?.lookup(code) ?? code;
    const id =
      typeof mapped === 'number' ? mapped : [...mapped].reduce((sum, each) => sum * 256 + each.charCodeAt(0), 0);
    const width = this.vertical ? -((vmetrics?.[id] ?? defaultVMetrics)?.[0] ?? -1000) : (widths[id] ?? defaultWidth);
    return glyphOf(this.#spelling.of(code), width * this.#unit);
  }

  /** A font of bitmaps has units of its own, such as a printer's dots, and only its widths tell its size. */
  #guessEm(): number {
    const widths = Object.values(this.#properties.widths).filter((width): width is number => Boolean(width));
    const em = Math.abs((widths.reduce((sum, width) => sum + width, 0) / widths.length) * this.#unit) / USUAL_WIDTH;
    return em > 2.5 || em < 0.4 ? em : 1;
  }
}

/** Keeps pdf.js from unpacking a font's program only to see that it is there. */
const leftPacked = (descriptor: Dict): Pick<Dict, 'get' | 'getArray'> => ({
  getArray: (key) => descriptor.getArray(key),
  get(...keys) {
    const value = descriptor.get(...keys);
    if (keys[0] !== 'FontFile' || !value || typeof value !== 'object') return value;
    return Object.defineProperties(value, { isAsync: { value: false }, isEmpty: { value: false } });
  },
});

/** A font that is missing or broken is read as Helvetica. */
export async function loadFont(parser: Parser, evaluator: Evaluator, dict: Dict): Promise<TextFont> {
  evaluator.Font ??= class extends TextFont {
    constructor(...font: FontArguments) {
      super(parser, font);
    }
  };
  try {
    const font = evaluator.preEvaluateFont(dict);
    // The browser's unpacker takes longer to start than a map so small takes.
    if (font.toUnicode instanceof parser.BaseStream) Object.defineProperty(font.toUnicode, 'isAsync', { value: false });
    const descriptor = font.descriptor && leftPacked(font.descriptor);
    return (await evaluator.translateFont({ ...font, descriptor })) as TextFont;
  } catch (error) {
    const { fallbackFontDict } = parser.PartialEvaluator;
    if (dict === fallbackFontDict) throw error;
    return loadFont(parser, evaluator, fallbackFontDict);
  }
}
