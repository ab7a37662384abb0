import { latin1 } from './bytes.ts';
import { inFont, privateInFont, symbolFontOf, type SymbolFont } from '../symbol-font.ts';
import { codePageOfFont, codePageOfLocale, decode, DOUBLE_BYTE_PAGES, MAC_ROMAN, WESTERN } from './windows-text.ts';

const CHARSET = { ansi: 0, symbol: 2 };
const UTF_8 = 65_001;
const DOCUMENT_CODE_PAGES = new Map(Object.entries({ mac: MAC_ROMAN, pc: 437, pca: 850 }));

const utf8 = new TextDecoder();

interface Font {
  name: string;
  charset?: number;
  codePage?: number;
  symbols?: SymbolFont;
}

/** Western words have accents here and there, but hardly three in a row. */
const looksForeign = (bytes: Uint8Array): boolean =>
  bytes.some((byte, at) => byte >= 0xc0 && bytes[at + 1] >= 0xc0 && bytes[at + 2] >= 0xc0);

/** What an RTF file's bytes mean depends on the font that they are set in, and failing that on the document. */
export class RtfFonts {
  readonly #fonts = new Map<number | undefined, Font>();
  #defining: Font = { name: '' };
  #defaultFont: number | undefined;
  #codePage: number | undefined;

  /** Starts an entry of the font table. */
  define(number: number): void {
    this.#fonts.set(number, (this.#defining = { name: '' }));
  }

  addToName(text: string): void {
    const font = this.#defining;
    if (font.name.length > 256) return;
    font.name += text.replace(';', '');
    font.codePage ??= codePageOfFont(font.charset, font.name.trim());
    font.symbols = symbolFontOf(font.name);
  }

  /** Takes note of the words that concern encodings, and ignores the rest. */
  control(word: string, value: number): void {
    if (word === 'fcharset') Object.assign(this.#defining, { charset: value, codePage: codePageOfFont(value, '') });
    else if (word === 'cpg') this.#defining.codePage ??= value;
    else if (word === 'deff') this.#defaultFont = value;
    else if (word === 'ansicpg') this.#codePage = value;
    else if (word === 'deflang') this.#codePage ??= codePageOfLocale(value);
    else this.#codePage = DOCUMENT_CODE_PAGES.get(word) ?? this.#codePage;
  }

  /** Scripts fill templates with raw UTF-8, whatever the template declares. Undefined if that is not what this is. */
  asUtf8(bytes: Uint8Array, number: number | undefined): string | undefined {
    const font = this.#fonts.get(number ?? this.#defaultFont);
    const codePage = font?.codePage ?? this.#codePage ?? WESTERN;
    if (font?.symbols || DOUBLE_BYTE_PAGES.includes(codePage)) return undefined;
    const text = utf8.decode(bytes);
    return text.includes('\ufffd') ? undefined : text;
  }

  /** For a character that is given by its number. */
  decodeUnicode(character: string, number: number | undefined): string {
    return privateInFont(character, this.#fonts.get(number ?? this.#defaultFont)?.symbols);
  }

  /** For text that has no font, such as the title. */
  decodePlain(bytes: Uint8Array): string {
    return decode(bytes, this.#codePage ?? WESTERN);
  }

  decode(bytes: Uint8Array, number: number | undefined, doubleByte: boolean): string {
    const font = this.#fonts.get(number ?? this.#defaultFont);
    if (font?.symbols) return inFont(latin1(bytes), font.symbols);
    if (font?.codePage) return decode(bytes, font.codePage);
    if (font?.charset === CHARSET.symbol) return decode(bytes, WESTERN).replace(/[^\0-~]/g, ' ');
    // Simple writers call every font "ANSI", and mean the document's code page.
    const western = font?.charset === CHARSET.ansi && !doubleByte && this.#codePage !== UTF_8 && !looksForeign(bytes);
    return western ? decode(bytes, WESTERN) : this.decodePlain(bytes);
  }
}
