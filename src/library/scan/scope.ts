/** The parts of a folder that one scan looks at: some paths with all that lies below them. '' is all of it. */
export class Scope {
  readonly #paths: ReadonlySet<string>;
  readonly #above = new Set<string>();

  constructor(paths: Iterable<string>) {
    this.#paths = new Set(paths);
    for (const path of this.#paths) {
      for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) this.#above.add(path.slice(0, end));
    }
  }

  get isWhole(): boolean {
    return this.#paths.has('');
  }

  /** Whether this very path was named, and not just a folder above it. */
  names(path: string): boolean {
    return this.#paths.has(path);
  }

  covers(path: string): boolean {
    if (this.isWhole) return true;
    for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
      const folder = path.slice(0, end);
      if (this.#paths.has(folder)) return true;
      if (!this.#above.has(folder)) return false;
    }
    return this.#paths.has(path);
  }

  /** Whether a walk must go into this sub-folder. */
  reaches(folder: string): boolean {
    return this.covers(folder) || this.#above.has(folder);
  }
}
