import type { LibraryStore } from '../../store/index.ts';
import type { Reader } from '../commits/reader.ts';
import type { Writer } from '../commits/writer.ts';
import type { Events } from '../host/events.ts';
import type { Clock } from '../host/host.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import { forgetUnusedPages } from './unused-pages.ts';

/** Merges wait for a pause in scans and searches, but a steady stream of those does not hold them up for ever. */
const QUIET_MS = 3000;
const LONGEST_WAIT_MS = 6000;
/** The app is opened in order to search, and a merge would halve the speed of that. */
const LONGEST_WAIT_AT_START_MS = 60_000;

interface Needs {
  store: LibraryStore;
  reader: Reader;
  writer: Writer;
  writerLock: WriterLock;
  clock: Clock;
  events: Events;
}

/** Sweeps and merges, beside a watch's scans, whenever no user waits for a write. */
export class Tidying {
  readonly #needs: Needs;
  #planned: { latest: number; callOff(): void } | undefined;
  #running = false;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  later(): void {
    this.#plan(LONGEST_WAIT_MS);
  }

  /** For what the last tab has left undone. */
  afterStart(): void {
    this.#plan(LONGEST_WAIT_AT_START_MS);
  }

  postpone(): void {
    if (this.#planned) this.#plan(Infinity);
  }

  #plan(longestWait: number): void {
    const { clock } = this.#needs;
    this.#planned?.callOff();
    const latest = Math.min(this.#planned?.latest ?? Infinity, clock.elapsed() + longestWait);
    const callOff = clock.after(Math.min(QUIET_MS, latest - clock.elapsed()), () => void this.#tidy());
    this.#planned = { latest, callOff };
  }

  async #tidy(): Promise<void> {
    const { store, reader, writer, writerLock, events } = this.#needs;
    this.#planned = undefined;
    if (this.#running) return;
    this.#running = true;
    try {
      await writerLock.besideOthers(async (signal, aside) => {
        await writer.sweep();
        const merged = await writer.merge(signal, { aside }).catch(async (error: unknown) => {
          if (!signal.aborted) await writer.sweep();
          throw error;
        });
        if (merged) await forgetUnusedPages(store, reader);
        await writer.noteCopies();
      });
    } catch (error) {
      events.complain(error);
    }
    this.#running = false;
  }
}
