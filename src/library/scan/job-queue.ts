import { bundle } from '../../ingest/bundle.ts';
import type { Job } from '../../ingest/job.ts';

/** The walk runs so far ahead of the workers, at 3 KB a file, which still gives most folders' totals early. */
const MOST_WAITING = 20_000;
const BUNDLE_FILES = 256;
const BATCH_BYTES = 2 << 20;

/** Jobs on their way from one producer to several workers. */
export class JobQueue {
  #jobs: Job[] = [];
  /** The newest, which are bundled when there are enough, or a worker has nothing else. */
  readonly #loose: Job[] = [];
  #next = 0;
  #closed = false;
  #change: PromiseWithResolvers<void> | undefined;

  /** Gives a promise when the producer should wait for it. */
  push(job: Job): Promise<void> | undefined {
    if (this.#loose.push(job) === BUNDLE_FILES) this.#bundleLoose();
    this.#changed();
    return this.#waiting < MOST_WAITING ? undefined : this.#until(() => this.#waiting < MOST_WAITING);
  }

  /** They are taken first, even after `close`. */
  putBack(jobs: readonly Job[]): void {
    this.#jobs = [...jobs, ...this.#jobs.slice(this.#next)];
    this.#next = 0;
    this.#changed();
  }

  close(): void {
    this.#closed = true;
    this.#changed();
  }

  /** Closes it, and drops what waits. */
  abandon(): void {
    this.#jobs.length = this.#loose.length = this.#next = 0;
    this.close();
  }

  /** None when the queue is closed and empty. */
  async take(most: number): Promise<Job[]> {
    while (!this.#waiting && !this.#closed) await this.#until(() => this.#waiting > 0);
    if (this.#next === this.#jobs.length) this.#bundleLoose();
    const batch: Job[] = [];
    const last = Math.min(this.#jobs.length, this.#next + most);
    for (let bytes = 0; this.#next < last && bytes < BATCH_BYTES; this.#next++) {
      batch.push(this.#jobs[this.#next]);
      bytes += this.#jobs[this.#next].size;
    }
    if (this.#next > 1000 && this.#next > this.#jobs.length / 8) this.putBack([]);
    this.#changed();
    return batch;
  }

  get #waiting(): number {
    return this.#jobs.length - this.#next + this.#loose.length;
  }

  #bundleLoose(): void {
    this.#jobs.push(...bundle(this.#loose.splice(0)));
  }

  async #until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.#closed) await (this.#change ??= Promise.withResolvers()).promise;
  }

  #changed(): void {
    this.#change?.resolve();
    this.#change = undefined;
  }
}
