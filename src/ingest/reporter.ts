import type { StartedJob } from './read-ahead.ts';
import { ONE_CHUNK_BYTES } from './read-file.ts';

export const REPORT_MS = 200;

/** Counts since the last report. */
export interface Report {
  /** The file at hand, if it was announced. It stays so until a report says otherwise. */
  path: string | undefined;
  /** It waits for jobs, so its silence is no hang. */
  idle: boolean;
  /** It is at no file any more, and only hands over. */
  ending: boolean;
  files: number;
  bytes: number;
  pages: number;
}

/** Tells how far a worker has come, a few times a second. */
export class Reporter {
  readonly #send: (report: Report) => unknown;
  readonly #state = { idle: false, ending: false };
  #current: StartedJob | undefined;
  #announced = false;
  #unreported = { files: 0, bytes: 0, pages: 0 };
  #reportedOfCurrent = 0;
  #dueAt = 0;

  constructor(send: (report: Report) => unknown) {
    this.#send = send;
  }

  begin(started: StartedJob): void {
    this.#current = started;
    if (started.job.alone) this.announce();
    else this.ifDue();
  }

  /** Names the file at hand, before anything that might hang. */
  announce(): void {
    if (this.#announced) return this.ifDue();
    this.#announced = true;
    this.now();
  }

  pageDone(): void {
    this.#unreported.pages++;
    this.now();
  }

  fileDone(size: number): void {
    this.#unreported.files++;
    this.#unreported.bytes += size - this.#reportedOfCurrent;
    this.#reportedOfCurrent = 0;
    this.#current = undefined;
    if (!this.#announced) return;
    this.#announced = false;
    this.now();
  }

  set(state: Partial<Pick<Report, 'idle' | 'ending'>>): void {
    Object.assign(this.#state, state);
    this.now();
  }

  ifDue(): void {
    if (performance.now() >= this.#dueAt) this.now();
  }

  now(): void {
    const { job, read } = this.#current ?? {};
    const ofCurrent = job && job.size > ONE_CHUNK_BYTES ? Math.min(read?.bytesRead ?? 0, job.size) : 0;
    const bytes = this.#unreported.bytes + ofCurrent - this.#reportedOfCurrent;
    this.#send({ ...this.#unreported, ...this.#state, bytes, path: this.#announced ? job?.path : undefined });
    this.#unreported = { files: 0, bytes: 0, pages: 0 };
    this.#reportedOfCurrent = ofCurrent;
    this.#dueAt = performance.now() + REPORT_MS;
  }
}
