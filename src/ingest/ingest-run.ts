import { type SegmentInfo, SegmentWriter } from '../index/index.ts';
import type { LibraryStore } from '../store/index.ts';
import { Collector } from './collector.ts';
import { FILE_SCHEMA } from '../fields/index.ts';
import { FileIndexer } from './file-indexer.ts';
import type { FileRead } from './file-read.ts';
import type { IngestSettings, Job, JobResult } from './job.ts';
import { ONE_CHUNK_BYTES } from './read-file.ts';
import { settlesWithin } from './settles-within.ts';
import { takingTurns, Turns } from './turns.ts';

const MOST_READS = 256;
const FEWEST_READS = 2;
/** A worker takes only about so much work ahead, so that slow files are shared evenly. */
const AHEAD_MS = 400;
const BYTES_IN_FLIGHT = 8 << 20;
const GARBAGE_A_FILE = 4000;
const REPORT_MS = 200;
/** The first results come soon; after that, fewer and larger segments make for quicker searches. */
const FIRST_HANDOVER_MS = 1500;
/** Workers differ within this range, so that their commits spread out. */
const HANDOVER_MS = { least: 8000, most: 16_000 };
/** What is done is handed over before a file this large, which would hold it up. */
const SLOW_FILE_BYTES = 64 << 20;
/** What a byte of text with many different words takes in a segment. */
const MEMORY_A_BYTE = 2;
/** A worker's heap grows as it works, and never shrinks. Past both of these, a new one is worth its start. */
const WORN_OUT = { ms: 20_000, bytes: 128 << 20 };
/** The files that are in flight then about fill its last segment. */
const RETIRING_FILL = 0.8;

/** Counts since the last report. */
export interface Report {
  /** The file at hand, if it was announced. It stays so until a report says otherwise. */
  path: string | undefined;
  /** It waits for jobs, so its silence is no hang. */
  idle: boolean;
  files: number;
  bytes: number;
  pages: number;
}

/** The other side of one worker's run. */
export interface IngestHost {
  /** Waits for jobs. None means that no more will come. */
  take(most: number): Promise<Job[]>;
  /** The segments hold exactly the documents of these results. */
  handOver(segments: SegmentInfo[], results: JobResult[]): Promise<void>;
  report(report: Report): Promise<void>;
}

export interface RunSettings extends IngestSettings {
  group: string;
  budget: number;
}

/** One worker's share of a scan: it keeps reads in flight, indexes them in turn, and hands over segments. */
export class IngestRun {
  readonly turns = new Turns();
  readonly #host: IngestHost;
  readonly #writer: SegmentWriter;
  readonly #indexer: FileIndexer;
  readonly #collector = new Collector(12 << 20);
  readonly #eachFile: boolean;
  readonly #budget: number;
  readonly #waiting: Job[] = [];
  readonly #reading: Array<{ job: Job; read: FileRead | undefined }> = [];
  #bytesInFlight = 0;
  #msPerFile = AHEAD_MS / 8;
  #taking: Promise<void> | undefined;
  #noMore = false;
  #retiring = false;
  readonly #startedAt = performance.now();
  #bytesSpent = 0;
  #results: JobResult[] = [];
  #handOverAt = performance.now() + FIRST_HANDOVER_MS;
  #resume: (() => void) | undefined;
  #paused: Promise<void> | undefined;

  #current: { job: Job; read: FileRead | undefined } | undefined;
  #announced = false;
  #idle = false;
  #unreported = { files: 0, bytes: 0, pages: 0 };
  #reportedOfCurrent = 0;
  #reportAt = 0;

  constructor(store: LibraryStore, settings: RunSettings, host: IngestHost) {
    this.#host = host;
    this.#budget = settings.budget;
    this.#eachFile = settings.ocrLanguages !== undefined;
    this.#writer = new SegmentWriter(takingTurns(store, this.turns), {
      ...settings,
      analyzer: FILE_SCHEMA.analyzer,
      versions: FILE_SCHEMA.versions,
    });
    this.#indexer = new FileIndexer(store, this.#writer, settings, {
      parsing: () => this.#announce(),
      progress: () => this.#reportIfDue(),
      pageRecognised: () => {
        this.#unreported.pages++;
        this.#report();
        return this.#paused;
      },
      chunkRead: () => {
        this.#reportIfDue();
        return this.#paused ?? this.turns.wait();
      },
    });
  }

  setPaused(paused: boolean): void {
    if (paused) this.#paused ??= new Promise((resume) => (this.#resume = resume));
    else this.#paused = void this.#resume?.();
  }

  /** True if it has stopped early, so that a new worker can take over. */
  async run(): Promise<boolean> {
    for (;;) {
      this.#readAhead();
      const next = this.#reading.shift();
      if (!next) {
        if (this.#noMore || (this.#retiring && !this.#taking)) break;
        await this.#waitForJobs();
        continue;
      }
      if (this.#paused || this.#needsNewSegment(next.job)) await this.#handOver();
      await (this.#paused ?? this.turns.wait());
      await this.#index(next);
      const due = performance.now() >= this.#handOverAt;
      this.#retiring ||= this.#wornOut && (due || this.#writer.fill >= RETIRING_FILL);
      if (this.#eachFile || (!this.#retiring && (due || this.#writer.full))) await this.#handOver();
    }
    await this.#handOver();
    return this.#retiring;
  }

  /** A document is never split, so a long one that joins a segment which is nearly full would overrun the budget. */
  #needsNewSegment({ size }: Job): boolean {
    const { fill } = this.#writer;
    return size >= SLOW_FILE_BYTES || (fill > 0.5 && fill + (size * MEMORY_A_BYTE) / this.#budget > 1.1);
  }

  get #wornOut(): boolean {
    return this.#bytesSpent > WORN_OUT.bytes && performance.now() - this.#startedAt > WORN_OUT.ms;
  }

  async #index(next: { job: Job; read: FileRead | undefined }): Promise<void> {
    const { job, read } = (this.#current = next);
    if (job.alone) this.#announce();
    else this.#reportIfDue();
    // A slow disk is a reason for more reads in flight, not fewer, so the wait for it is not timed.
    if (job.size <= ONE_CHUNK_BYTES) await read?.source().catch(() => {});
    const start = performance.now();
    this.#results.push(await this.#indexer.index(job, read));
    this.#msPerFile += (Math.min(performance.now() - start, AHEAD_MS) - this.#msPerFile) / 8;
    this.#bytesInFlight -= heldBytesOf(job);
    this.#collector.spent(job.size + GARBAGE_A_FILE);
    this.#bytesSpent += job.size + GARBAGE_A_FILE;
    this.#unreported.files++;
    this.#unreported.bytes += job.size - this.#reportedOfCurrent;
    this.#reportedOfCurrent = 0;
    this.#current = undefined;
    if (!this.#announced) return;
    this.#announced = false;
    this.#report();
  }

  /** A short wait, as when the walk is only just ahead, is worth neither a report nor a segment. */
  async #waitForJobs(): Promise<void> {
    const taking = this.#taking;
    if (await settlesWithin(taking, REPORT_MS)) return;
    this.#idle = true;
    this.#report();
    if (!(await settlesWithin(taking, this.#handOverAt - performance.now()))) await this.#handOver();
    await taking;
    this.#idle = false;
    this.#report();
  }

  #readAhead(): void {
    const reads = Math.max(FEWEST_READS, Math.min(MOST_READS, Math.floor(AHEAD_MS / this.#msPerFile)));
    const hasRoom = (): boolean => this.#reading.length < reads && this.#bytesInFlight < BYTES_IN_FLIGHT;
    for (let job: Job | undefined; hasRoom() && (job = this.#waiting.shift());) {
      this.#bytesInFlight += heldBytesOf(job);
      this.#reading.push({ job, read: this.#indexer.prepare(job) });
    }
    if (this.#noMore || this.#retiring) return;
    if (this.#taking || this.#waiting.length || this.#bytesInFlight >= BYTES_IN_FLIGHT) return;
    this.#taking = this.#host.take(Math.ceil(reads / 2)).then((jobs) => {
      this.#taking = undefined;
      this.#noMore = jobs.length === 0;
      this.#waiting.push(...jobs);
      this.#readAhead();
    });
  }

  async #handOver(): Promise<void> {
    this.#report();
    if (this.#results.length === 0) return;
    await this.#host.handOver(await this.#writer.finish(), this.#results.splice(0));
    this.#handOverAt = performance.now() + HANDOVER_MS.least + Math.random() * (HANDOVER_MS.most - HANDOVER_MS.least);
  }

  #announce(): void {
    if (this.#announced) return this.#reportIfDue();
    this.#announced = true;
    this.#report();
  }

  #reportIfDue(): void {
    if (performance.now() >= this.#reportAt) this.#report();
  }

  #report(): void {
    const { job, read } = this.#current ?? {};
    const ofCurrent = job && job.size > ONE_CHUNK_BYTES ? Math.min(read?.bytesRead ?? 0, job.size) : 0;
    const bytes = this.#unreported.bytes + ofCurrent - this.#reportedOfCurrent;
    void this.#host.report({
      ...this.#unreported,
      bytes,
      path: this.#announced ? job?.path : undefined,
      idle: this.#idle,
    });
    this.#unreported = { files: 0, bytes: 0, pages: 0 };
    this.#reportedOfCurrent = ofCurrent;
    this.#reportAt = performance.now() + REPORT_MS;
  }
}

/** A large file fills the budget, so that the next one goes to another worker. */
const heldBytesOf = ({ size }: Job): number => (size > ONE_CHUNK_BYTES ? BYTES_IN_FLIGHT : size);
