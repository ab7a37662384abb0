// The Symbol font keeps Greek letters and signs where other fonts keep Latin ones: its m is μ. Windows also has the
// characters of such fonts at U+F020 to U+F0FF. The order is that of Adobe's Symbol encoding.

/** From 0x20, and from 0xA0. The pieces of large brackets are spaces. */
const SYMBOL_LOW = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const SYMBOL_HIGH = '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…  ↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑           〉∫';

/** Those of Wingdings that say something: faces, boxes, ticks, bullets and arrows. */
// prettier-ignore
const WINGDINGS = new Map([
  [0x4a, '☺'], [0x4c, '☹'], [0x6c, '●'], [0x6e, '■'], [0x6f, '☐'], [0x71, '☐'], [0x76, '❖'], [0x78, '☒'], [0x9f, '•'],
  [0xa7, '▪'], [0xa8, '☐'], [0xd8, '➢'], [0xdf, '←'], [0xe0, '→'], [0xfb, '✗'], [0xfc, '✓'], [0xfd, '☒'], [0xfe, '☑'],
]);

export type SymbolFont = 'symbol' | 'wingdings';

/** `name` may be a list as in CSS, whose first font counts. Undefined for a font of ordinary letters. */
export function symbolFontOf(name: string | undefined): SymbolFont | undefined {
  const found =
    name && /^[\s"']*(?:(symbol(?: ?mt)?|standard symbols(?: l| ps)?)|wingdings)[\s"']*(?:[,;]|$)/i.exec(name);
  return found ? (found[1] ? 'symbol' : 'wingdings') : undefined;
}

function signOf(character: string, font: SymbolFont): string {
  const code = character.charCodeAt(0) & 0xff;
  if (font === 'wingdings') return WINGDINGS.get(code) ?? ' ';
  return (code < 0xa0 ? SYMBOL_LOW[code - 0x20] : SYMBOL_HIGH[code - 0xa0]) ?? ' ';
}

/** What `text` shows when it is set in `font`. */
export const inFont = (text: string, font: SymbolFont | undefined): string =>
  font ? text.replace(/[!-~\xa1-\xff\uf020-\uf0ff]/g, (character) => signOf(character, font)) : text;

/** The same where the font is for the characters from U+F020 alone. */
export const privateInFont = (text: string, font: SymbolFont | undefined): string =>
  font ? text.replace(/[\uf020-\uf0ff]/g, (character) => signOf(character, font)) : text;

/** A character that a document names by its font and code. Other fonts of pictures give a space. */
export function insertedSymbol(fontName: string | undefined, code: number): string {
  const font = symbolFontOf(fontName);
  if (!(code >= 0x20 && code <= 0xffff)) return ' ';
  const character = String.fromCharCode(code);
  return font ? inFont(character, font) : /\p{Co}/u.test(character) || /dings/i.test(fontName ?? '') ? ' ' : character;
}
