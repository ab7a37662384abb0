import { nameOf, outermostPath } from '../document/file.ts';
import { openIndex, type Snapshot } from '../index/index.ts';
import type { Store } from '../store/index.ts';
import { documentAgain } from './analyse-again.ts';
import type { Pipeline } from './entry-reader.ts';
import { groupBy } from './group-by.ts';
import type { Job } from './job.ts';
import { findFiles, type StoredFile } from '../fields/stored-files.ts';

const CACHE_BYTES = 32 << 20;

/** Indexes a moved or copied file from the stored text of one with the same content, so that it is not parsed again. */
export class TwinCopier {
  readonly #store: Store;
  #index: Snapshot | undefined;
  /** Each file on disk with its members, by its path, for the groups that were asked about. */
  readonly #families = new Map<string, Map<string, StoredFile[]>>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** False if the index no longer has that content under the twin's path, or a copy would differ from a reading. */
  async copy(twinPath: string, sha256: string, job: Job, pipeline: Pipeline): Promise<boolean> {
    const family = await this.#familyOf(twinPath);
    const twin = family?.find(({ depth }) => depth === 0);
    if (!family || !twin || twin.hashes.sha256 !== sha256) return false;
    if (isNamedAfterItself(twin, family) && nameOf(job.path) !== nameOf(twinPath)) return false;
    for (const file of family) {
      const path = job.path + file.path.slice(twinPath.length);
      // A member with no time of its own has that of its container.
      const modified = file.modified === twin.modified ? job.modified : file.modified;
      await pipeline.add(await documentAgain(file, pipeline.analysis, { path, modified, readAt: Date.now() }));
      pipeline.progress();
    }
    return true;
  }

  /** Looks at the last commit from now on. */
  refresh(): void {
    this.#index = undefined;
    this.#families.clear();
  }

  async #familyOf(path: string): Promise<StoredFile[] | undefined> {
    const group = path.slice(0, path.indexOf('/'));
    let families = this.#families.get(group);
    if (!families) {
      this.#index ??= await openIndex(this.#store, { cacheBytes: CACHE_BYTES });
      const segments = this.#index.segments.filter((segment) => segment.group === group);
      families = groupBy(await findFiles(segments, () => true), ({ path, depth }) => outermostPath(path, depth));
      this.#families.set(group, families);
    }
    return families.get(path);
  }
}

/** A compressed file's one member takes its name from the file's, and its format from that name. */
const isNamedAfterItself = ({ type, format }: StoredFile, family: readonly StoredFile[]): boolean =>
  type === 'archive' && format !== 'zip' && family.filter(({ depth }) => depth === 1).length === 1;
