import { Deferred, DeferredFieldError } from './deferred.ts';
import type { Field } from './field.ts';

/** What analyzers may know of a document. */
export interface DocumentMetadata {
  type?: string;
  language?: string;
  name?: string;
}

/** Fields are consumed in the order added. A name may repeat. */
export class Document {
  readonly metadata: DocumentMetadata;
  /** Multiplies the score of each of its fields that has norms. */
  readonly boost: number;
  readonly #fields: Field[] = [];
  readonly #late: Array<() => Field[] | Promise<Field[]>> = [];

  constructor(metadata: DocumentMetadata = {}, { boost = 1 }: { boost?: number } = {}) {
    if (!(boost > 0 && boost < Infinity))
      throw new RangeError(`A document's boost must be a positive number, not ${boost}.`);
    this.boost = boost;
    this.metadata = metadata;
  }

  get fields(): readonly Field[] {
    return this.#fields;
  }

  add(...fields: Field[]): this {
    this.#fields.push(...fields);
    return this;
  }

  /** Deferred fields whose very number is not known yet. `fields` is called once those of `add` have been read. */
  addLate(fields: () => Field[] | Promise<Field[]>): this {
    this.#late.push(fields);
    return this;
  }

  async lateFields(): Promise<Field[]> {
    const fields: Field[] = [];
    try {
      for (const late of this.#late) fields.push(...(await late()));
    } catch (cause) {
      throw new DeferredFieldError(`after ${this.#fields.at(-1)?.name ?? 'nothing'}`, cause);
    }
    return fields;
  }

  /** Throws if a deferred field would wait for a field that is read only after it. */
  checkOrder(): void {
    this.#fields.forEach(({ name, value }, index) => {
      if (!(value instanceof Deferred) || value.fedBy === null) return;
      if (value.fedBy === undefined) {
        const stream = this.#fields.slice(index + 1).find(isStream);
        if (!stream) return;
        throw new Error(
          `The deferred field "${name}" comes before the stream in "${stream.name}", and could never resolve if that ` +
            'feeds it. Add it later, or say what feeds it with deferred(value, { fedBy }).',
        );
      }
      const feeder = this.#fields.findIndex((field) => field.name === value.fedBy);
      if (feeder >= 0 && feeder < index) return;
      const where = feeder < 0 ? 'is not in the document' : 'is read only after it';
      throw new Error(`The deferred field "${name}" can never resolve: "${value.fedBy}", which feeds it, ${where}.`);
    });
  }
}

const isStream = ({ value }: Field): boolean => !(value instanceof Deferred) && Boolean(value.text ?? value.tokens);
