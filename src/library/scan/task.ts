import type { Turns } from '../../ingest/turns.ts';
import type { Activity } from '../types/activities.ts';

/** The speed is that of about so many of the last seconds. */
const SPEED_SECONDS = 5;
/** Opening a file costs about as much as reading so many bytes of it. */
const BYTES_A_FILE = 10_000;

const JOB_NAMES: Record<Activity['job'], string> = {
  scan: 'scan of',
  recognition: 'scan of',
  unlocking: 'trial of passwords on',
  analysis: 'update of',
  removal: 'removal of',
  backup: 'backup of',
  change: 'change to',
};

type Counts = Pick<Activity, 'filesDone' | 'filesTotal' | 'bytesDone' | 'bytesTotal' | 'pagesDone' | 'pagesTotal'>;

const NO_COUNTS: Counts = { filesDone: 0, filesTotal: 0, bytesDone: 0, bytesTotal: 0, pagesDone: 0, pagesTotal: 0 };

/** One job in the queue, as the user sees and steers it. */
export class Task {
  readonly id: number;
  readonly job: Activity['job'];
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

  constructor({ id, job, folder }: Pick<Activity, 'id' | 'job' | 'folder'>, turns: Turns) {
    this.id = id;
    this.job = job;
    this.folder = folder;
    this.turns = turns;
  }

  get signal(): AbortSignal {
    return this.#cancellation.signal;
  }

  get waiting(): boolean {
    return this.#phase === 'waiting';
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
    this.#cancellation.abort(
      new DOMException(`The ${JOB_NAMES[this.job]} “${this.folder}” was cancelled.`, 'AbortError'),
    );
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
    const { id, job, folder, paused, listing, counts } = this;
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
      id,
      job,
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
