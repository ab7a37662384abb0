// A reader holds its commit by a shared lock whose name lists the commit's files. So a writer in any tab can tell
// what to leave, nobody waits for anybody, and a tab that crashes holds nothing.
import { fileIdsOf, type Manifest } from '../../index/codec/manifest.ts';
import type { Locks } from '../host/host.ts';

const READING_LOCK = 'onceover-reading ';

/** The files of a segment differ only after the dot. */
const stemOf = (file: string): string => file.split('.', 1)[0];

export class Holds {
  readonly #locks: Locks;
  readonly #held = new Map<Manifest, { readers: number; release(): void }>();

  constructor(locks: Locks) {
    this.#locks = locks;
  }

  /** The work starts at once, a moment before the lock is granted. */
  async during<T>(manifest: Manifest, work: () => Promise<T>): Promise<T> {
    const hold = this.#held.get(manifest) ?? { readers: 0, release: this.#lock(fileIdsOf(manifest.segments)) };
    this.#held.set(manifest, hold);
    hold.readers++;
    try {
      return await work();
    } finally {
      if (--hold.readers === 0) {
        this.#held.delete(manifest);
        hold.release();
      }
    }
  }

  /** Holds files that need be in no commit, or not even written yet. A segment's id stands for its files. */
  async keeping<T>(files: Iterable<string>, work: () => Promise<T>): Promise<T> {
    const name = READING_LOCK + [...new Set([...files].map(stemOf))].join(' ');
    return this.#locks.request(name, { mode: 'shared' }, work);
  }

  /** Those of the files that no reader in any tab holds. */
  async unheld(files: readonly string[]): Promise<string[]> {
    const { held = [] } = await this.#locks.query();
    const stems = new Set(held.flatMap(({ name }) => (name?.startsWith(READING_LOCK) ? name.split(' ') : [])));
    return files.filter((file) => !stems.has(stemOf(file)));
  }

  #lock(files: Iterable<string>): () => void {
    const { promise: released, resolve: release } = Promise.withResolvers<void>();
    // Where there are no locks, there is no writer either.
    this.keeping(files, () => released).catch(() => {});
    return release;
  }
}
