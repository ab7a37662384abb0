/**
 * Whether the method for a batch may stand in for that for one token. It may not if a subclass has changed the latter
 * alone, since that change would be passed over.
 */
export function standsIn(object: object, forBatch: string, forToken: string): boolean {
  for (let level: object | null = object; level; level = Object.getPrototypeOf(level) as object | null) {
    if (Object.hasOwn(level, forBatch)) return true;
    if (Object.hasOwn(level, forToken)) return false;
  }
  return false;
}
