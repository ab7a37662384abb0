import { MAX_TERM_LENGTH, TOKEN_BYTES } from '../../analysis/batch/layout.ts';
import { instancesOf } from '../../analysis/batch/wasm.ts';
import { textOfUnits } from '../../analysis/core/attributes.ts';
import type { TokenBatch } from '../../analysis/index.ts';
import { CODE } from './pool-code.ts';
import { CHOICE_INTS, ROWS, TERM_ROW_INTS, UNITS } from './pool-layout.ts';
import type { TermsSerializer } from './terms-serializer.ts';

/** `assembly` says what each does. */
interface Kernel extends Record<`${'postings' | 'positions'}${'Start' | 'End'}`, { readonly value: number }> {
  readonly memory: WebAssembly.Memory;
  clear(): void;
  usedBytes(): number;
  allocate(bytes: bigint): number;
  addTokens(
    count: number,
    field: number,
    hasPositions: number,
    doc: number,
    position: number,
    nextCheckpoint: number,
    payload: number,
  ): number;
  checkpoints(): number;
  endStretch(): void;
  startFlush(docMap: number, docCount: number): void;
  startField(vectorLimit: number): number;
  writeTerms(field: number): number;
  readTerm(rank: number, start: number): number;
}

/** A document's, in order: | term | freq | term | freq | … */
export type TopTerms = (doc: number) => Array<string | number>;

const instantiate = /* @__PURE__ */ instancesOf<Kernel>(CODE);

function outOfMemory(): never {
  throw new RangeError('The document has more distinct words than fit in memory.');
}

const FIRST_ROW = ROWS / 4;
const FIRST_UNIT = UNITS / 2;
/** A token's row: | term | length | start | end | increment | position length | flags | type | */
const ONE_TERM = /* @__PURE__ */ Int32Array.of(0, 0, 0, 0, 1, 1, 0, 0);

/** The terms of a segment that is being built, with their occurrences, in a WebAssembly memory of its own. */
export class TermPool {
  readonly #kernel = instantiate({ heap: { outOfMemory } });
  #views = { bytes: new Uint8Array(0), units: new Uint16Array(0), ints: new Int32Array(0) };
  #loaded = 0;
  #payload = 0;

  constructor() {
    this.clear();
  }

  /** The memory stays for the next segment. */
  clear(): void {
    this.#kernel.clear();
  }

  get byteLength(): number {
    return this.#kernel.usedBytes();
  }

  /** For the next `add`. The payload is that of the last token. */
  loadBatch(batch: TokenBatch, payload: Uint8Array | undefined): void {
    this.#payload = payload ? this.#kernel.allocate(BigInt(4 + payload.length)) : 0;
    const { bytes, units, ints } = this.#memory;
    if (payload) {
      ints[this.#payload / 4] = payload.length;
      bytes.set(payload, this.#payload + 4);
    }
    this.#loaded = batch.count;
    ints.set(batch.ints.subarray(0, (batch.count * TOKEN_BYTES) / 4), FIRST_ROW);
    units.set(batch.units.subarray(0, batch.unitCount), FIRST_UNIT);
  }

  /** The same for one term, at the next position. */
  loadTerm(text: string): void {
    if (text.length > MAX_TERM_LENGTH)
      throw new Error(`A term is longer than the limit of ${MAX_TERM_LENGTH} characters.`);
    const { units, ints } = this.#memory;
    for (let at = 0; at < text.length; at++) units[FIRST_UNIT + at] = text.charCodeAt(at);
    ONE_TERM[1] = ONE_TERM[3] = text.length;
    ints.set(ONE_TERM, FIRST_ROW);
    this.#loaded = 1;
    this.#payload = 0;
  }

  /** `position` is that of the token before these. Returns that of the last. */
  add(field: number, hasPositions: boolean, doc: number, position: number, nextCheckpoint: number): number {
    return this.#kernel.addTokens(this.#loaded, field, +hasPositions, doc, position, nextCheckpoint, this.#payload);
  }

  /** Those that the last `add` came upon. */
  forEachCheckpoint(visit: (position: number, offset: number) => void): void {
    const { ints } = this.#memory;
    for (let n = 0, count = this.#kernel.checkpoints(); n < count; n++)
      visit(ints[FIRST_ROW + 2 * n], ints[FIRST_ROW + 2 * n + 1]);
  }

  /** Whatever can fail for a document has then failed. */
  endDocument(): void {
    this.#kernel.endStretch();
  }

  /** `docMap` gives each document's final number, or -1. Then come all the fields, in the order of their numbers. */
  startFlush(docMap: Int32Array, docCount: number): void {
    this.#kernel.endStretch();
    const address = this.#kernel.allocate(BigInt(docMap.byteLength));
    this.#memory.ints.set(docMap, address / 4);
    this.#kernel.startFlush(address, docCount);
  }

  /** With a limit, it gives each document's so many top terms. Those can be asked for until `clear`. */
  async writeField(field: number, vectorLimit: number, out: TermsSerializer): Promise<TopTerms | undefined> {
    const choices = this.#kernel.startField(vectorLimit);
    while (this.#writeSomeTerms(field, out)) if (out.full) await out.drain();
    return vectorLimit ? (doc) => this.#spell(choices / 4 + doc * vectorLimit * CHOICE_INTS, vectorLimit) : undefined;
  }

  #spell(first: number, count: number): Array<string | number> {
    const { units, ints } = this.#memory;
    const chosen: number[] = [];
    for (let at = first; at < first + count * CHOICE_INTS; at += CHOICE_INTS) if (ints[at] !== 0) chosen.push(at);
    const flat: Array<string | number> = [];
    for (const at of chosen.sort((a, b) => ints[a + 1] - ints[b + 1])) {
      flat.push(textOfUnits(units, FIRST_UNIT, FIRST_UNIT + this.#kernel.readTerm(ints[at + 1], 0)), ints[at + 2]);
    }
    return flat;
  }

  #writeSomeTerms(field: number, out: TermsSerializer): boolean {
    const count = this.#kernel.writeTerms(field);
    const { postingsStart, postingsEnd, positionsStart, positionsEnd } = this.#kernel;
    const { bytes, units, ints } = this.#memory;
    out.addEncoded(
      bytes.subarray(postingsStart.value, postingsEnd.value),
      bytes.subarray(positionsStart.value, positionsEnd.value),
    );
    for (let row = FIRST_ROW; row < FIRST_ROW + count * TERM_ROW_INTS; row += TERM_ROW_INTS) {
      out.addTerm(units, FIRST_UNIT + ints[row], ints[row + 1], ints[row + 2], ints[row + 3], ints[row + 4]);
    }
    return count > 0;
  }

  /** Growing the memory empties its views. */
  get #memory(): { bytes: Uint8Array; units: Uint16Array; ints: Int32Array } {
    if (this.#views.bytes.length > 0) return this.#views;
    const { buffer } = this.#kernel.memory;
    return (this.#views = {
      bytes: new Uint8Array(buffer),
      units: new Uint16Array(buffer),
      ints: new Int32Array(buffer),
    });
  }
}
