import type { FileRead } from './file-read.ts';
import type { Job } from './job.ts';
import { ONE_CHUNK_BYTES } from './read-file.ts';

const MOST_READS = 256;
const FEWEST_READS = 2;
/** A worker takes only about so much work ahead, so that slow files are shared evenly. */
const AHEAD_MS = 400;
const BYTES_IN_FLIGHT = 8 << 20;

export interface StartedJob {
  job: Job;
  read: FileRead | undefined;
}

/** Takes jobs, and keeps as many reads in flight as the worker will soon need. */
export class ReadAhead {
  /** Set while jobs have been asked for. */
  taking: Promise<void> | undefined;
  readonly #take: (most: number) => Promise<Job[]>;
  readonly #start: (job: Job) => FileRead | undefined;
  readonly #waiting: Job[] = [];
  readonly #started: StartedJob[] = [];
  #bytesInFlight = 0;
  #msPerFile = AHEAD_MS / 8;
  #closed = false;

  constructor(take: (most: number) => Promise<Job[]>, start: (job: Job) => FileRead | undefined) {
    this.#take = take;
    this.#start = start;
  }

  /** None if there is none just now. Unless `taking` is set then, none will come. */
  next(): StartedJob | undefined {
    this.#fill();
    return this.#started.shift();
  }

  done(job: Job, ms: number): void {
    this.#msPerFile += (Math.min(ms, AHEAD_MS) - this.#msPerFile) / 8;
    this.#bytesInFlight -= heldBytesOf(job);
  }

  /** It asks for no more jobs. */
  close(): void {
    this.#closed = true;
  }

  #fill(): void {
    const reads = Math.max(FEWEST_READS, Math.min(MOST_READS, Math.floor(AHEAD_MS / this.#msPerFile)));
    const hasRoom = (): boolean => this.#started.length < reads && this.#bytesInFlight < BYTES_IN_FLIGHT;
    for (let job: Job | undefined; hasRoom() && (job = this.#waiting.shift());) {
      this.#bytesInFlight += heldBytesOf(job);
      this.#started.push({ job, read: this.#start(job) });
    }
    if (this.#closed || this.taking || this.#waiting.length || this.#bytesInFlight >= BYTES_IN_FLIGHT) return;
    this.taking = this.#take(Math.ceil(reads / 2)).then((jobs) => {
      this.taking = undefined;
      this.#closed ||= jobs.length === 0;
      this.#waiting.push(...jobs);
      this.#fill();
    });
  }
}

/** A large file fills the budget, so that the next one goes to another worker. */
const heldBytesOf = ({ size }: Job): number => (size > ONE_CHUNK_BYTES ? BYTES_IN_FLIGHT : size);
