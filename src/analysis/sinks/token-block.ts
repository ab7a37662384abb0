import type { AttributeSource, StandardAttributes } from '../core/attribute-source.ts';
import { textOfUnits, type AttributeType } from '../core/attributes.ts';

const NO_PAYLOAD = 0;
const HEADER_UNITS = 18;

/**
 * Tokens packed into 16-bit units, so that they cost no objects and can be stored as they are.
 *
 *     | start | end | increment | position length | flags | type | term | payload | custom attributes |
 *
 * A number takes two units. The last three have their length first; a payload's is one more, and 0 for none.
 * Custom attributes are JSON. Types are numbered in a table that the sink keeps.
 */
export class TokenBlock {
  #units: Uint16Array;
  #length: number;
  #at = 0;

  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    // Copied, since stored bytes may come back at an odd offset.
    this.#units = new Uint16Array(new Uint8Array(bytes).buffer);
    this.#length = this.#units.length;
  }

  get byteLength(): number {
    return this.#length * 2;
  }

  get hasNext(): boolean {
    return this.#at < this.#length;
  }

  /** Empties the block, and returns what it held. */
  takeBytes(): Uint8Array {
    const bytes = new Uint8Array(this.#units.slice(0, this.#length).buffer);
    this.clear();
    return bytes;
  }

  rewind(): void {
    this.#at = 0;
  }

  clear(): void {
    this.#length = this.#at = 0;
  }

  write(token: StandardAttributes, increment: number, type: number, custom: string): void {
    const { term, offset } = token;
    const { payload } = token.payload;
    this.#reserve(HEADER_UNITS + term.length + (payload?.length ?? 0) + custom.length);
    this.#writeNumber(offset.start);
    this.#writeNumber(offset.end);
    this.#writeNumber(increment);
    this.#writeNumber(token.extent.positionLength);
    this.#writeNumber(token.flags.flags);
    this.#writeNumber(type);
    this.#writeNumber(term.length);
    for (let at = 0; at < term.length; at++) this.#units[this.#length++] = term.buffer[at];
    this.#writeNumber(payload ? payload.length + 1 : NO_PAYLOAD);
    if (payload) for (const byte of payload) this.#units[this.#length++] = byte;
    this.#writeNumber(custom.length);
    for (let at = 0; at < custom.length; at++) this.#units[this.#length++] = custom.charCodeAt(at);
  }

  /** Reads the next token into `token`, and returns its custom attributes. */
  read(token: StandardAttributes, types: readonly string[]): string {
    const units = this.#units;
    const start = this.#readNumber();
    const end = this.#readNumber();
    const increment = this.#readNumber();
    const positionLength = this.#readNumber();
    const flags = this.#readNumber() | 0;
    token.set(start, end, increment, positionLength, types[this.#readNumber()], flags);
    const termLength = this.#readNumber();
    token.term.setUnits(units, this.#at, (this.#at += termLength));
    const payloadLength = this.#readNumber();
    if (payloadLength !== NO_PAYLOAD) {
      token.payload.payload = Uint8Array.from(units.subarray(this.#at, (this.#at += payloadLength - 1)));
    }
    const customLength = this.#readNumber();
    return textOfUnits(units, this.#at, (this.#at += customLength));
  }

  #writeNumber(value: number): void {
    this.#units[this.#length++] = value;
    this.#units[this.#length++] = value >>> 16;
  }

  #readNumber(): number {
    return (this.#units[this.#at++] | (this.#units[this.#at++] << 16)) >>> 0;
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#units.length) return;
    const grown = new Uint16Array(2 * (this.#length + more));
    grown.set(this.#units);
    this.#units = grown;
  }
}

/** The custom attributes of `from` as JSON, in the order of `to`'s, which gains those that it lacks. */
export function packCustom(from: AttributeSource, to: AttributeSource): string {
  if (from.customTypes.length === 0) return '';
  for (const type of from.customTypes) to.addAttribute(type);
  const valuesOf = (type: AttributeType): object => (from.hasAttribute(type) ? from.getAttribute(type) : {});
  return JSON.stringify(to.customTypes.map(valuesOf));
}

export function unpackCustom(packed: string, to: AttributeSource): void {
  const values = packed ? (JSON.parse(packed) as object[]) : [];
  to.customTypes.forEach((type, n) => {
    const attribute = to.getAttribute(type);
    attribute.clear();
    Object.assign(attribute, values[n]);
  });
}
