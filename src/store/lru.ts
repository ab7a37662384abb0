/** Holds pending and settled loads up to a total weight, and drops the least recently used. Failures are not kept. */
export class LoadCache<T> {
  readonly #capacity: number;
  readonly #entries = new Map<string, { value: Promise<T>; weight: number }>();
  #weight = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, weight: number, load: () => Promise<T>): Promise<T> {
    let entry = this.#entries.get(key);
    if (entry) {
      this.#entries.delete(key);
    } else {
      entry = { value: load(), weight };
      entry.value.catch(() => this.#drop(key));
      this.#weight += weight;
    }
    this.#entries.set(key, entry);
    while (this.#weight > this.#capacity) this.#drop(this.#entries.keys().next().value as string);
    return entry.value;
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  retain(keep: (key: string) => boolean): void {
    for (const key of this.#entries.keys()) if (!keep(key)) this.#drop(key);
  }

  #drop(key: string): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
