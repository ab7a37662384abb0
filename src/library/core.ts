import { isAbort, messageOf } from '../document/errors.ts';
import type { LibraryStore } from '../store/index.ts';
import { Activities } from './scan/activities.ts';
import type { LibraryEvent } from './types/onceover.ts';
import { Connections } from './folders/connections.ts';
import { asPatientWriter, asWriter } from './locks.ts';
import { Reader } from './commits/reader.ts';
import { forgetUnusedPages } from './scan/unused-pages.ts';
import { DATABASE, type Workforce } from './workforce.ts';
import { Writer } from './commits/writer.ts';

/** Merges wait for a pause in scans and searches. */
const TIDY_AFTER_MS = 3000;

/** What the parts of one tab's library share. */
export class Core {
  readonly store: LibraryStore;
  readonly reader: Reader;
  readonly connections: Connections;
  readonly activities = new Activities((activities) => this.emit({ type: 'activity', activities }));
  readonly workforce: Workforce;
  readonly writer: Writer;
  readonly emit: (event: LibraryEvent) => void;
  /** Called after a commit in another tab. */
  onForeignCommit: () => void = () => {};
  readonly #otherTabs = new BroadcastChannel(DATABASE);
  #tidyTimer: ReturnType<typeof setTimeout> | undefined;
  #tidying = false;

  constructor(store: LibraryStore, workforce: Workforce, emit: (event: LibraryEvent) => void) {
    this.store = store;
    this.reader = new Reader(store);
    this.connections = new Connections(store);
    this.workforce = workforce;
    this.emit = emit;
    this.writer = new Writer(this.store, this.reader, workforce, () => this.announceCommit());
    this.#otherTabs.onmessage = () => {
      this.reader.outdate();
      this.emit({ type: 'changed' });
      this.onForeignCommit();
    };
  }

  announceCommit(): void {
    this.reader.outdate();
    this.emit({ type: 'changed' });
    this.#otherTabs.postMessage('committed');
  }

  /** For a write that is no scan. Its wait, as behind a paused scan, shows as an activity, and can be cancelled. */
  async inTurn<T>(label: string, work: () => Promise<T>): Promise<T> {
    const { promise: started, resolve: start } = Promise.withResolvers<void>();
    let turn!: Promise<T>;
    await this.activities.run(label, ({ signal }) => {
      turn = asWriter(() => (start(), work()), signal);
      return Promise.race([started, turn]);
    });
    return turn;
  }

  /** For the failure of work that nobody awaits. */
  complain(error: unknown): void {
    if (isAbort(error)) return;
    this.emit({ type: 'error', message: messageOf(error) });
  }

  /** Sweeps and merges, whenever no tab has anything better to write. */
  tidyLater(): void {
    clearTimeout(this.#tidyTimer);
    this.#tidyTimer = setTimeout(() => void this.#tidy(), TIDY_AFTER_MS);
  }

  postponeTidying(): void {
    if (this.#tidyTimer !== undefined) this.tidyLater();
  }

  async #tidy(): Promise<void> {
    this.#tidyTimer = undefined;
    if (this.#tidying) return;
    this.#tidying = true;
    try {
      await asPatientWriter(async (signal) => {
        await this.writer.sweep();
        const merged = await this.writer.merge(signal).catch(async (error: unknown) => {
          await this.writer.sweep();
          throw error;
        });
        if (merged) await forgetUnusedPages(this.store, this.reader);
      });
    } catch (error) {
      this.complain(error);
    }
    this.#tidying = false;
  }
}
