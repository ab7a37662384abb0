import type { Manifest, SegmentInfo } from '../../index/index.ts';
import { cutOut } from '../../ingest/bundle.ts';
import type { IngestHost, RunSettings } from '../../ingest/ingest-run.ts';
import type { Job, JobResult } from '../../ingest/job.ts';
import type { Task } from './activities.ts';
import type { Clock } from '../host/host.ts';
import { WorkerLostError, type Workforce } from '../host/workforce.ts';
import type { Writer } from '../commits/writer.ts';
import { JobQueue } from './job-queue.ts';
import type { Suspects } from './suspects.ts';

const FIRST_BATCH = 4;
const CRASHED_TWICE = 'The tab crashed twice while reading it, most likely for lack of memory.';

export interface Plan {
  settings: RunSettings;
  workers: number;
  /** From so many segments on, merges run beside the workers. Otherwise they wait until all is done. */
  mergeFrom: number;
  /** The segments hold exactly the documents of these results. Calls come one at a time. */
  commit(segments: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<Manifest | undefined>;
  /** What to do instead, if anything, about a job that cost its worker. */
  giveUp(job: Job, reason: string): Job | undefined;
}

export interface Means {
  workforce: Workforce;
  writer: Writer;
  clock: Clock;
  suspects: Suspects;
  task: Task;
  signal: AbortSignal;
}

/** Feeds jobs to workers, commits what they hand over, and replaces a worker that is lost. */
export class Dispatch {
  readonly #plan: Plan;
  readonly #means: Means;
  readonly #queue = new JobQueue();
  readonly #failure = new AbortController();
  readonly #signal: AbortSignal;
  readonly #finished = new AbortController();
  /** The files that were at hand in a crash. It takes a second one to give up on them. */
  readonly #accused = new Set<string>();
  #commits: Promise<unknown> = Promise.resolve();
  #merging: Promise<unknown> | undefined;

  constructor(plan: Plan, means: Means) {
    this.#plan = plan;
    this.#means = means;
    this.#signal = AbortSignal.any([means.signal, this.#failure.signal]);
  }

  /** Resolves when all that `produce` has added is committed. Whatever the outcome, no worker is left writing. */
  async run(produce: (add: (job: Job) => Promise<void> | undefined) => Promise<void>): Promise<void> {
    this.#signal.addEventListener('abort', () => this.#queue.close());
    const producing = produce((job) => this.#add(job)).finally(() => this.#queue.close());
    const working = Array.from({ length: this.#plan.workers }, () => this.#keepWorker());
    await Promise.all([producing, ...working].map((part) => this.#guard(part)));
    await this.#commits;
    this.#finished.abort();
    await this.#merging;
    this.#signal.throwIfAborted();
  }

  #add(given: Job): Promise<void> | undefined {
    this.#signal.throwIfAborted();
    const job = this.#means.suspects.isGuilty(given) ? this.#plan.giveUp(given, CRASHED_TWICE) : given;
    if (!job) return undefined;
    const { counts } = this.#means.task;
    counts.filesTotal++;
    counts.bytesTotal += job.size;
    return this.#queue.push(job);
  }

  #guard(part: Promise<unknown>): Promise<unknown> {
    return part.catch((error: unknown) => this.#failure.abort(error));
  }

  /** A worker is started only when there is a job for it. */
  async #keepWorker(): Promise<void> {
    for (let jobs: Job[]; (jobs = await this.#queue.take(FIRST_BATCH)).length;) {
      this.#signal.throwIfAborted();
      await this.#work(jobs);
    }
  }

  async #work(first: Job[]): Promise<void> {
    const { workforce, suspects, task } = this.#means;
    const uncommitted = new Map(first.map((job) => [job.path, job]));
    const counted = { files: 0, bytes: 0 };
    let atHand: { job: Job; done(): void } | undefined;
    let ended = false;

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
        counted.files = counted.bytes = 0;
        // The worker goes on meanwhile.
        this.#commits = this.#guard(this.#commits.then(() => this.#commit(segments, done)));
      },
      report: async ({ path, files, bytes, pages }) => {
        if (ended) return;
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
      await workforce.ingest(this.#plan.settings, host, { signal: this.#signal, onPause: task.onPause.bind(task) });
    } catch (error) {
      if (!(error instanceof WorkerLostError)) throw error;
      task.counts.filesDone -= counted.files;
      task.counts.bytesDone -= counted.bytes;
      this.#queue.putBack(this.#afterLoss([...uncommitted.values()], atHand?.job, error));
    } finally {
      ended = true;
      atHand?.done();
    }
  }

  /** All that the worker had not handed over is done again. Without a culprit, each goes alone next time. */
  #afterLoss(jobs: Job[], culprit: Job | undefined, loss: WorkerLostError): Job[] {
    if (culprit && (!loss.crashed || this.#accused.has(culprit.path))) {
      return jobs.flatMap((job) => (job === culprit ? (this.#plan.giveUp(job, loss.message) ?? []) : job));
    }
    if (culprit) this.#accused.add(culprit.path);
    else if (jobs.length && jobs.every(({ alone }) => alone)) {
      throw new Error(`A worker was lost between two files. ${loss.message}`);
    }
    return jobs.map((job) => ({ ...job, alone: true }));
  }

  async #commit(segments: SegmentInfo[], done: Array<[Job, JobResult]>): Promise<void> {
    const manifest = await this.#plan.commit(segments, done);
    const { group } = this.#plan.settings;
    const count = manifest?.segments.filter((segment) => segment.group === group).length ?? 0;
    if (this.#merging || count < this.#plan.mergeFrom) return;
    this.#merging = this.#means.writer.merge(AbortSignal.any([this.#signal, this.#finished.signal])).then(
      () => (this.#merging = undefined),
      // The scan does not need it. The merges after the scan meet the failure again, and report it.
      () => {},
    );
  }
}
