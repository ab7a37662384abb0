import { CodedError, codeOf, isAbort, messageOf } from '../../document/errors.ts';
import type { SegmentInfo } from '../../index/index.ts';
import type { Analysed } from '../../ingest/analyse-again.ts';
import { isOutdated } from '../commits/need.ts';
import type { Reader } from '../commits/reader.ts';
import type { Writer } from '../commits/writer.ts';
import type { Events } from '../host/events.ts';
import type { Clock } from '../host/host.ts';
import { WorkerLostError, type Workforce } from '../host/workforce.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import type { Activities } from './activities.ts';
import type { Task } from './task.ts';
import type { Tidying } from './tidying.ts';

/** Memory for postings, shared among the workers. */
const BUDGET_BYTES = 104 << 20;
/** A kill loses no more work than this. */
const COMMIT_MS = 10_000;
/** A writer who waits lets it commit what it has. Only a huge document takes longer, and is then given up for now. */
const GIVE_WAY_MS = 2000;

interface Needs {
  reader: Reader;
  writer: Writer;
  writerLock: WriterLock;
  workforce: Workforce;
  activities: Activities;
  tidying: Tidying;
  clock: Clock;
  events: Events;
}

/**
 * Brings the segments that older code wrote up to today's schema, from their stored text. Each commit moves some
 * documents from an old segment to a new one, so the library is whole at every moment, and says itself what is left.
 */
export class Reanalysis {
  readonly #needs: Needs;
  /** By segment, the first document that this tab has not tried. Any before it that are left have failed. */
  readonly #next = new Map<string, number>();
  #running = false;
  #wanted = false;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** Goes on in the background until nothing is left. After a cancel or a failure, it waits for the next call. */
  start(): void {
    this.#wanted = true;
    if (!this.#running) void this.#runWhileWanted();
  }

  async #runWhileWanted(): Promise<void> {
    this.#running = true;
    while (this.#wanted) {
      this.#wanted = false;
      await this.#run().catch((error: unknown) => {
        // A cancel also takes back the calls that came before it.
        if (isAbort(error)) this.#wanted = false;
        this.#needs.events.complain(error);
      });
    }
    this.#running = false;
  }

  async #run(): Promise<void> {
    const { activities, reader, writer, writerLock, tidying } = this.#needs;
    this.#next.clear();
    const segments = await reader.read(async ({ index }) => index.manifest.segments);
    if (!segments.some(isOutdated)) return;
    const failed: Analysed['failed'] = [];
    const total = this.#countLeft(segments);
    const turn = async (task: Task, signal: AbortSignal): Promise<void> => {
      task.enter('analysing');
      task.counts.filesTotal = total;
      await this.#turn(task, signal, failed).finally(() => task.enter('waiting'));
    };
    try {
      await activities.track('the library', 'analysis', (task) =>
        writerLock.patiently((signal) => turn(task, signal), task.signal),
      );
    } catch (error) {
      const code = codeOf(error);
      if (!code) throw error;
      throw new CodedError(code, `The index could not be updated, and is searched as it was. ${messageOf(error)}`);
    } finally {
      tidying.later();
    }
    void writer.reclaim(segments.filter(isOutdated));
    if (failed.length === 0) return;
    const others = failed.length > 1 ? ` and ${failed.length - 1} more` : '';
    throw new Error(
      `The index of ${failed[0].path}${others} could not be updated, and stays as it was. ${failed[0].reason}`,
    );
  }

  async #turn(task: Task, signal: AbortSignal, failed: Analysed['failed']): Promise<void> {
    const { reader, writer, workforce, clock } = this.#needs;
    const { segments } = (await reader.latest()).index.manifest;
    task.counts.filesDone = Math.max(0, task.counts.filesTotal - this.#countLeft(segments));
    const queue = segments.filter((segment) => this.#countLeft([segment]) > 0);

    const end = new AbortController();
    let callOff = (): void => {};
    const giveWay = (): void => void (callOff = clock.after(GIVE_WAY_MS, () => end.abort(signal.reason)));
    signal.throwIfAborted();
    signal.addEventListener('abort', giveWay);
    const work = async (): Promise<void> => {
      for (let source; (source = queue.shift());) {
        while (this.#countLeft([source]) > 0) {
          await resumed(task, signal);
          signal.throwIfAborted();
          failed.push(...(await this.#step(source, task, signal, end.signal)));
        }
      }
    };
    // One core is left to the user, who did not ask for this.
    const outcomes = await Promise.allSettled(Array.from({ length: Math.max(1, workforce.size - 1) }, work));
    signal.removeEventListener('abort', giveWay);
    callOff();
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (!failure) return;
    // On a full disk, what was half written is the room that the library had.
    if (!isAbort(failure.reason)) await writer.sweep().catch(() => {});
    throw failure.reason;
  }

  /** Commits some documents of a segment. When `signal` is aborted it commits early, and at `end` it gives them up. */
  async #step(source: SegmentInfo, task: Task, signal: AbortSignal, end: AbortSignal): Promise<Analysed['failed']> {
    const { writer, workforce, clock } = this.#needs;
    const commitAt = clock.elapsed() + COMMIT_MS;
    let counted = 0;
    const count = (documents: number): void => {
      task.counts.filesDone += documents - counted;
      counted = documents;
    };
    const goesOn = async (documents: number): Promise<boolean> => {
      count(documents);
      await task.turns.wait();
      return !signal.aborted && !task.paused && clock.elapsed() < commitAt;
    };
    const order = { source, from: this.#next.get(source.id) ?? 0, budget: BUDGET_BYTES / Math.max(2, workforce.size) };
    const { segments, done, failed, next } = await workforce
      .analyseAgain(order, goesOn, end)
      .catch((error: unknown): Analysed => {
        const ofThisSegment = codeOf(error) === 'damaged-index' || error instanceof WorkerLostError;
        if (!ofThisSegment) throw error;
        return { segments: [], done: [], failed: [{ path: `a part of ${source.group}`, reason: messageOf(error) }] };
      });
    const moved = done.map((doc) => ({ segment: source.id, doc }));
    if (moved.length) await writer.commit(() => ({ add: segments, delete: moved }));
    this.#next.set(source.id, next ?? Infinity);
    count(done.length + failed.length);
    return failed;
  }

  #countLeft(segments: readonly SegmentInfo[]): number {
    let left = 0;
    for (const { id, docCount, deleted } of segments.filter(isOutdated)) {
      const from = Math.min(this.#next.get(id) ?? 0, docCount);
      left += docCount - from - deleted.filter((doc) => doc >= from).length;
    }
    return left;
  }
}

/** A paused task still gives way. */
function resumed(task: Task, signal: AbortSignal): Promise<unknown> | undefined {
  if (!task.paused || signal.aborted) return undefined;
  return Promise.race([task.resumed(), new Promise((resolve) => signal.addEventListener('abort', resolve))]);
}
