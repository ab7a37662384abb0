// Cuts a page's content into operators and their operands, without making an object for any of them.
import { asText } from '../objects.ts';
import { MOST_ITEMS, PageTooLarge } from './bounds.ts';

export const [NUMBER, STRING, NAME] = [0, 1, 2];
export const END = 0;

/** An operator's letters as one number. */
export const operator = (name: string): number => [...name].reduce((code, each) => code * 256 + each.charCodeAt(0), 0);

const KNOWN = new Set(
  `b B b* B* BDC BI BMC BT BX c cm CS cs d Do DP EI EMC ET EX f F f* G g gs h i ID j J K k l m M MP n q Q re RG rg ri
   s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y ' "`
    .split(/\s+/)
    .map(operator),
);
const IMAGE_DATA = operator('ID');

const COLOURS: Record<string, number | undefined> = { RGB: 3, DeviceRGB: 3, CMYK: 4, DeviceCMYK: 4 };

const [OTHER, SPACE, DELIMITER, NUMERIC, LETTER] = [0, 1, 2, 3, 4];
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte <= 32) return SPACE;
  if ('()<>[]{}/%'.includes(character)) return DELIMITER;
  return /[\d.+-]/.test(character) ? NUMERIC : /[A-Za-z*'"]/.test(character) ? LETTER : OTHER;
});
const ESCAPES: Record<number, number | undefined> = { 0x6e: 10, 0x72: 13, 0x74: 9, 0x62: 8, 0x66: 12 };

/** The brackets of arrays and dictionaries are dropped, so their items are operands like any other. */
export class Operators {
  /** How many operands the last operator has. */
  count = 0;
  readonly kinds: number[] = [];
  /** A number, or where a string starts in `strings`, or where a name starts in the content. */
  readonly values: number[] = [];
  readonly ends: number[] = [];
  strings = new Uint8Array(256);
  /** A string that was never closed has swallowed text. */
  hasLostText = false;
  #filled = 0;
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** The length of the last operator's strings together. */
  get stringBytes(): number {
    return this.#filled;
  }

  /** The next operator, or `END`. */
  next(): number {
    const bytes = this.#bytes;
    this.count = this.#filled = 0;
    while (this.#at < bytes.length) {
      const byte = bytes[this.#at];
      const kind = CLASSES[byte];
      if (kind === SPACE) this.#at++;
      else if (kind === NUMERIC) this.#readNumber();
      else if (kind === LETTER) {
        const found = this.#readOperator();
        if (found === IMAGE_DATA) this.#skipImage();
        if (found !== END) return found;
      } else if (byte === 0x28) this.#readString();
      else if (byte === 0x2f) this.#readName();
      else if (byte === 0x3c) this.#readHex();
      else if (byte === 0x25) while (++this.#at < bytes.length && bytes[this.#at] !== 10 && bytes[this.#at] !== 13);
      else this.#at++;
    }
    return END;
  }

  /** Counted from the last operand, which is 1. A missing one is 0. */
  number(fromEnd: number): number {
    const at = this.count - fromEnd;
    return at >= 0 && this.kinds[at] === NUMBER ? this.values[at] : 0;
  }

  name(at: number): string {
    if (at < 0 || at >= this.count || this.kinds[at] !== NAME) return '';
    let name = '';
    for (let byte = this.values[at]; byte < this.ends[at]; byte++) name += String.fromCharCode(this.#bytes[byte]);
    if (!name.includes('#')) return name;
    return name.replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }

  string(at: number): string {
    return asText(this.strings.subarray(this.values[at], this.ends[at]));
  }

  /** Where the value that follows one of these names stands, or -1. */
  after(...keys: string[]): number {
    for (let at = 0; at + 1 < this.count; at++) if (keys.includes(this.name(at))) return at + 1;
    return -1;
  }

  #push(kind: number, value: number, end: number): void {
    if (this.count > MOST_ITEMS) throw new PageTooLarge();
    this.kinds[this.count] = kind;
    this.values[this.count] = value;
    this.ends[this.count++] = end;
  }

  #put(byte: number): void {
    if (this.#filled === this.strings.length) {
      const larger = new Uint8Array(this.#filled * 2);
      larger.set(this.strings);
      this.strings = larger;
    }
    this.strings[this.#filled++] = byte;
  }

  #readNumber(): void {
    const bytes = this.#bytes;
    let [at, value, divisor, sign] = [this.#at, 0, 0, 1];
    for (; at < bytes.length && CLASSES[bytes[at]] === NUMERIC; at++) {
      const byte = bytes[at];
      if (byte >= 0x30) {
        value = value * 10 + byte - 0x30;
        divisor *= 10;
      } else if (byte === 0x2e) {
        if (divisor) break;
        divisor = 1;
      } else if (byte === 0x2d && value === 0) sign = -1;
    }
    this.#at = at;
    this.#push(NUMBER, (sign * value) / (divisor || 1), 0);
  }

  /** Some programs put nothing between two operators, so the longest one that is known is taken. */
  #readOperator(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let end = start;
    while (end < bytes.length && CLASSES[bytes[end]] === LETTER) end++;
    this.#at = end;
    if (end - start > 3 && /^(true|false|null)$/.test(asText(bytes.subarray(start, end)))) return END;
    for (let length = Math.min(3, end - start); length > 0; length--) {
      let code = 0;
      for (let at = start; at < start + length; at++) code = (code << 8) | bytes[at];
      if (!KNOWN.has(code)) continue;
      if (end - start < 16) this.#at = start + length;
      return code;
    }
    return END;
  }

  #readName(): void {
    const bytes = this.#bytes;
    const start = ++this.#at;
    let end = start;
    while (end < bytes.length && CLASSES[bytes[end]] !== SPACE && CLASSES[bytes[end]] !== DELIMITER) end++;
    this.#push(NAME, start, (this.#at = end));
  }

  #readString(): void {
    const bytes = this.#bytes;
    const start = this.#filled;
    let [at, depth] = [this.#at + 1, 1];
    while (at < bytes.length) {
      let byte = bytes[at++];
      if (byte === 0x28) depth++;
      else if (byte === 0x29 && --depth === 0) break;
      else if (byte === 0x5c) {
        byte = bytes[at++];
        if (byte === 13 && bytes[at] === 10) at++;
        if (byte === 13 || byte === 10) continue;
        if (byte >> 3 === 6) {
          byte &= 7;
          for (let digits = 1; digits < 3 && bytes[at] >> 3 === 6; digits++) byte = (byte << 3) | (bytes[at++] & 7);
        } else byte = ESCAPES[byte] ?? byte;
      }
      this.#put(byte);
    }
    if (depth > 0) this.hasLostText = /[)>\]]\s*T[jJ]/.test(asText(bytes.subarray(this.#at, this.#at + 65_536)));
    this.#at = at;
    this.#push(STRING, start, this.#filled);
  }

  #readHex(): void {
    const bytes = this.#bytes;
    if (bytes[++this.#at] === 0x3c) return void this.#at++;
    const start = this.#filled;
    let [at, high] = [this.#at, -1];
    for (; at < bytes.length && bytes[at] !== 0x3e; at++) {
      if (bytes[at] <= 32) continue;
      const digit = (bytes[at] & 15) + (bytes[at] > 0x39 ? 9 : 0);
      if (high >= 0) this.#put((high << 4) | digit);
      high = high < 0 ? digit : -1;
    }
    if (high >= 0) this.#put(high << 4);
    this.#at = at + 1;
    this.#push(STRING, start, this.#filled);
  }

  /** Where a picture's data ends, if its kind tells. Dark pixels and ASCII85 can spell `EI` by chance. */
  #endOfImageData(): number | undefined {
    const start = this.#at + 1;
    const filter = this.name(this.after('F', 'Filter'));
    const number = (...keys: string[]): number => this.number(this.count - this.after(...keys));
    const bits = (number('BPC', 'BitsPerComponent') || 1) * (COLOURS[this.name(this.after('CS', 'ColorSpace'))] ?? 1);
    let end: number;
    if (!filter) end = start + Math.ceil((number('W', 'Width') * bits) / 8) * number('H', 'Height');
    else if (filter === 'A85' || filter === 'ASCII85Decode') end = this.#bytes.indexOf(0x7e, start) + 1;
    else return undefined;
    return end >= start && /^\s*>?\s*EI/.test(asText(this.#bytes.subarray(end, end + 12))) ? end : undefined;
  }

  /** A picture in the content has no length. It ends at an `EI` that is followed by what could be operators. */
  #skipImage(): void {
    const bytes = this.#bytes;
    const isPlain = (byte: number): boolean => byte < 127 && (byte >= 32 || byte === 9 || byte === 10 || byte === 13);
    const end = this.#endOfImageData();
    let at = end === undefined ? this.#at : end - 1;
    while ((at = bytes.indexOf(0x45, at + 1)) >= 0 && end === undefined) {
      if (bytes[at + 1] === 0x49 && !(bytes[at + 2] > 32) && bytes.subarray(at + 2, at + 10).every(isPlain)) break;
    }
    this.#at = at < 0 ? bytes.length : at + 2;
  }
}
