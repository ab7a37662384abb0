import { LRUCache } from 'lru-cache';

/** Holds pending and settled loads up to a total weight, and drops the least recently used. Failures are not kept. */
export class LoadCache<T> {
  readonly #loads: LRUCache<string, Promise<T>>;

  constructor(capacity: number) {
    this.#loads = new LRUCache({ maxSize: asSize(capacity) });
  }

  get(key: string, weight: number, load: () => Promise<T>): Promise<T> {
    const known = this.#loads.get(key);
    if (known) return known;
    const value = load();
    this.#loads.set(key, value, { size: asSize(weight) });
    value.catch(() => this.#loads.delete(key));
    return value;
  }

  has(key: string): boolean {
    return this.#loads.has(key);
  }

  retain(keep: (key: string) => boolean): void {
    for (const key of [...this.#loads.keys()]) if (!keep(key)) this.#loads.delete(key);
  }
}

/** The package takes only positive whole numbers. */
const asSize = (weight: number): number => Math.min(Math.max(1, Math.ceil(weight)), Number.MAX_SAFE_INTEGER);
