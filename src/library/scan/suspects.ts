// A parser that runs out of memory takes the whole tab with it, so nothing is left to tell which file it was.
// A note is therefore kept while a file is slow to parse. One that is still there later counts as a strike.
import type { Job } from '../../ingest/job.ts';
import type { LibraryStore } from '../../store/index.ts';
import type { Clock } from '../host/host.ts';

const NOTES = 'parsing/';
const SLOW_MS = 500;
const MOST_STRIKES = 2;

const keyOf = ({ path, size, modified }: Job): string => `${NOTES}${path}/${size}/${modified}`;

export class Suspects {
  readonly #store: LibraryStore;
  readonly #clock: Clock;
  readonly #strikes: Map<string, number>;

  static async load(store: LibraryStore, clock: Clock): Promise<Suspects> {
    const strikesOf = async (key: string): Promise<[string, number]> => [key, (await store.note<number>(key)) ?? 0];
    return new Suspects(store, clock, new Map(await Promise.all((await store.noteKeys(NOTES)).map(strikesOf))));
  }

  /** For all files, or those of one folder. */
  static async acquit(store: LibraryStore, folder?: string): Promise<void> {
    const keys = await store.noteKeys(folder === undefined ? NOTES : `${NOTES}${folder}/`);
    if (keys.length) await store.removeNotes(keys);
  }

  private constructor(store: LibraryStore, clock: Clock, strikes: Map<string, number>) {
    this.#store = store;
    this.#clock = clock;
    this.#strikes = strikes;
  }

  isGuilty(job: Job): boolean {
    return this.#strikes.size > 0 && (this.#strikes.get(keyOf(job)) ?? 0) >= MOST_STRIKES;
  }

  /** Call what it returns when the file is done with. */
  watch(job: Job): () => void {
    const key = keyOf(job);
    let noted = false;
    const callOff = this.#clock.after(SLOW_MS, () => {
      noted = true;
      this.#store.writeNote(key, (this.#strikes.get(key) ?? 0) + 1).catch(() => {});
    });
    return () => {
      callOff();
      if (noted) this.#store.removeNotes([key]).catch(() => {});
    };
  }
}
