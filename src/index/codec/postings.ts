// A term's postings, one entry a document:
//
//   | doc step × 4 + kind |                       kind 0 to 2: one occurrence, in kind + 1 bytes of positions
//   | doc step × 4 + 3 | (freq − 1) × 16 + extra | extra − 15, if extra is 15 or more |
//
// where extra is the bytes of the positions beyond one each. So the postings say where every document's positions
// lie: a phrase fetches only those that it needs, and a merge copies them unread.
//
// A document's positions, in a file of their own:
//
//   | (step + 1) × 2 + more | length × 2 + has payload | payload length + 1 | each payload byte + 1 |
//
// `more` is set when the position length differs from the one before (1 at first), or there is a payload.
import { ByteReader, ByteWriter } from '../../store/bytes.ts';
import type { Postings } from '../types.ts';

export function writePosting(out: ByteWriter, docStep: number, freq: number, positionBytes: number): void {
  if (freq === 1 && positionBytes <= 3) return out.varint(docStep * 4 + Math.max(positionBytes - 1, 0));
  const extra = positionBytes - freq;
  out.varint(docStep * 4 + 3);
  out.varint((freq - 1) * 16 + Math.min(extra, 15));
  if (extra >= 15) out.varint(extra - 15);
}

/** Decodes postings into arrays that it reuses. */
export class PostingsBuffer implements Postings {
  count = 0;
  docs = new Int32Array(0);
  freqs = new Int32Array(0);
  positionStarts = new Float64Array(1);

  decode(input: ByteReader, count: number, positionsStart: number): this {
    if (count > this.docs.length) {
      const capacity = Math.max(count, this.docs.length * 2);
      this.docs = new Int32Array(capacity);
      this.freqs = new Int32Array(capacity);
      this.positionStarts = new Float64Array(capacity + 1);
    }
    const { docs, freqs, positionStarts } = this;
    const { bytes } = input;
    let { at } = input;
    let start = positionsStart;
    for (let n = 0, doc = 0; n < count; n++) {
      // Nearly all varints have one or two bytes, and reading those in place halves the time.
      let code = bytes[at++];
      if (code > 127) {
        code = (code & 127) | (bytes[at++] << 7);
        if (code > 16_383) {
          input.at = at - 2;
          code = input.varint();
          at = input.at;
        }
      }
      docs[n] = doc += code >>> 2;
      positionStarts[n] = start;
      if ((code & 3) < 3) {
        freqs[n] = 1;
        start += (code & 3) + 1;
        continue;
      }
      let shape = bytes[at];
      let extra = shape & 15;
      if (shape < 128 && extra < 15) at++;
      else {
        input.at = at;
        shape = input.varint();
        if (extra === 15) extra += input.varint();
        at = input.at;
      }
      start += (freqs[n] = (shape >>> 4) + 1) + extra;
    }
    input.at = at;
    positionStarts[count] = start;
    this.count = count;
    return this;
  }
}

/** Decodes one document's positions into arrays that it reuses. */
export class PositionsBuffer {
  positions = new Int32Array(16);
  lengths = new Int32Array(16);
  payloads: Array<Uint8Array | undefined> = [];

  decode(input: ByteReader, freq: number): void {
    if (freq > this.positions.length) {
      const capacity = Math.max(freq, this.positions.length * 2);
      this.positions = new Int32Array(capacity);
      this.lengths = new Int32Array(capacity);
    }
    if (this.payloads.length) this.payloads = [];
    const { positions, lengths } = this;
    const { bytes } = input;
    let { at } = input;
    for (let n = 0, position = 0, length = 1; n < freq; n++) {
      let code = bytes[at++];
      if (code > 127) {
        code = (code & 127) | (bytes[at++] << 7);
        if (code > 16_383) {
          input.at = at - 2;
          code = input.varint();
          at = input.at;
        }
      }
      positions[n] = position += (code >>> 1) - 1;
      if (code & 1) {
        input.at = at;
        const more = input.varint();
        length = more >>> 1;
        if (more & 1) this.payloads[n] = readPayload(input);
        at = input.at;
      }
      lengths[n] = length;
    }
    input.at = at;
  }
}

const readPayload = (input: ByteReader): Uint8Array =>
  Uint8Array.from({ length: input.varint() - 1 }, () => input.varint() - 1);

/** Joins the positions of one term in one document, from parts that were each encoded as if they were the first. */
export class PositionsJoiner extends ByteWriter {
  freq = 0;
  readonly #input = new ByteReader();
  /** So many bytes have been decoded, which leaves this position and length. Most terms have one part, and need none. */
  #decoded = 0;
  #position = 0;
  #positionLength = 1;

  clear(): void {
    this.length = this.freq = this.#decoded = this.#position = 0;
    this.#positionLength = 1;
  }

  join(bytes: Uint8Array, start: number, end: number, freq: number): void {
    this.freq += freq;
    if (this.length === 0 || start === end) return this.append(bytes, start, end);
    this.#catchUp();
    const input = this.#input;
    input.bytes = bytes;
    input.at = start;
    const code = input.varint();
    const more = code & 1 ? input.varint() : 1 << 1;
    const differs = more !== this.#positionLength << 1;
    this.varint((((code >>> 1) - this.#position) << 1) | Number(differs));
    if (differs) this.varint(more);
    this.append(bytes, input.at, end);
  }

  #catchUp(): void {
    const input = this.#input;
    input.bytes = this.bytes;
    for (input.at = this.#decoded; input.at < this.length;) {
      const code = input.varint();
      this.#position += (code >>> 1) - 1;
      if (!(code & 1)) continue;
      const more = input.varint();
      this.#positionLength = more >>> 1;
      if (more & 1) readPayload(input);
    }
    this.#decoded = this.length;
  }
}
