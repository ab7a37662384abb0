import type { AttributeSource, AttributeState, StandardAttributes } from '../core/attribute-source.ts';
import type { TermAttribute } from '../core/attributes.ts';
import { hashWord } from '../words/hash-word.ts';
import { createKernel, type Kernel } from './kernel.ts';
import * as layout from './layout.ts';

// Local constants, because the optimiser folds these and not imported ones.
const { FULL_TOKENS, FULL_UNITS, MAX_TERM_LENGTH, TOKEN_ROOM, UNIT_ROOM } = layout;

// A token's ints, as in assembly/token.ts.
const TERM = 0;
const LENGTH = 1;
const START = 2;
const END = 3;
const INCREMENT = 4;
const POSITION_LENGTH = 5;
const FLAGS = 6;
const TYPE = 7;
const INTS = 8;

/** What a token has that fits no int. Its TYPE names one, and a kernel hands that on to whatever it makes of the token. */
interface Baggage {
  readonly type: string;
  readonly payload?: Uint8Array;
  readonly custom?: AttributeState;
}

const FEW_TYPES = 16;

/**
 * A few hundred tokens side by side in WebAssembly memory, so that a stage deals with them all in one loop.
 * A batch is costly to make: keep one, and `clear` it.
 */
export class TokenBatch {
  /** For the library's own stages. */
  readonly kernel: Kernel = createKernel((index) => hashWord(this.units, this.#termStart(index), this.#termEnd(index)));
  /** What the terms are slices of. The first `unitCount` are in use. */
  readonly units = new Uint16Array(this.kernel.memory.buffer, layout.UNITS, UNIT_ROOM);
  /** Eight for each token. */
  readonly ints = new Int32Array(this.kernel.memory.buffer, layout.TOKENS, TOKEN_ROOM * INTS);
  /** What a kernel gives back. */
  readonly results = new Int32Array(this.kernel.memory.buffer, layout.SCRATCH, 2 * TOKEN_ROOM);
  readonly #counts = new Int32Array(this.kernel.memory.buffer, layout.COUNTS, 2);
  readonly #text = new Uint8Array(this.kernel.memory.buffer, layout.TEXT, layout.TEXT_STEP + layout.TEXT_AHEAD);
  readonly #baggage: Baggage[] = [{ type: 'word' }, { type: 'number' }];
  /** A later stage may look at custom attributes, so they are worth the copying. */
  keepsCustom = false;
  hasPayloads = false;

  get count(): number {
    return this.#counts[0];
  }

  get unitCount(): number {
    return this.#counts[1];
  }

  /** A tokenizer adds no more then. */
  get full(): boolean {
    return this.#counts[0] >= FULL_TOKENS || this.#counts[1] >= FULL_UNITS;
  }

  clear(): void {
    this.#counts[0] = this.#counts[1] = 0;
    if (this.#baggage.length > FEW_TYPES) this.#baggage.length = 2;
    this.hasPayloads = false;
  }

  /** `source` has the token's custom attributes. */
  add(token: StandardAttributes, source?: AttributeSource): void {
    const { ints } = this;
    const index = this.count;
    if (index === TOKEN_ROOM) throw new RangeError('The batch has no room for another token.');
    const at = index * INTS;
    this.setTerm(index, token.term);
    ints[at + START] = token.offset.start;
    ints[at + END] = token.offset.end;
    ints[at + INCREMENT] = token.position.increment;
    ints[at + POSITION_LENGTH] = token.extent.positionLength;
    ints[at + FLAGS] = token.flags.flags;
    ints[at + TYPE] = this.#stow(token, source);
    this.#counts[0]++;
  }

  #stow({ type: { type }, payload: { payload } }: StandardAttributes, source: AttributeSource | undefined): number {
    const baggage = this.#baggage;
    const custom = this.keepsCustom && source?.customTypes.length ? source.captureState(source.customTypes) : undefined;
    if (payload) this.hasPayloads = true;
    else if (!custom) {
      for (let n = 0; n < baggage.length && n < FEW_TYPES; n++) {
        if (baggage[n].type === type && !baggage[n].payload && !baggage[n].custom) return n;
      }
    }
    return baggage.push({ type, payload: payload?.slice(), custom }) - 1;
  }

  /** Puts one token into the attributes, and its custom ones into `source`. */
  get(index: number, token: StandardAttributes, source?: AttributeSource): void {
    const { ints } = this;
    const at = index * INTS;
    const { type, payload, custom } = this.#baggage[ints[at + TYPE]];
    if (source?.customTypes.length) {
      for (const customType of source.customTypes) source.getAttribute(customType).clear();
      if (custom) source.restoreState(custom);
    }
    token.set(
      ints[at + START],
      ints[at + END],
      ints[at + INCREMENT],
      ints[at + POSITION_LENGTH],
      type,
      ints[at + FLAGS],
    );
    token.payload.payload = payload;
    this.getTerm(index, token.term);
  }

  getTerm(index: number, term: TermAttribute): void {
    term.setUnits(this.units, this.#termStart(index), this.#termEnd(index));
  }

  setTerm(index: number, { buffer, length }: TermAttribute): void {
    if (length > MAX_TERM_LENGTH) throw new Error(`A term is longer than the limit of ${MAX_TERM_LENGTH} characters.`);
    const { units, ints } = this;
    const start = this.unitCount;
    if (start + length > UNIT_ROOM) throw new RangeError('The batch has no room for another term.');
    for (let at = 0; at < length; at++) units[start + at] = buffer[at];
    this.#counts[1] = start + length;
    ints[index * INTS + TERM] = start;
    ints[index * INTS + LENGTH] = length;
  }

  incrementOf(index: number): number {
    return this.ints[index * INTS + INCREMENT];
  }

  positionLengthOf(index: number): number {
    return this.ints[index * INTS + POSITION_LENGTH];
  }

  startOffsetOf(index: number): number {
    return this.ints[index * INTS + START];
  }

  endOffsetOf(index: number): number {
    return this.ints[index * INTS + END];
  }

  flagsOf(index: number): number {
    return this.ints[index * INTS + FLAGS];
  }

  setFlags(index: number, flags: number): void {
    this.ints[index * INTS + FLAGS] = flags;
  }

  /** Empties the batch, and gives the kernel the stretch of an AsciiWindow from `start` on. */
  loadText(bytes: Uint8Array, start: number, end: number): void {
    const length = Math.min(end - start, this.#text.length);
    this.clear();
    this.#text.set(bytes.subarray(start, start + length));
    this.kernel.loadText(length);
  }

  #termStart(index: number): number {
    return this.ints[index * INTS + TERM];
  }

  #termEnd(index: number): number {
    return this.#termStart(index) + this.ints[index * INTS + LENGTH];
  }
}
