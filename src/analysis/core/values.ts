// What an attribute's properties may hold: plain values, and arrays, maps, sets, dates, bytes and objects of those.

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** An instance of any other class may have private state, so it is copied by its own `clone`, or else shared. */
export function deepCopy<T>(value: T, copies?: Map<object, unknown>): T {
  if (!isObject(value)) return value;
  const known = (copies ??= new Map<object, unknown>());
  if (known.has(value)) return known.get(value) as T;
  const copy = (member: unknown): unknown => deepCopy(member, known);
  const noted = <C>(empty: C): C => (known.set(value, empty), empty);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Date) return structuredClone(value);
  if (value instanceof Map) {
    const map = noted(new Map<unknown, unknown>());
    for (const [key, member] of value) map.set(key, copy(member));
    return map as T;
  }
  if (value instanceof Set) {
    const set = noted(new Set<unknown>());
    for (const member of value) set.add(copy(member));
    return set as T;
  }
  if (Array.isArray(value) || isPlain(value)) {
    const object = noted<object>(Array.isArray(value) ? [] : {});
    for (const [key, member] of Object.entries(value)) Reflect.set(object, key, copy(member));
    return object as T;
  }
  return 'clone' in value && typeof value.clone === 'function' ? (value.clone as () => T)() : value;
}

export function deepEqual(a: unknown, b: unknown, compared = new Map<object, object>()): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor) return false;
  if (compared.get(a) === b) return true;
  compared.set(a, b);
  const [ours, theirs] = [membersOf(a), membersOf(b)];
  return ours.length === theirs.length && ours.every((member, n) => deepEqual(member, theirs[n], compared));
}

function membersOf(value: object): unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (ArrayBuffer.isView(value)) return [...bytesOf(value)];
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}
