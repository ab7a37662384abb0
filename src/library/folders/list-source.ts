import type { FolderSource, Visitor } from './source.ts';
import { withTrueTime } from './true-time.ts';

/** A folder that was given as a list of files, where a browser has no handles. */
export class ListSource implements FolderSource {
  readonly #files = new Map<string, File>();

  constructor(files: ReadonlyArray<{ path: string; file: File }>) {
    if (!Array.isArray(files)) throw new Error('addFiles needs a list of { path, file }.');
    for (const { path, file } of files as Array<{ path: unknown; file: unknown }>) {
      const tidy = typeof path === 'string' ? path.split('/').filter(Boolean).join('/').toWellFormed() : '';
      if (!tidy || !(file instanceof File)) throw new Error('addFiles needs a path and a File for each entry.');
      if (this.#files.has(tidy)) throw new Error(`addFiles was given the path “${tidy}” twice.`);
      this.#files.set(tidy, file);
    }
  }

  async reach(): Promise<void> {}

  async walk(visitor: Visitor): Promise<void> {
    await Promise.all([...this.#files.values()].map(withTrueTime).filter((file) => file instanceof Promise));
    const entered = new Map<string, boolean>([['', true]]);
    const isInWantedFolder = (path: string): boolean => {
      const folder = path.slice(0, Math.max(0, path.lastIndexOf('/')));
      if (!entered.has(folder)) entered.set(folder, isInWantedFolder(folder) && visitor.wants(folder, true));
      return entered.get(folder) as boolean;
    };
    for (const [path, file] of this.#files) {
      if (isInWantedFolder(path) && visitor.wants(path, false)) await visitor.found(path, file);
    }
  }

  async file(path: string): Promise<File> {
    const file = this.#files.get(path);
    if (!file) throw new DOMException(`There is no ${path}.`, 'NotFoundError');
    return withTrueTime(file);
  }

  get size(): number {
    return this.#files.size;
  }

  has(path: string): boolean {
    return this.#files.has(path);
  }
}
