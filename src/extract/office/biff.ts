import { latin1, slice, u16, u32, utf16 } from './bytes.ts';
import { decode, WESTERN } from './windows-text.ts';

// An Excel stream is a list of records: | type | length | at most 8,224 bytes |. Longer data goes on in CONTINUE records.

const CONTINUE = 0x3c;

export interface BiffRecord {
  type: number;
  offset: number;
  body: Uint8Array;
  continued: Uint8Array[];
}

export function* biffRecords(stream: Uint8Array): Generator<BiffRecord> {
  let at = 0;
  const nextBody = (): Uint8Array => {
    const body = slice(stream, at + 4, u16(stream, at + 2));
    at += 4 + body.length;
    return body;
  };
  while (at + 4 <= stream.length) {
    const record: BiffRecord = { type: u16(stream, at), offset: at, body: nextBody(), continued: [] };
    while (u16(stream, at) === CONTINUE) record.continued.push(nextBody());
    yield record;
  }
}

/** What the meaning of a workbook's records depends on. */
export class Dialect {
  /** Of BIFF: 2, 3, 4, 5 (Excel 5 and 95) or 8 (Excel 97 on); 0 before the first record. */
  version = 0;
  /** Of the strings before version 8. */
  codePage = WESTERN;

  decode(bytes: Uint8Array): string {
    return decode(bytes, this.codePage);
  }

  string({ body, continued }: BiffRecord, at: number, lengthBytes: 1 | 2): string {
    if (this.version === 8) return new StringCursor([body, ...continued], at).string(lengthBytes);
    return this.decode(slice(body, at + lengthBytes, lengthBytes === 1 ? body[at] : u16(body, at)));
  }
}

const [WIDE, PHONETIC, RICH] = [1, 4, 8];

/** Reads Excel 97's strings. One that is cut by a record's end goes on with a new flag for its width. */
export class StringCursor {
  /** Those of the last string: where each starts, and the number of its font. */
  runs: Array<[start: number, font: number]> = [];
  readonly #pieces: Uint8Array[];
  #piece = 0;
  #at: number;

  constructor(pieces: Uint8Array[], at: number) {
    this.#pieces = pieces;
    this.#at = at;
  }

  get done(): boolean {
    while (this.#piece < this.#pieces.length && this.#at >= this.#pieces[this.#piece].length) {
      this.#at -= this.#pieces[this.#piece++].length;
    }
    return this.#piece >= this.#pieces.length;
  }

  /** | length | and then as `characters` */
  string(lengthBytes: 1 | 2 = 2): string {
    return this.characters(this.#number(lengthBytes));
  }

  /** | flags | count of runs? | size of phonetics? | characters | runs | phonetics | */
  characters(length: number): string {
    const flags = this.#number(1);
    const runCount = flags & RICH ? this.#number(2) : 0;
    const phonetics = flags & PHONETIC ? this.#number(4) : 0;
    let text = '';
    for (let width = flags & WIDE ? 2 : 1; this.#piece < this.#pieces.length;) {
      const bytes = slice(this.#pieces[this.#piece], this.#at, (length - text.length) * width);
      // Not `utf16`, which would spoil a surrogate pair that is cut in two.
      const isWhole = bytes.length === length * width;
      text += width === 1 ? latin1(bytes) : isWhole ? utf16(bytes) : unitsOf(bytes);
      this.#at += bytes.length;
      if (text.length >= length) break;
      width = this.#pieces[++this.#piece]?.[0] & WIDE ? 2 : 1;
      this.#at = 1;
    }
    this.runs = [];
    while (this.runs.length < runCount && !this.done) this.runs.push([this.#number(2), this.#number(2)]);
    this.#at += phonetics;
    return text;
  }

  #number(size: 1 | 2 | 4): number {
    if (this.done) return 0;
    const piece = this.#pieces[this.#piece];
    const value = size === 1 ? piece[this.#at] : (size === 2 ? u16 : u32)(piece, this.#at);
    this.#at += size;
    return value;
  }
}

const unitsOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...Array.from({ length: bytes.length >> 1 }, (_, n) => u16(bytes, n * 2)));
