import type { Manifest, SegmentInfo } from '../../index/index.ts';
import { cutOut } from '../../ingest/bundle.ts';
import type { IngestHost, RunSettings } from '../../ingest/ingest-run.ts';
import type { Job, JobResult } from '../../ingest/job.ts';
import { WorkerLostError } from '../host/workforce.ts';
import { JobQueue } from './job-queue.ts';
import type { WriterTurn } from './writer-turn.ts';

const FIRST_BATCH = 4;
/** A worker that is asked to stop may be stuck in a parser. One that has not left its file by then is ended. */
const WIND_DOWN_MS = 5000;
const CRASHED_TWICE = 'The tab crashed twice while reading it, most likely for lack of memory.';

export interface DispatchRules {
  settings: RunSettings;
  workers: number;
  /** From so many segments on, merges run beside the workers. Otherwise they wait until all is done. */
  mergeFrom: number;
  /** When the turn is cancelled, the workers first hand over what they have done. Otherwise they are ended at once. */
  windsDown: boolean;
  /** The segments hold exactly the documents of these results. Calls come one at a time. */
  commit(segments: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<Manifest | undefined>;
  /** What to do instead, if anything, about a job that cost its worker. */
  giveUp(job: Job, reason: string): Job | undefined;
}

/** Feeds jobs to workers, commits what they hand over, and replaces a worker that is lost. */
export class Dispatch {
  readonly #rules: DispatchRules;
  readonly #turn: WriterTurn;
  readonly #queue = new JobQueue();
  readonly #failure = new AbortController();
  readonly #signal: AbortSignal;
  readonly #finished = new AbortController();
  /** The files that were at hand in a crash. It takes a second one to give up on them. */
  readonly #accused = new Set<string>();
  #commits: Promise<unknown> = Promise.resolve();
  #merging: Promise<unknown> | undefined;

  constructor(rules: DispatchRules, turn: WriterTurn) {
    this.#rules = rules;
    this.#turn = turn;
    this.#signal = AbortSignal.any([turn.signal, this.#failure.signal]);
  }

  /** Resolves when all that `produce` has added is committed. Whatever the outcome, no worker is left writing. */
  async feed(produce: (add: (job: Job) => Promise<void> | undefined) => Promise<void>): Promise<void> {
    this.#signal.addEventListener('abort', () => this.#queue.abandon());
    const producing = produce((job) => this.#add(job)).finally(() => this.#queue.close());
    const working = Array.from({ length: this.#rules.workers }, () => this.#keepWorker());
    await Promise.all([producing, ...working].map((part) => this.#guard(part)));
    await this.#commits;
    this.#finished.abort();
    await this.#merging;
    this.#signal.throwIfAborted();
  }

  #add(given: Job): Promise<void> | undefined {
    this.#signal.throwIfAborted();
    const job = this.#turn.suspects.isGuilty(given) ? this.#rules.giveUp(given, CRASHED_TWICE) : given;
    if (!job) return undefined;
    const { counts } = this.#turn.task;
    counts.filesTotal++;
    counts.bytesTotal += job.size;
    return this.#queue.push(job);
  }

  #guard(part: Promise<unknown>): Promise<unknown> {
    return part.catch((error: unknown) => {
      // A cancel ends each part by itself, and is no reason to end the others sooner.
      if (!this.#turn.signal.aborted || error !== this.#turn.signal.reason) this.#failure.abort(error);
    });
  }

  /** A worker is started only when there is a job for it. */
  async #keepWorker(): Promise<void> {
    for (let jobs: Job[]; (jobs = await this.#queue.take(FIRST_BATCH)).length;) {
      this.#signal.throwIfAborted();
      await this.#work(jobs);
    }
  }

  async #work(first: Job[]): Promise<void> {
    const { workforce, suspects, task, clock, keyring, unlocked } = this.#turn;
    const uncommitted = new Map(first.map((job) => [job.path, job]));
    const counted = { files: 0, bytes: 0 };
    let atHand: { job: Job; done(): void } | undefined;
    let ended = false;
    let ending = false;
    const end = new AbortController();
    const signal = this.#rules.windsDown ? AbortSignal.any([this.#failure.signal, end.signal]) : this.#signal;
    let callOff = (): void => {};
    const windDown = (): void =>
      void (callOff = clock.after(WIND_DOWN_MS, () => ending || end.abort(this.#signal.reason)));
    this.#signal.addEventListener('abort', windDown);

    const host: IngestHost = {
      take: async (most) => {
        const jobs = first.length ? first.splice(0) : await this.#queue.take(most);
        if (ended) this.#queue.putBack(jobs);
        for (const job of jobs) uncommitted.set(job.path, job);
        return cutOut(jobs);
      },
      handOver: async (segments, results) => {
        if (ended) return;
        const done = results.map((result): [Job, JobResult] => [uncommitted.get(result.path) as Job, result]);
        for (const { path } of results) uncommitted.delete(path);
        for (const { fitting } of results) if (fitting) keyring.prefer(fitting);
        counted.files = counted.bytes = 0;
        // The worker goes on meanwhile.
        this.#commits = this.#guard(this.#commits.then(() => this.#commit(segments, done)));
      },
      report: async ({ path, files, bytes, pages, ...state }) => {
        if (ended) return;
        ({ ending } = state);
        counted.files += files;
        counted.bytes += bytes;
        task.counts.filesDone += files;
        task.counts.bytesDone += bytes;
        task.counts.pagesDone += pages;
        if (path === atHand?.job.path) return;
        atHand?.done();
        const job = path === undefined ? undefined : uncommitted.get(path);
        atHand = job && { job, done: suspects.watch(job) };
      },
    };

    try {
      await workforce.ingest({ ...this.#rules.settings, unlocked }, host, {
        signal,
        stop: this.#signal,
        onPause: task.onPause.bind(task),
      });
    } catch (error) {
      if (!(error instanceof WorkerLostError)) throw error;
      task.counts.filesDone -= counted.files;
      task.counts.bytesDone -= counted.bytes;
      this.#queue.putBack(this.#afterLoss([...uncommitted.values()], atHand?.job, error));
    } finally {
      ended = true;
      callOff();
      this.#signal.removeEventListener('abort', windDown);
      atHand?.done();
    }
  }

  /** All that the worker had not handed over is done again. Without a culprit, each goes alone next time. */
  #afterLoss(jobs: Job[], culprit: Job | undefined, loss: WorkerLostError): Job[] {
    if (culprit && (!loss.crashed || this.#accused.has(culprit.path))) {
      return jobs.flatMap((job) => (job === culprit ? (this.#rules.giveUp(job, loss.message) ?? []) : job));
    }
    if (culprit) this.#accused.add(culprit.path);
    else if (jobs.length && jobs.every(({ alone }) => alone)) {
      throw new Error(`A worker was lost between two files. ${loss.message}`);
    }
    return jobs.map((job) => ({ ...job, alone: true }));
  }

  async #commit(segments: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<void> {
    const manifest = await this.#rules.commit(segments, done);
    const { group } = this.#rules.settings;
    const count = manifest?.segments.filter((segment) => segment.group === group).length ?? 0;
    if (this.#merging || count < this.#rules.mergeFrom) return;
    this.#merging = this.#turn.writer.merge(AbortSignal.any([this.#signal, this.#finished.signal])).then(
      () => (this.#merging = undefined),
      // The scan does not need it. The merges after the scan meet the failure again, and report it.
      () => {},
    );
  }
}
