import { STANDARD_ATTRIBUTES, TermAttribute, type Attribute, type AttributeType } from './attributes.ts';
import { addIncrement } from './increment.ts';

export type TokenValues = Partial<
  Pick<Token, 'start' | 'end' | 'increment' | 'positionLength' | 'type' | 'flags' | 'payload'>
>;

/** All seven standard attributes in one object. It can stand in for any of them. */
export class Token extends TermAttribute {
  start = 0;
  end = 0;
  declare increment: number;
  positionLength = 1;
  type = 'word';
  flags = 0;
  payload: Uint8Array | undefined = undefined;

  constructor(term = '', values: TokenValues = {}) {
    super();
    addIncrement(this);
    this.reinit(term, values);
  }

  get term(): string {
    return this.toString();
  }

  /** Whatever `values` leaves out goes back to its default. */
  reinit(term: string, values: TokenValues = {}): this {
    this.setText(term);
    this.#assign(values);
    return this;
  }

  /** A copy with another term, and whatever else `values` changes. */
  cloneWith(term: string, values: TokenValues = {}): Token {
    return new Token(term, { ...this, ...values });
  }

  override clear(): void {
    this.reinit('');
  }

  override copyTo(target: TermAttribute): void {
    super.copyTo(target);
    if (target instanceof Token) target.#assign(this);
  }

  override reflect(): Array<[string, unknown]> {
    const { term, start, end, increment, positionLength, type, flags, payload } = this;
    return Object.entries({ term, start, end, increment, positionLength, type, flags, payload });
  }

  #assign(values: TokenValues): void {
    this.start = values.start ?? 0;
    this.end = values.end ?? 0;
    this.increment = values.increment ?? 1;
    this.positionLength = values.positionLength ?? 1;
    this.type = values.type ?? 'word';
    this.flags = values.flags ?? 0;
    this.payload = values.payload?.slice();
  }
}

/** Makes the instance for a type. It is given the instances so far, so that one can serve several types. */
export type AttributeFactory = (type: AttributeType, existing: readonly Attribute[]) => Attribute;

export const defaultAttributeFactory: AttributeFactory = (type) => new type();

/** Backs all the standard attributes by a single Token. */
export const tokenAttributeFactory: AttributeFactory = (type, existing) =>
  STANDARD_ATTRIBUTES.includes(type) ? (existing.find((one) => one instanceof Token) ?? new Token()) : new type();
