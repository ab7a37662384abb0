import { openIndex, type SegmentInfo } from '../../index/index.ts';
import { adoptCopyGroups } from '../../search/rank/copies.ts';
import type { AnySchema } from '../../search/schema/schema.ts';
import { DamagedIndexError, type LibraryStore } from '../../store/index.ts';
import { CommitView } from './commit-view.ts';
import { copyGroupsIn, readCopiesNote } from './noted-copies.ts';
import type { Holds } from './holds.ts';
import type { LibraryData } from '../folders/folder-record.ts';

/** Keeps the last commit open, for everything in this tab that reads. */
export class Reader {
  readonly #store: LibraryStore;
  readonly #holds: Holds;
  readonly #leftBehind: () => void;
  readonly #schema: AnySchema | undefined;
  #view: CommitView | undefined;
  #opening: Promise<CommitView> | undefined;

  /** `leftBehind` is called when a read ends on a commit that is no longer the last, whose files may then go. */
  constructor(store: LibraryStore, holds: Holds, leftBehind: () => void, schema?: AnySchema) {
    this.#schema = schema;
    this.#store = store;
    this.#holds = holds;
    this.#leftBehind = leftBehind;
  }

  /** There has been a commit. It is opened when someone asks. */
  outdate(): void {
    this.#opening = undefined;
  }

  /** Drops all that is cached, as after the store was erased. */
  forget(): void {
    this.#opening = this.#view = undefined;
  }

  isCurrent(view: CommitView): boolean {
    return this.#opening !== undefined && this.#view === view;
  }

  /** Asks the store, where `read` trusts that it was told of every commit. */
  latest(): Promise<CommitView> {
    const opening = (this.#opening = this.#open());
    opening.then(
      (view) => this.#opening === opening && (this.#view = view),
      () => this.#opening === opening && this.outdate(),
    );
    return opening;
  }

  /**
   * Holds the last commit until `work` ends. It runs again on a newer one only if its blocks go all the same: when a
   * folder is removed, or a commit came just before the hold.
   */
  async read<T>(work: (view: CommitView) => Promise<T>): Promise<T> {
    for (let view = await (this.#opening ?? this.latest()); ;) {
      try {
        return await this.#holding(view, work);
      } catch (error) {
        if (!(error instanceof DamagedIndexError)) throw error;
        const { id } = view.index.manifest;
        view = await this.latest();
        if (view.index.manifest.id === id) throw error;
      }
    }
  }

  /** Holds the segments in which passwords have opened something, for work that may replace those very documents. */
  async holdingUnlocked<T>(work: (segments: readonly SegmentInfo[]) => Promise<T>): Promise<T> {
    const { index } = await this.latest();
    // A damaged segment has no text to give, and is no reason not to scan.
    const marks = await Promise.all(index.segments.map((segment) => segment.strings('unlocked').catch(() => [])));
    const ids = new Set(index.segments.filter((_, n) => marks[n].some(Boolean)).map(({ id }) => id));
    const segments = index.manifest.segments.filter(({ id }) => ids.has(id));
    return segments.length ? this.#holds.during({ ...index.manifest, segments }, () => work(segments)) : work([]);
  }

  async #holding<T>(view: CommitView, work: (view: CommitView) => Promise<T>): Promise<T> {
    try {
      return await this.#holds.during(view.index.manifest, () => work(view));
    } finally {
      if (!this.isCurrent(view)) this.#leftBehind();
    }
  }

  async #open(): Promise<CommitView> {
    const last = this.#view;
    if (!last) return this.#openFirst();
    const index = await last.index.reopen();
    return index === last.index ? last : new CommitView(index, this.#schema);
  }

  async #openFirst(): Promise<CommitView> {
    const [index, note] = await Promise.all([openIndex<LibraryData>(this.#store), readCopiesNote(this.#store)]);
    const view = new CommitView(index, this.#schema);
    const copyGroups = copyGroupsIn(note, index.manifest);
    if (copyGroups) adoptCopyGroups(view.searcher.corpus, copyGroups);
    return view;
  }
}
