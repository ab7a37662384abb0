import { type Hashes, nameOf } from '../../document/file.ts';
import { compareText } from '../../search/rank/order.ts';
import { type Excludes, excludesOf } from '../folders/excludes.ts';
import type { LibraryView } from '../commits/view.ts';
import type { PathProblem, ReadTimes } from '../types/hashes.ts';

export interface DiskFile {
  /** Relative to the folder. */
  path: string;
  size: number;
  hashes: Hashes;
  readAt: number;
  /** Why it has no hashes. */
  problem?: string;
}

const BEING_WRITTEN = 'It kept changing while it was being read, or could not be read anew.';

/** In the order of code units, which is the same on every machine. */
export const byPath = (a: { path: string }, b: { path: string }): number => compareText(a.path, b.path);

/** A folder as a hash list sees it: its files on disk by relative path, without container members. */
export class FolderFiles {
  readonly name: string;
  readonly info: ReturnType<LibraryView['folder']>;
  /** By path. */
  readonly files: readonly DiskFile[];
  readonly #exact: Map<string, DiskFile>;
  readonly #composed: Map<string, DiskFile>;
  readonly #names: Set<string>;
  #excludes: Excludes | undefined;

  static async of(view: LibraryView, name: string): Promise<FolderFiles> {
    const beingWritten = new Set(view.folder(name).beingWritten?.map((path) => `${name}/${path}`));
    const files = (await view.records(name))
      .map((file) => (beingWritten.has(file.path) ? { ...file, hashes: {} as Hashes, reason: BEING_WRITTEN } : file))
      .filter(({ depth }) => depth === 0)
      .map(({ path, size, hashes, readAt, reason }) => ({
        path: path.slice(name.length + 1),
        size,
        hashes,
        readAt,
        problem: hashes.sha256 ? undefined : reason || 'It could not be read.',
      }));
    return new FolderFiles(view, name, files.sort(byPath));
  }

  private constructor(view: LibraryView, name: string, files: DiskFile[]) {
    this.name = name;
    this.info = view.folder(name);
    this.files = files;
    this.#exact = new Map(files.map((file) => [file.path, file]));
    this.#composed = new Map(files.map((file) => [file.path.normalize(), file]));
    this.#names = new Set([...this.#composed.keys()].map(nameOf));
  }

  /** Accents may be composed on one side only. Where both spellings exist, each finds its own file. */
  find(path: string): DiskFile | undefined {
    return this.#exact.get(path) ?? this.#composed.get(path.normalize());
  }

  hasName(name: string): boolean {
    return this.#names.has(name.normalize());
  }

  isExcluded(path: string): boolean {
    return (this.#excludes ??= excludesOf(this.info.excludes))(path);
  }

  /** For people: why there may be more in the folder than its files here. */
  get blindSpots(): string[] {
    const { name, hidden, unlisted, incomplete } = this.info;
    const some = (paths: string[]): string =>
      `“${paths[0]}”${paths.length > 1 ? ` and ${paths.length - 1} more` : ''} in “${name}”`;
    return [
      incomplete && `The last scan of “${name}” did not finish.`,
      hidden.length > 0 && `The browser hides ${some(hidden)}, which could not be checked.`,
      unlisted.length > 0 && `The sub-folder ${some(unlisted.map(({ path }) => path))} could not be listed.`,
    ].filter((spot) => spot !== false);
  }

  /** The sub-folders that could not be listed. */
  get unlisted(): PathProblem[] {
    return this.info.unlisted.map(({ path, reason }) => ({
      path: `${path}/`,
      reason: `The sub-folder could not be listed: ${reason}`,
    }));
  }
}

export function readTimesOf(files: readonly DiskFile[]): ReadTimes | undefined {
  const times = files.filter(({ problem }) => !problem).map(({ readAt }) => readAt);
  if (times.length === 0) return undefined;
  return { oldest: times.reduce((a, b) => Math.min(a, b)), newest: times.reduce((a, b) => Math.max(a, b)) };
}
