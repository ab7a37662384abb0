const VALUE = Symbol('increment');

interface Holder {
  [VALUE]: number;
}

// One pair of functions for all objects, so that they keep one shape and the optimiser inlines both.
const INCREMENT: PropertyDescriptor & ThisType<Holder> = {
  enumerable: true,
  get(): number {
    return this[VALUE];
  },
  set(increment: number) {
    if (!(increment >= 0)) throw new RangeError(`A position increment must be 0 or more, not ${increment}.`);
    this[VALUE] = increment;
  },
};

/** Adds `increment`, which refuses to go below 0. It is the object's own, so a spread or a reflection has it. */
export function addIncrement(object: object): void {
  Object.defineProperty(object, VALUE, { value: 1, writable: true });
  Object.defineProperty(object, 'increment', INCREMENT);
}
