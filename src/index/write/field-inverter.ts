import {
  AttributeSource,
  readBatches,
  StandardAttributes,
  type TokenBatch,
  type TokenStream,
} from '../../analysis/index.ts';
import type { FieldFlags } from '../../document/index.ts';
import { CHECKPOINT_POSITIONS, MAX_POSITION } from './pool-layout.ts';
import type { RecordField } from '../codec/records.ts';
import type { TermPool } from './term-pool.ts';
import { TermVectorBuilder } from './term-vectors.ts';

/** Positions left empty between two values of a field, so that no phrase matches across them. */
export const VALUE_GAP = 10_000;

/** Turns one field's tokens into occurrences in the pool, a document at a time. */
export class FieldInverter {
  readonly name: string;
  readonly flags: Readonly<FieldFlags>;
  /** What the pool knows it by. */
  readonly number: number;
  /** By document. */
  readonly lengths: number[] = [];
  readonly boosts = new Map<number, number>();
  readonly #pool: TermPool;

  #doc = -1;
  #position = -1;
  #offsetBase = 0;
  #vector: TermVectorBuilder | undefined;
  #checkpoints: number[] = [];
  #checkpointPosition = 0;
  #checkpointOffset = 0;
  #nextCheckpoint = MAX_POSITION;

  constructor(name: string, number: number, flags: Readonly<FieldFlags>, pool: TermPool) {
    this.name = name;
    this.flags = flags;
    this.#pool = pool;
    this.number = number;
  }

  /** Comes before each value. */
  startValue(doc: number, flags: Readonly<FieldFlags>, documentBoost: number): void {
    const { positions, norms, termVector } = flags;
    if (positions !== this.flags.positions || norms !== this.flags.norms || limitOf(flags) !== limitOf(this.flags)) {
      throw new Error(`The field "${this.name}" has other flags for positions, norms or term vectors than before.`);
    }
    const boost = flags.boost * (norms && doc !== this.#doc ? documentBoost : 1);
    if (boost !== 1) this.boosts.set(doc, (this.boosts.get(doc) ?? 1) * boost);
    if (doc === this.#doc) {
      this.#position += VALUE_GAP;
      this.#nextCheckpoint = MAX_POSITION;
      return;
    }
    while (this.lengths.length <= doc) this.lengths.push(0);
    this.#doc = doc;
    this.#position = -1;
    this.#offsetBase = this.#checkpointPosition = this.#checkpointOffset = 0;
    this.#vector = termVector && termVector.limit === undefined ? new TermVectorBuilder(termVector) : undefined;
    this.#checkpoints = [];
    this.#nextCheckpoint = flags.checkpoints ? CHECKPOINT_POSITIONS : MAX_POSITION;
  }

  /** Adds a value that is a single term. */
  addTerm(text: string): void {
    this.#pool.loadTerm(text);
    this.#addLoaded();
    this.#vector?.add(text, this.#position, 1, this.#offsetBase, this.#offsetBase + text.length);
    this.#offsetBase += text.length + 1;
    this.lengths[this.#doc]++;
    if (this.flags.positions) this.#checkPosition();
  }

  /**
   * Gives a promise only if the stream has to wait, which most of a document's short fields never do. `makeRoom` is
   * awaited between its pieces, and may empty the pool.
   */
  addTokens(stream: TokenStream, makeRoom: () => unknown): Promise<void> | undefined {
    const before = this.#position;
    const attributes = new StandardAttributes(stream);
    let waiting: Promise<void> | undefined;
    try {
      stream.reset();
      this.#invert(stream, attributes);
      if (stream.exhausted) this.#endValue(stream, attributes, before);
      else waiting = this.#addRest(stream, attributes, before, makeRoom);
    } finally {
      if (!waiting) stream.close();
    }
    return waiting;
  }

  async #addRest(
    stream: TokenStream,
    attributes: StandardAttributes,
    before: number,
    makeRoom: () => unknown,
  ): Promise<void> {
    try {
      while (!stream.exhausted) {
        await makeRoom();
        await stream.refill();
        this.#invert(stream, attributes);
      }
      this.#endValue(stream, attributes, before);
    } finally {
      stream.close();
    }
  }

  #endValue(stream: TokenStream, attributes: StandardAttributes, before: number): void {
    stream.end();
    this.lengths[this.#doc] += this.#position - before;
    this.#position += attributes.position.increment;
    this.#offsetBase += attributes.offset.end + 1;
    this.#checkPosition();
  }

  #checkPosition(): void {
    if (this.#position >= MAX_POSITION) throw new RangeError(`The field "${this.name}" has too many positions.`);
  }

  /** Puts what the document keeps of this field into its record. */
  endDocument(recordField: () => RecordField): void {
    if (this.#vector) recordField().vector = this.#vector.entries();
    if (this.#checkpoints.length) recordField().checkpoints = this.#checkpoints;
    this.#vector = undefined;
  }

  /** Takes the tokens that are ready. */
  #invert(stream: TokenStream, attributes: StandardAttributes): void {
    readBatches(stream, attributes, (batch, payload) => {
      if (this.#vector) this.#addToVector(this.#vector, batch);
      this.#pool.loadBatch(batch, payload);
      this.#addLoaded();
    });
  }

  #addLoaded(): void {
    const pool = this.#pool;
    this.#position = pool.add(this.number, this.flags.positions, this.#doc, this.#position, this.#nextCheckpoint);
    pool.forEachCheckpoint((position, offset) => this.#checkpoint(position, offset));
  }

  #addToVector(vector: TermVectorBuilder, batch: TokenBatch): void {
    const token = new StandardAttributes(new AttributeSource());
    const { term, offset, position: step, extent } = token;
    const base = this.#offsetBase;
    for (let index = 0, position = this.#position; index < batch.count; index++) {
      batch.get(index, token);
      position = Math.max(0, position + step.increment);
      vector.add(term.toString(), position, extent.positionLength, base + offset.start, base + offset.end);
    }
  }

  #checkpoint(position: number, offset: number): void {
    this.#checkpoints.push(position - this.#checkpointPosition, offset - this.#checkpointOffset);
    this.#checkpointPosition = position;
    this.#checkpointOffset = offset;
    this.#nextCheckpoint = position + CHECKPOINT_POSITIONS;
  }
}

export const limitOf = ({ termVector }: Readonly<FieldFlags>): number | undefined =>
  termVector ? termVector.limit : undefined;
