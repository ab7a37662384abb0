import { STYLE, StructuredText } from '../structured-text.ts';
import { inFont, type SymbolFont } from '../symbol-font.ts';

/** What of a font changes how text reads. */
export interface CellFont {
  symbols?: SymbolFont;
  raised?: boolean;
}

/** A string whose runs are read by their fonts. Up to `ownFrom` it has none, and takes that of the cell it is in. */
export interface CellString {
  text: string;
  ownFrom: number;
}

export const inCellFont = ({ text, ownFrom }: CellString, font: CellFont | undefined): string =>
  font?.symbols ? inFont(text.slice(0, ownFrom), font.symbols) + text.slice(ownFrom) : text;

/** Joins the runs of one string after another. */
export class RunJoiner {
  readonly #joined = new StructuredText();
  #ownFrom: number | undefined;

  write(text: string, font: CellFont | undefined): void {
    if (font) this.#ownFrom ??= this.#joined.text.length;
    this.#joined.write(inFont(text, font?.symbols), font?.raised ? STYLE.raised : 0);
  }

  take(): CellString {
    const text = this.#joined.takePlain();
    const ownFrom = this.#ownFrom ?? text.length;
    this.#ownFrom = undefined;
    return { text, ownFrom };
  }
}

/** A workbook's fonts, and the cell styles that use them. */
export class CellFonts {
  readonly fonts: CellFont[] = [];
  /** The font number of each cell style. */
  readonly styles: number[] = [];

  ofStyle(style: number): CellFont | undefined {
    return this.fonts[this.styles[style]];
  }
}
