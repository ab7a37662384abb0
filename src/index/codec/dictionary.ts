// A field's terms in ascending order, in blocks of about 4 KB. Only each block's first term stays in memory, so a
// look-up costs one block.
//
//   entry: | shared × 16 + suffix length | suffix units | postings bytes × 2 + (doc freq > 1) | doc freq | position bytes |
//
// The first byte holds two counts up to 15; at 15, the rest of that count follows. All else is varints.
import { ByteReader, type ByteWriter } from '../../store/bytes.ts';
import type { TermCursor, TermInfo } from '../types.ts';

export const DICTIONARY_BLOCK_BYTES = 4000;

export function textOf(units: Uint16Array, start: number, length: number): string {
  let text = '';
  for (let n = start; n < start + length; n++) text += String.fromCharCode(units[n]);
  return text;
}

export function writeTerm(out: ByteWriter, units: Uint16Array, start: number, length: number, shared: number): void {
  const suffix = length - shared;
  out.reserve(1);
  out.bytes[out.length++] = (Math.min(shared, 15) << 4) | Math.min(suffix, 15);
  if (shared >= 15) out.varint(shared - 15);
  if (suffix >= 15) out.varint(suffix - 15);
  for (let n = start + shared; n < start + length; n++) out.varint(units[n]);
}

export function writeTermStats(out: ByteWriter, docFreq: number, postingsBytes: number, positionBytes: number): void {
  out.varint(postingsBytes * 2 + (docFreq > 1 ? 1 : 0));
  if (docFreq > 1) out.varint(docFreq);
  out.varint(positionBytes);
}

/** Of the entries that were passed over unspelled: | offset of its own units | shared | No entry is under 3 bytes. */
const passed = new Int32Array(DICTIONARY_BLOCK_BYTES);

// Varints at an offset that the caller keeps in a local, which is several times as quick as a reader's field.
const varintAt = (bytes: Uint8Array, at: number): number => (bytes[at] < 128 ? bytes[at] : longVarintAt(bytes, at));

function longVarintAt(bytes: Uint8Array, at: number): number {
  let value = bytes[at] & 127;
  for (let shift = 7; bytes[at++] > 127; shift += 7) value |= (bytes[at] & 127) << shift;
  return value >>> 0;
}

function varintEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] > 127) at++;
  return at + 1;
}

/** Whether the `length` bytes before `end` agree with the end of `suffix`, as far as both go. */
function endsAlike(bytes: Uint8Array, end: number, length: number, suffix: string): boolean {
  for (let n = 1; n <= length && n <= suffix.length; n++) {
    if (bytes[end - n] !== suffix.charCodeAt(suffix.length - n)) return false;
  }
  return true;
}

/** Steps through the entries of one block after another. */
export class DictionaryCursor implements TermCursor {
  units = new Uint16Array(128);
  length = 0;
  shared = 0;
  docFreq = 0;
  postingsStart = 0;
  postingsLength = 0;
  positionsStart = 0;
  positionsLength = 0;
  readonly #input = new ByteReader();
  #end = 0;

  /** Stands before the block's first term. */
  open(bytes: Uint8Array, start: number, end: number, postingsStart: number, positionsStart: number): void {
    this.#input.bytes = bytes;
    this.#input.at = start | 0;
    this.#end = end | 0;
    this.postingsStart = postingsStart;
    this.positionsStart = positionsStart;
    this.postingsLength = this.positionsLength = 0;
  }

  next(): boolean {
    const input = this.#input;
    if (input.at >= this.#end) return false;
    const { bytes } = input;
    const counts = bytes[input.at++];
    const shared = (this.shared = counts >> 4 < 15 ? counts >> 4 : 15 + input.varint());
    const length = (this.length = shared + ((counts & 15) < 15 ? counts & 15 : 15 + input.varint()));
    if (length > this.units.length) this.#grow(length);
    // Nearly all units are ASCII.
    const { units } = this;
    let n = shared;
    let { at } = input;
    for (let byte; n < length && (byte = bytes[at]) < 128; at++) units[n++] = byte;
    input.at = at;
    while (n < length) units[n++] = input.varint();
    this.#readStats();
    return true;
  }

  /** The current term is not valid afterwards. */
  passOver(common: number): void {
    const { bytes } = this.#input;
    const end = this.#end;
    let { at } = this.#input;
    let postings = 0;
    let positions = 0;
    while (at < end) {
      const counts = bytes[at];
      if ((counts >> 4 < 15 ? counts >> 4 : 15 + varintAt(bytes, at + 1)) < common) break;
      at = counts >> 4 < 15 ? at + 1 : varintEnd(bytes, at + 1);
      let own = counts & 15;
      if (own === 15) {
        own += varintAt(bytes, at);
        at = varintEnd(bytes, at);
      }
      while (own > 0 && at < end) if (bytes[at++] < 128) own--;
      const code = varintAt(bytes, at);
      at = varintEnd(bytes, at);
      if (code & 1) at = varintEnd(bytes, at);
      postings += code >>> 1;
      positions += varintAt(bytes, at);
      at = varintEnd(bytes, at);
    }
    this.#input.at = at;
    this.postingsStart += postings;
    this.positionsStart += positions;
  }

  /**
   * Like `next`, but passes over terms whose own units show that they do not end in `suffix`, and spells none of
   * those out. Every unit of the block must be ASCII, so that the last ones can be found without reading the rest.
   */
  nextLikelyEndingIn(suffix: string): boolean {
    const { bytes } = this.#input;
    const end = this.#end;
    const last = suffix.charCodeAt(suffix.length - 1);
    let postings = 0;
    let positions = 0;
    for (let { at } = this.#input, count = 0; at < end;) {
      const entry = at;
      const counts = bytes[at++];
      let shared = counts >> 4;
      let own = counts & 15;
      if (shared === 15) {
        shared += varintAt(bytes, at);
        at = varintEnd(bytes, at);
      }
      if (own === 15) {
        own += varintAt(bytes, at);
        at = varintEnd(bytes, at);
      }
      if (own > 0 && bytes[at + own - 1] === last && endsAlike(bytes, at + own, own, suffix)) {
        const kept = this.#spellPassed(count, shared);
        this.#input.at = entry;
        this.postingsStart += postings;
        this.positionsStart += positions;
        this.next();
        this.shared = kept;
        return true;
      }
      passed[count++] = at;
      passed[count++] = shared;
      const code = varintAt(bytes, (at += own));
      at = varintEnd(bytes, at);
      if (code & 1) at = varintEnd(bytes, at);
      postings += code >>> 1;
      positions += varintAt(bytes, at);
      at = varintEnd(bytes, at);
    }
    this.#input.at = end;
    return false;
  }

  /** Puts in the first `length` units of the last entry that was passed. Returns how many were there already. */
  #spellPassed(count: number, length: number): number {
    if (length > this.units.length) this.#grow(length);
    const { bytes } = this.#input;
    const { units } = this;
    for (let n = count - 2; n >= 0; n -= 2) {
      const shared = passed[n + 1];
      for (; length > shared; length--) units[length - 1] = bytes[passed[n] + length - 1 - shared];
    }
    return length;
  }

  /** Goes from the block's start to its first term that is not before `term`. It spells out no term on the way. */
  seek(term: string): boolean {
    const { bytes } = this.#input;
    const end = this.#end;
    let { postingsStart, positionsStart } = this;
    // So many units the last entry had in common with `term`. One that keeps more of them comes before it as well.
    for (let { at } = this.#input, matched = 0; at < end;) {
      const entry = at;
      const counts = bytes[at++];
      let shared = counts >> 4;
      let length = counts & 15;
      if (shared === 15) {
        shared += varintAt(bytes, at);
        at = varintEnd(bytes, at);
      }
      if (length === 15) {
        length += varintAt(bytes, at);
        at = varintEnd(bytes, at);
      }
      length += shared;
      let n = shared;
      if (shared <= matched) {
        let order = 0;
        for (; order === 0 && n < length && n < term.length; at = varintEnd(bytes, at)) {
          order = varintAt(bytes, at) - term.charCodeAt(n++);
        }
        if ((order || length - term.length) >= 0) {
          if (shared > this.units.length) this.#grow(shared);
          for (n = 0; n < shared; n++) this.units[n] = term.charCodeAt(n);
          this.open(bytes, entry, end, postingsStart, positionsStart);
          return this.next();
        }
        matched = order === 0 ? n : n - 1;
      }
      while (n < length && at < end) if (bytes[at++] < 128) n++;

      const code = varintAt(bytes, at);
      at = varintEnd(bytes, at);
      if (code & 1) at = varintEnd(bytes, at);
      postingsStart += code >>> 1;
      positionsStart += varintAt(bytes, at);
      at = varintEnd(bytes, at);
    }
    this.#input.at = end;
    return false;
  }

  #grow(length: number): void {
    const grown = new Uint16Array(length * 2);
    grown.set(this.units);
    this.units = grown;
  }

  #readStats(): void {
    const input = this.#input;
    this.postingsStart += this.postingsLength;
    this.positionsStart += this.positionsLength;
    const code = input.varint();
    this.postingsLength = code >>> 1;
    this.docFreq = code & 1 ? input.varint() : 1;
    this.positionsLength = input.varint();
  }

  /** Negative, zero or positive as the current term is before, at or after `term`. */
  compare(term: string): number {
    const { units, length } = this;
    const common = Math.min(length, term.length);
    for (let n = 0; n < common; n++) if (units[n] !== term.charCodeAt(n)) return units[n] - term.charCodeAt(n);
    return length - term.length;
  }

  text(): string {
    return textOf(this.units, 0, this.length);
  }

  info(): TermInfo {
    const { docFreq, postingsStart, postingsLength, positionsStart } = this;
    return { term: this.text(), docFreq, postingsStart, postingsLength, positionsStart };
  }
}
