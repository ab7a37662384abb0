// Protocol Buffers without a schema: Apple publishes none, so fields are asked for by their numbers.
import { NO_BYTES, viewOf } from '../bytes.ts';

const WIRE = { varint: 0, fixed64: 1, bytes: 2, fixed32: 5 };
const LONGEST_VARINT = 10;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Exact up to 2⁵³. */
export function varintAt(bytes: Uint8Array, start: number): [value: number, end: number] {
  let [value, at] = [0, start];
  for (let scale = 1; at < bytes.length && at - start < LONGEST_VARINT; scale *= 128) {
    value += (bytes[at] & 127) * scale;
    if (bytes[at++] < 128) break;
  }
  return [value, at];
}

/** Parsed when it is first asked. A field that is missing, broken or of another type is undefined or empty. */
export class Message {
  readonly #bytes: Uint8Array;
  #fields: Map<number, Array<number | Uint8Array>> | undefined;

  constructor(bytes = NO_BYTES) {
    this.#bytes = bytes;
  }

  has(field: number): boolean {
    return this.#values(field).length > 0;
  }

  numbers(field: number): number[] {
    return this.#values(field).filter((value) => typeof value === 'number');
  }

  number(field: number): number | undefined {
    return this.numbers(field).at(-1);
  }

  bytes(field: number): Uint8Array {
    return this.#blobs(field).at(-1) ?? NO_BYTES;
  }

  strings(field: number): string[] {
    return this.#blobs(field).map((bytes) => utf8.decode(bytes));
  }

  string(field: number): string {
    return utf8.decode(this.bytes(field));
  }

  messages(field: number): Message[] {
    return this.#blobs(field).map((bytes) => new Message(bytes));
  }

  message(field: number): Message {
    return new Message(this.bytes(field));
  }

  #blobs(field: number): Uint8Array[] {
    return this.#values(field).filter((value) => typeof value !== 'number');
  }

  #values(field: number): Array<number | Uint8Array> {
    return (this.#fields ??= parse(this.#bytes)).get(field) ?? [];
  }
}

function parse(bytes: Uint8Array): Map<number, Array<number | Uint8Array>> {
  const fields = new Map<number, Array<number | Uint8Array>>();
  for (let at = 0; at < bytes.length;) {
    const [key, start] = varintAt(bytes, at);
    const wire = key % 8;
    let value: number | Uint8Array;
    if (wire === WIRE.varint) [value, at] = varintAt(bytes, start);
    else if (wire === WIRE.bytes) {
      const [length, from] = varintAt(bytes, start);
      value = bytes.subarray(from, (at = from + length));
    } else if (wire === WIRE.fixed64 && (at = start + 8) <= bytes.length) value = viewOf(bytes).getFloat64(start, true);
    else if (wire === WIRE.fixed32 && (at = start + 4) <= bytes.length) value = viewOf(bytes).getFloat32(start, true);
    else break;
    const field = Math.floor(key / 8);
    if (!fields.get(field)?.push(value)) fields.set(field, [value]);
  }
  return fields;
}
