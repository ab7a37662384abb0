import { FILE_SCHEMA } from '../fields/index.ts';
import { type SegmentInfo, SegmentWriter } from '../index/index.ts';
import type { LibraryStore } from '../store/index.ts';
import { missingCode, Stopped } from './failures.ts';
import { FileIndexer } from './file-indexer.ts';
import type { IngestSettings, Job, JobResult } from './job.ts';
import { ReadAhead, type StartedJob } from './read-ahead.ts';
import { ONE_CHUNK_BYTES } from './read-file.ts';
import { type Report, REPORT_MS, Reporter } from './reporter.ts';
import { settlesWithin } from './settles-within.ts';
import { takingTurns, Turns } from './turns.ts';

const GARBAGE_A_FILE = 4000;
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

/** One worker's share of a scan: it indexes files in turn, and decides when to hand over their segments. */
export class IngestRun {
  readonly turns = new Turns();
  readonly #host: IngestHost;
  readonly #settings: RunSettings;
  readonly #spent: (bytes: number) => void;
  readonly #writer: SegmentWriter;
  readonly #indexer: FileIndexer;
  readonly #jobs: ReadAhead;
  readonly #reporter: Reporter;
  readonly #startedAt = performance.now();
  readonly #results: JobResult[] = [];
  #bytesSpent = 0;
  #handOverAt = performance.now() + FIRST_HANDOVER_MS;
  #resume: (() => void) | undefined;
  #paused: Promise<void> | undefined;
  #retiring = false;
  #stopping = false;
  #leftFile = false;

  /** `spent` is told how much memory each file leaves to the garbage collector. */
  constructor(store: LibraryStore, settings: RunSettings, host: IngestHost, spent: (bytes: number) => void = () => {}) {
    this.#host = host;
    this.#settings = settings;
    this.#spent = spent;
    const { analyzer, versions } = FILE_SCHEMA;
    const reporter = (this.#reporter = new Reporter((report) => host.report(report)));
    const paced = takingTurns(store, this.turns, () => reporter.ifDue());
    this.#writer = new SegmentWriter(paced, { ...settings, analyzer, versions });
    this.#indexer = new FileIndexer(store, this.#writer, settings, {
      parsing: () => reporter.announce(),
      progress: () => this.#progress(),
      pageRecognised: () => {
        reporter.pageDone();
        return this.#paused;
      },
      chunkRead: () => {
        this.#progress();
        return this.#paused ?? this.turns.wait();
      },
    });
    this.#jobs = new ReadAhead(
      (most) => host.take(most),
      (job) => this.#indexer.prepare(job),
    );
  }

  setPaused(paused: boolean): void {
    if (paused && !this.#stopping) this.#paused ??= new Promise((resume) => (this.#resume = resume));
    else this.#paused = void this.#resume?.();
  }

  /** It leaves the file at hand, hands over those that are done, and ends. */
  stop(): void {
    this.#stopping = true;
    this.#jobs.close();
    this.setPaused(false);
  }

  /** True if its thread should do no more work, so that a new worker takes over. */
  async run(): Promise<boolean> {
    while (!this.#stopping) {
      const next = this.#jobs.next();
      if (next) await this.#work(next);
      else if (this.#jobs.taking) await this.#waitForJobs(this.#jobs.taking);
      else break;
    }
    this.#reporter.set({ ending: true });
    await this.#handOver();
    const unfit = this.#retiring || this.#leftFile || missingCode.ever;
    missingCode.forget();
    return unfit;
  }

  async #work(next: StartedJob): Promise<void> {
    if (this.#paused || this.#needsNewSegment(next.job)) await this.#handOver();
    await (this.#paused ?? this.turns.wait());
    if (!this.#stopping) await this.#index(next);
    const due = performance.now() >= this.#handOverAt;
    this.#retiring ||= this.#wornOut && (due || this.#writer.fill >= RETIRING_FILL);
    if (this.#retiring) this.#jobs.close();
    if (next.job.kind === 'recognise' || (!this.#retiring && (due || this.#writer.full))) await this.#handOver();
  }

  /** A document is never split, so a long one that joins a segment which is nearly full would overrun the budget. */
  #needsNewSegment({ size }: Job): boolean {
    const { fill } = this.#writer;
    return size >= SLOW_FILE_BYTES || (fill > 0.5 && fill + (size * MEMORY_A_BYTE) / this.#settings.budget > 1.1);
  }

  get #wornOut(): boolean {
    return this.#bytesSpent > WORN_OUT.bytes && performance.now() - this.#startedAt > WORN_OUT.ms;
  }

  async #index(next: StartedJob): Promise<void> {
    const { job, read } = next;
    this.#reporter.begin(next);
    // A slow disk is a reason for more reads in flight, not fewer, so the wait for it is not timed.
    if (job.size <= ONE_CHUNK_BYTES) await read?.source().catch(() => {});
    const start = performance.now();
    try {
      const result = await this.#indexer.index(job, read);
      // An extractor may have caught it, and carried on.
      if (this.#leftFile) return this.#indexer.takeBack();
      this.#results.push(result);
    } catch (error) {
      if (this.#leftFile) return;
      throw error;
    }
    this.#jobs.done(job, performance.now() - start);
    this.#spent(job.size + GARBAGE_A_FILE);
    this.#bytesSpent += job.size + GARBAGE_A_FILE;
    this.#reporter.fileDone(job.size);
  }

  #progress(): void {
    if ((this.#leftFile = this.#stopping)) throw new Stopped();
    this.#reporter.ifDue();
  }

  /** A short wait, as when the walk is only just ahead, is worth neither a report nor a segment. */
  async #waitForJobs(taking: Promise<void>): Promise<void> {
    if (await settlesWithin(taking, REPORT_MS)) return;
    this.#reporter.set({ idle: true });
    if (!(await settlesWithin(taking, this.#handOverAt - performance.now()))) await this.#handOver();
    await taking;
    this.#reporter.set({ idle: false });
  }

  async #handOver(): Promise<void> {
    this.#reporter.now();
    if (this.#results.length === 0) return;
    await this.#host.handOver(await this.#writer.finish(), this.#results.splice(0));
    this.#handOverAt = performance.now() + HANDOVER_MS.least + Math.random() * (HANDOVER_MS.most - HANDOVER_MS.least);
  }
}
