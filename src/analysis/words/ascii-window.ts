import { asciiBytesOf } from '../core/ascii-bytes.ts';
import * as characters from './characters.ts';

// Local constants, because the optimiser folds these and not imported ones.
const { ASCII_CLASSES, classOf } = characters;

/** Stands for every unit beyond ASCII. */
export const BEYOND_ASCII = 0x80;

const KEPT_BYTES = 1 << 20;
/** For less, a loop is quicker than a call into the browser. */
const FEWEST_TO_ENCODE = 100;
const encoder = new TextEncoder();

const fitsAsAscii = (text: string, bytes: Uint8Array): boolean => encoder.encodeInto(text, bytes).read === text.length;

/**
 * A text as one byte for each unit, and then two zeros. Bytes are read twice as fast as a string's units, and code
 * that reads them takes the optimiser a fraction of the time.
 */
export class AsciiWindow {
  declare bytes: Uint8Array;
  declare text: string;
  declare length: number;

  constructor() {
    this.bytes = new Uint8Array(64);
    this.text = '';
    this.length = 0;
  }

  /** 0 outside the text. */
  unitAt(at: number): number {
    const byte = at >= 0 && at < this.length ? this.bytes[at] : 0;
    return byte < BEYOND_ASCII ? byte : this.text.charCodeAt(at);
  }

  /** Outside the text there are only separators. */
  classAt(at: number): number {
    const byte = at >= 0 && at < this.length ? this.bytes[at] : 0;
    return byte < BEYOND_ASCII ? ASCII_CLASSES[byte] : classOf(this.text.codePointAt(at)!);
  }

  /** The text ends in the chunk that has just come. */
  load(text: string, chunk: string): void {
    const { length } = text;
    this.text = text;
    this.length = length;
    if (this.bytes.length < length + 2 || this.bytes.length > Math.max(KEPT_BYTES, 4 * length)) {
      this.bytes = new Uint8Array(length + (length >> 1) + 2);
    }
    const { bytes } = this;
    const known = asciiBytesOf(chunk);
    if (known) bytes.set(known, length - known.length);
    const rest = known ? text.slice(0, length - known.length) : text;
    if (rest.length < FEWEST_TO_ENCODE || !fitsAsAscii(rest, bytes.subarray(0, rest.length))) {
      for (let at = 0; at < rest.length; at++) bytes[at] = Math.min(rest.charCodeAt(at), BEYOND_ASCII);
    }
    bytes[length] = bytes[length + 1] = 0;
  }
}
