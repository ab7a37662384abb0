// Which letters a font's code stands for.
import { UNKNOWN } from '../layout/characters.ts';
import { asText } from '../objects.ts';
import type { FontArguments, FontProperties, Parser } from './internals.ts';

/** Where TeX's fonts keep their ligatures, in the old layout and in the new. Many files do not say so. */
const TEX_LIGATURES = ['ff', 'fi', 'fl', 'ffi', 'ffl'];
const texLigature = (code: number): string | undefined => TEX_LIGATURES[code - (code < 0x1b ? 0x0b : 0x1b)];

const SAYS_NOTHING = /^[\p{Cc}\p{Co}\ufffd-\uffff]*$/u;
const PICTOGRAPHS = /dings|dingbat|awesome|icon/i;

export class Spelling {
  readonly #parser: Parser;
  readonly #font: FontArguments;
  readonly #properties: FontProperties;
  #hasReadProgram = false;

  constructor(parser: Parser, font: FontArguments) {
    this.#parser = parser;
    this.#font = font;
    this.#properties = font[2];
    // pdf.js knows the glyphs of common fonts that a file leaves out.
    if (!font[1] && font[2].composite && !font[2].hasIncludedToUnicodeMap) this.#convert();
  }

  of(code: number): string {
    const { composite, hasIncludedToUnicodeMap, differences, baseEncodingName, defaultEncoding } = this.#properties;
    const stated = hasIncludedToUnicodeMap || composite ? this.#mapped(code) : '';
    if (!SAYS_NOTHING.test(stated) && (stated !== ' ' || !differences[code])) return stated;
    if (composite) return this.#fromPrivateUse(stated || UNKNOWN);
    const named =
      this.#fromName(differences[code] ?? (baseEncodingName ? defaultEncoding[code] : undefined)) ||
      (differences[code] ? '' : this.#fromName(this.#builtInName(code)));
    const text = named || stated || this.#mapped(code) || String.fromCharCode(code);
    return (text < ' ' && texLigature(code)) || this.#fromPrivateUse(text);
  }

  #mapped(code: number): string {
    const text = this.#properties.toUnicode.get(code) ?? '';
    return typeof text === 'number' ? String.fromCharCode(text) : text;
  }

  /** By Adobe's rules: `f_f_i` has parts, `a.sc` is a kind of `a`, and `uni0301` is a code point. */
  #fromName(name: string | undefined): string {
    const known = this.#parser.getGlyphsUnicode();
    const spell = (part: string): string | undefined => {
      if (known[part]) return String.fromCharCode(known[part]);
      const points =
        /^uni((?:[\dA-F]{4})+)$/.exec(part)?.[1].match(/..../g) ?? /^u(1?[\dA-F]{4})$/.exec(part)?.slice(1);
      return points && String.fromCodePoint(...points.map((hex) => parseInt(hex, 16)));
    };
    const parts = (name ?? '').split('.')[0].split('_').map(spell);
    return parts.every(Boolean) ? parts.join('') : '';
  }

  /** Adobe's small capitals and old-style figures lie at F700, and Windows has symbol fonts at F000. */
  #fromPrivateUse(text: string): string {
    const [block, low] = [text.charCodeAt(0) >> 8, text.charCodeAt(0) & 0xff];
    if (text.length !== 1 || (block !== 0xf7 && block !== 0xf0) || PICTOGRAPHS.test(this.#properties.name)) return text;
    if (block === 0xf7 || !/symbol/i.test(this.#properties.name)) return String.fromCharCode(low);
    return this.#fromName(this.#parser.getEncoding('SymbolSetEncoding')[low]) || text;
  }

  #builtInName(code: number): string | undefined {
    const [, program, properties] = this.#font;
    if (!this.#hasReadProgram && program && !properties.isInternalFont) {
      this.#hasReadProgram = true;
      if (program.dict?.get('Length2') === undefined) this.#convert();
      else properties.builtInEncoding = type1Encoding(program.getBytes.bind(program));
    }
    return properties.builtInEncoding?.[code];
  }

  /** The slow way, which reads every outline. */
  #convert(): void {
    const [name, program, properties, options] = this.#font;
    // It would scale the widths to the units of the outlines.
    const copy = { ...properties, widths: {} };
    try {
      properties.toUnicode = new this.#parser.Font(name, program, copy, options).toUnicode;
      properties.builtInEncoding = copy.builtInEncoding;
    } catch {
      // The dictionaries' word stands.
    }
  }
}

/** A Type 1 font lists its glyphs in plain text, before the outlines. */
function type1Encoding(read: () => Uint8Array): string[] {
  const names: string[] = [];
  try {
    const [head] = asText(read().subarray(0, 16_384)).split('eexec');
    for (const [, octal, code, name] of head.matchAll(/dup\s+(8#)?(\d{1,3})\s*\/(\S+)\s+put/g)) {
      names[parseInt(code, octal ? 8 : 10)] = name;
    }
  } catch {
    // A broken font changes only how the text looks.
  }
  return names;
}
