import { Turns } from '../../ingest/turns.ts';
import type { Events } from '../host/events.ts';
import type { Clock } from '../host/host.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import type { Activity } from '../types/onceover.ts';
import type { RunControl } from '../host/workforce.ts';

const ANNOUNCE_MS = 150;
/** The speed is that of about so many of the last seconds. */
const SPEED_SECONDS = 5;
/** Opening a file costs about as much as reading so many bytes of it. */
const BYTES_A_FILE = 10_000;

type Counts = Pick<Activity, 'filesDone' | 'filesTotal' | 'bytesDone' | 'bytesTotal' | 'pagesDone' | 'pagesTotal'>;

const NO_COUNTS: Counts = { filesDone: 0, filesTotal: 0, bytesDone: 0, bytesTotal: 0, pagesDone: 0, pagesTotal: 0 };

/** One scan or recognition, as the user sees and steers it. */
export class Task implements RunControl {
  /** For the work that it does in this thread. */
  readonly turns: Turns;
  folder: string;
  listing = false;
  counts: Counts = { ...NO_COUNTS };
  paused = false;
  #phase: Activity['phase'] = 'waiting';
  #samples: Array<{ at: number; bytes: number; work: number }> = [];
  readonly #cancellation = new AbortController();
  readonly #pauseListeners = new Set<(paused: boolean) => void>();

  constructor(folder: string, turns: Turns) {
    this.folder = folder;
    this.turns = turns;
  }

  get signal(): AbortSignal {
    return this.#cancellation.signal;
  }

  enter(phase: Activity['phase']): void {
    this.#phase = phase;
    this.counts = { ...NO_COUNTS };
    this.#samples = [];
  }

  /** For a file that was done, but has to be done again. */
  uncount(bytes: number): void {
    const { counts } = this;
    counts.filesDone--;
    counts.filesTotal--;
    counts.bytesDone -= bytes;
    counts.bytesTotal -= bytes;
  }

  cancel(): void {
    this.#cancellation.abort(new DOMException(`The scan of “${this.folder}” was cancelled.`, 'AbortError'));
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.#samples = [];
    for (const listener of [...this.#pauseListeners]) listener(paused);
  }

  onPause(listener: (paused: boolean) => void): () => void {
    this.#pauseListeners.add(listener);
    listener(this.paused);
    return () => this.#pauseListeners.delete(listener);
  }

  /** Resolves when it is resumed or cancelled. */
  resumed(): Promise<void> {
    return new Promise((resolve) => {
      const look = (): void => {
        if (this.paused && !this.signal.aborted) return;
        this.#pauseListeners.delete(look);
        resolve();
      };
      this.#pauseListeners.add(look);
      this.signal.addEventListener('abort', look, { once: true });
      look();
    });
  }

  describe(elapsedMs: number): Activity {
    const { folder, paused, listing, counts } = this;
    const byPages = this.#phase === 'recognising';
    const done = byPages ? counts.pagesDone : counts.bytesDone + counts.filesDone * BYTES_A_FILE;
    const total = byPages ? counts.pagesTotal : counts.bytesTotal + counts.filesTotal * BYTES_A_FILE;
    const now = { at: elapsedMs / 1000, bytes: counts.bytesDone, work: done };
    this.#samples.push(now);
    // A page takes seconds, so recognition is judged over a longer time.
    while (now.at - this.#samples[0].at > SPEED_SECONDS * (byPages ? 12 : 1)) this.#samples.shift();
    const [then] = this.#samples;
    const seconds = now.at - then.at;
    const moving = !paused && seconds > 0 && now.work > then.work;
    return {
      folder,
      phase: this.#phase,
      paused,
      listing,
      ...counts,
      bytesPerSecond: moving ? (now.bytes - then.bytes) / seconds : 0,
      secondsLeft: moving && !listing ? (Math.max(0, total - done) * seconds) / (now.work - then.work) : undefined,
    };
  }
}

interface Needs {
  clock: Clock;
  events: Events;
  writerLock: WriterLock;
}

/** This tab's tasks. They are announced several times a second for as long as there are any. */
export class Activities {
  readonly turns = new Turns();
  readonly #tasks = new Set<Task>();
  readonly #needs: Needs;
  #stopAnnouncing: (() => void) | undefined;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  get busy(): boolean {
    return this.#tasks.size > 0;
  }

  async run<T>(folder: string, work: (task: Task) => Promise<T>): Promise<T> {
    const task = new Task(folder, this.turns);
    this.#tasks.add(task);
    this.#announceSoon();
    try {
      return await work(task);
    } finally {
      this.#tasks.delete(task);
      if (!this.busy) this.#stopAnnouncing = void this.#stopAnnouncing?.();
      this.#announce();
    }
  }

  /** For a write that is no scan. Its wait, as behind a paused scan, shows as an activity, and can be cancelled. */
  async inTurn<T>(label: string, work: () => Promise<T>): Promise<T> {
    const { promise: started, resolve: start } = Promise.withResolvers<void>();
    let turn!: Promise<T>;
    await this.run(label, ({ signal }) => {
      turn = this.#needs.writerLock.inTurn(() => (start(), work()), signal);
      return Promise.race([started, turn]);
    });
    return turn;
  }

  setPaused(paused: boolean): void {
    for (const task of this.#tasks) task.setPaused(paused);
    this.#announce();
  }

  cancel(folder?: string): void {
    for (const task of this.#tasks) if (folder === undefined || task.folder === folder) task.cancel();
  }

  #announce(): void {
    const { clock, events } = this.#needs;
    events.emit({ type: 'activity', activities: [...this.#tasks].map((task) => task.describe(clock.elapsed())) });
  }

  #announceSoon(): void {
    this.#stopAnnouncing ??= this.#needs.clock.after(ANNOUNCE_MS, () => {
      this.#stopAnnouncing = undefined;
      this.#announce();
      this.#announceSoon();
    });
  }
}
