import { addIncrement } from './increment.ts';
import { deepCopy, deepEqual } from './values.ts';

/**
 * One aspect of the current token. A stream has one instance, and overwrites it for every token.
 * A subclass keeps its state in public properties and writes `clear`; the rest follows from those.
 */
export abstract class Attribute {
  abstract clear(): void;

  /** Copies deeply. Override it for private state, or to share something large. */
  copyTo(target: this): void {
    for (const key of Object.keys(this) as Array<keyof this>) target[key] = deepCopy(this[key]);
  }

  /** Of one class, and with equal values, as `reflect` gives them. */
  equals(other: Attribute): boolean {
    return this.constructor === other.constructor && deepEqual(this.reflect(), other.reflect());
  }

  clone(): this {
    const copy = new (this.constructor as new () => this)();
    this.copyTo(copy);
    return copy;
  }

  reflect(): Array<[key: string, value: unknown]> {
    return Object.entries(this);
  }
}

/** An attribute's class is also its key. */
export type AttributeType<A extends Attribute = Attribute> = new () => A;

export function textOfUnits(units: Uint16Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, Math.min(end, at + 4096)));
  }
  return text;
}

/** The token's text: the first `length` UTF-16 code units of `buffer`. */
export class TermAttribute extends Attribute {
  /** Replaced when it grows, so read it anew for each token. */
  buffer: Uint16Array = new Uint16Array(16);
  length = 0;

  /** Makes room for `capacity` units, keeping those that are there. */
  reserve(capacity: number): Uint16Array {
    if (capacity > this.buffer.length) {
      const grown = new Uint16Array(Math.max(capacity, this.buffer.length * 2));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    return this.buffer;
  }

  setText(text: string, start = 0, end = text.length): void {
    const buffer = this.reserve(end - start);
    for (let at = start; at < end; at++) buffer[at - start] = text.charCodeAt(at);
    this.length = end - start;
  }

  setUnits(units: Uint16Array, start: number, end: number): void {
    const buffer = this.reserve(end - start);
    for (let at = start; at < end; at++) buffer[at - start] = units[at];
    this.length = end - start;
  }

  append(text: string | TermAttribute): this {
    const added = text.toString();
    const buffer = this.reserve(this.length + added.length);
    for (let at = 0; at < added.length; at++) buffer[this.length++] = added.charCodeAt(at);
    return this;
  }

  clear(): void {
    this.length = 0;
  }

  override copyTo(target: TermAttribute): void {
    target.setUnits(this.buffer, 0, this.length);
  }

  override reflect(): Array<[string, unknown]> {
    return [['term', this.toString()]];
  }

  override toString(): string {
    return textOfUnits(this.buffer, 0, this.length);
  }
}

/** Where the token stands in the original text, in UTF-16 code units. `end` is exclusive. */
export class OffsetAttribute extends Attribute {
  start = 0;
  end = 0;

  clear(): void {
    this.start = this.end = 0;
  }
}

/** How far this token is from the one before: 0 shares its position, 2 leaves a hole. Less than 0 throws. */
export class PositionIncrementAttribute extends Attribute {
  declare increment: number;

  constructor() {
    super();
    addIncrement(this);
  }

  clear(): void {
    this.increment = 1;
  }
}

/** How many positions the token spans: more than 1 for a joined compound. */
export class PositionLengthAttribute extends Attribute {
  positionLength = 1;

  clear(): void {
    this.positionLength = 1;
  }
}

/** Bytes that the index keeps with this occurrence. */
export class PayloadAttribute extends Attribute {
  payload: Uint8Array | undefined = undefined;

  clear(): void {
    this.payload = undefined;
  }

  override copyTo(target: this): void {
    target.payload = this.payload?.slice();
  }
}

/** Bits that one stage leaves for the next: see flags.ts. */
export class FlagsAttribute extends Attribute {
  flags = 0;

  clear(): void {
    this.flags = 0;
  }
}

export class TypeAttribute extends Attribute {
  type = 'word';

  clear(): void {
    this.type = 'word';
  }
}

export const STANDARD_ATTRIBUTES: readonly AttributeType[] = [
  TermAttribute,
  OffsetAttribute,
  PositionIncrementAttribute,
  PositionLengthAttribute,
  TypeAttribute,
  FlagsAttribute,
  PayloadAttribute,
];
