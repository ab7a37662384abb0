import {
  FlagsAttribute,
  OffsetAttribute,
  PayloadAttribute,
  PositionIncrementAttribute,
  PositionLengthAttribute,
  STANDARD_ATTRIBUTES,
  TermAttribute,
  TypeAttribute,
  type Attribute,
  type AttributeType,
} from './attributes.ts';
import { defaultAttributeFactory, Token, type AttributeFactory } from './token.ts';

/** A copy of every attribute's value at one moment. */
export type AttributeState = ReadonlyMap<AttributeType, Attribute>;

/** What all the stages of a chain share. */
interface Registry {
  readonly factory: AttributeFactory;
  readonly byType: Map<AttributeType, Attribute>;
  readonly instances: Attribute[];
  readonly customTypes: AttributeType[];
}

/** A set of attributes, at most one of each type. */
export class AttributeSource {
  readonly #registry: Registry;
  /** The types beyond the standard seven. Usually none, which lets a hot loop skip the general way. */
  declare readonly customTypes: readonly AttributeType[];

  /** Given another source, this one shares its attributes, also those that either adds later. */
  constructor(from: AttributeSource | AttributeFactory = defaultAttributeFactory) {
    this.#registry =
      from instanceof AttributeSource
        ? from.#registry
        : { factory: from, byType: new Map(), instances: [], customTypes: [] };
    this.customTypes = this.#registry.customTypes;
  }

  get attributeFactory(): AttributeFactory {
    return this.#registry.factory;
  }

  /** The instance of this type, made if there is none yet. */
  addAttribute<A extends Attribute>(type: AttributeType<A>): A {
    const { factory, byType, instances } = this.#registry;
    return (byType.get(type) ?? this.#register(type, factory(type, instances))) as A;
  }

  /**
   * Lets an object serve as its class and the classes above it, and a Token as all the standard seven. Types that are
   * here already keep their instance, since stages hold on to it. If that leaves none, it throws.
   */
  addAttributeInstance<A extends Attribute>(attribute: A): A {
    const { byType, instances } = this.#registry;
    for (const type of typesOf(attribute)) if (!byType.has(type)) this.#register(type, attribute);
    if (instances.includes(attribute)) return attribute;
    throw new Error(`This stream already has a ${attribute.constructor.name}: get it with getAttribute().`);
  }

  #register(type: AttributeType, attribute: Attribute): Attribute {
    const { byType, instances, customTypes } = this.#registry;
    byType.set(type, attribute);
    if (!instances.includes(attribute)) instances.push(attribute);
    if (!STANDARD_ATTRIBUTES.includes(type)) customTypes.push(type);
    return attribute;
  }

  getAttribute<A extends Attribute>(type: AttributeType<A>): A {
    const attribute = this.#registry.byType.get(type);
    if (!attribute) throw new Error(`This stream has no ${type.name}: add it with addAttribute().`);
    return attribute as A;
  }

  hasAttribute(type: AttributeType): boolean {
    return this.#registry.byType.has(type);
  }

  hasAttributes(): boolean {
    return this.#registry.byType.size > 0;
  }

  /** In the order added. */
  attributeTypes(): IterableIterator<AttributeType> {
    return this.#registry.byType.keys();
  }

  /** In the order added. One that serves several types comes once. */
  attributes(): IterableIterator<Attribute> {
    return this.#registry.instances.values();
  }

  /** The same types with equal values, in whatever order and by whatever instances. */
  equals(other: AttributeSource): boolean {
    const [ours, theirs] = [this.captureState(), other.captureState()];
    return ours.size === theirs.size && [...ours].every(([type, attribute]) => theirs.get(type)?.equals(attribute));
  }

  clearAttributes(): void {
    for (const attribute of this.#registry.instances) attribute.clear();
  }

  /** Of these types, or of all. */
  captureState(types: Iterable<AttributeType> = this.attributeTypes()): AttributeState {
    const state = new Map<AttributeType, Attribute>();
    for (const type of types) {
      const copy = new type();
      copyAs(type, this.getAttribute(type), copy);
      state.set(type, copy);
    }
    return state;
  }

  /** The state may come from another source, if this one has all of its types. */
  restoreState(state: AttributeState): void {
    for (const [type, attribute] of state) copyAs(type, attribute, this.getAttribute(type));
  }

  /** Copies every value to `target`, which gains the types that it lacks. */
  copyTo(target: AttributeSource): void {
    for (const [type, attribute] of this.#registry.byType) copyAs(type, attribute, target.addAttribute(type));
  }

  /** A source with the same types and values that shares nothing with this one. */
  cloneAttributes(): AttributeSource {
    const clone = new AttributeSource(this.#registry.factory);
    this.copyTo(clone);
    return clone;
  }

  /** The standard attributes' values, in an object of their own. */
  toToken(): Token {
    const token = new Token();
    for (const [type, attribute] of this.#registry.byType) {
      if (STANDARD_ATTRIBUTES.includes(type)) copyAs(type, attribute, token);
    }
    return token;
  }

  reflect(): Array<[key: string, value: unknown]> {
    return this.#registry.instances.flatMap((attribute) => attribute.reflect());
  }

  reflectAsString(): string {
    return this.reflect()
      .map(([key, value]) => `${key}=${value instanceof Uint8Array ? `[${value.join(' ')}]` : String(value)}`)
      .join(', ');
  }
}

function typesOf(attribute: Attribute): AttributeType[] {
  const types = attribute instanceof Token ? [...STANDARD_ATTRIBUTES] : [];
  let type = attribute.constructor as AttributeType;
  // A class without `clear` is abstract.
  for (; type !== Token && 'clear' in type.prototype; type = Object.getPrototypeOf(type) as AttributeType)
    types.push(type);
  return types;
}

/** Copies only what belongs to `type`, since either side may be an object that serves several types. */
function copyAs(type: AttributeType, from: Attribute, to: Attribute): void {
  if (from.constructor === type) return from.copyTo(to);
  const values = new type();
  for (const key of Object.keys(values)) Reflect.set(values, key, Reflect.get(from, key));
  values.copyTo(to);
}

/** The seven standard attributes of a source, added and at hand. */
export class StandardAttributes {
  // Only declared: a field that starts out undefined costs a check at every later use.
  declare readonly term: TermAttribute;
  declare readonly offset: OffsetAttribute;
  declare readonly position: PositionIncrementAttribute;
  declare readonly extent: PositionLengthAttribute;
  declare readonly type: TypeAttribute;
  declare readonly flags: FlagsAttribute;
  declare readonly payload: PayloadAttribute;

  constructor(source: AttributeSource) {
    this.term = source.addAttribute(TermAttribute);
    this.offset = source.addAttribute(OffsetAttribute);
    this.position = source.addAttribute(PositionIncrementAttribute);
    this.extent = source.addAttribute(PositionLengthAttribute);
    this.type = source.addAttribute(TypeAttribute);
    this.flags = source.addAttribute(FlagsAttribute);
    this.payload = source.addAttribute(PayloadAttribute);
  }

  /** Sets all but the term and the payload, which it clears. Much quicker than `clearAttributes`. */
  set(start: number, end: number, increment: number, positionLength: number, type: string, flags: number): void {
    this.offset.start = start;
    this.offset.end = end;
    this.position.increment = increment;
    this.extent.positionLength = positionLength;
    this.type.type = type;
    this.flags.flags = flags;
    this.payload.payload = undefined;
  }
}
