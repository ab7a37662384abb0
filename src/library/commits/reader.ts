import { openIndex } from '../../index/index.ts';
import { DamagedIndexError, type Store } from '../../store/index.ts';
import { CommitView } from './commit-view.ts';
import type { LibraryData } from '../folders/folder-record.ts';

/** Keeps the last commit open, for everything in this tab that reads. */
export class Reader {
  readonly #store: Store;
  #view: CommitView | undefined;
  #opening: Promise<CommitView> | undefined;

  constructor(store: Store) {
    this.#store = store;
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

  /** If a merge or a removal takes the blocks away under `work`, it runs again on the newer commit. */
  async read<T>(work: (view: CommitView) => Promise<T>): Promise<T> {
    for (let view = await (this.#opening ?? this.latest()); ;) {
      try {
        return await work(view);
      } catch (error) {
        if (!(error instanceof DamagedIndexError)) throw error;
        const { id } = view.index.manifest;
        view = await this.latest();
        if (view.index.manifest.id === id) throw error;
      }
    }
  }

  async #open(): Promise<CommitView> {
    const last = this.#view;
    const index = await (last?.index.reopen() ?? openIndex<LibraryData>(this.#store));
    return index === last?.index ? last : new CommitView(index);
  }
}
