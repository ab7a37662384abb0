/** Computes once for each object, and keeps the result no longer than that object lives. */
export function oncePer<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const results = new WeakMap<K, T>();
  return (key) => {
    if (results.has(key)) return results.get(key) as T;
    const result = compute(key);
    results.set(key, result);
    // A read that failed may work the next time.
    if (result instanceof Promise) result.catch(() => results.delete(key));
    return result;
  };
}
