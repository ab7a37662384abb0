import { proxy, type Remote, wrap } from 'comlink';
import { CodedError } from '../document/errors.ts';
import { LIMITS } from '../extract/limits.ts';
import type { RenditionOptions } from '../extract/media/rendition.ts';
import type { SegmentInfo } from '../index/index.ts';
import type { Analysed, AnalysisOrder, GoesOn } from '../ingest/analyse-again.ts';
import type { IngestHost, RunSettings } from '../ingest/ingest-run.ts';
import type { Probe } from '../ingest/single-file.ts';
import type { Receiver } from '../ingest/unpack.ts';
import { type RunControl, WorkerLostError, type Workforce } from '../library/host/workforce.ts';
import type { Keys } from '../store/encryption/keys.ts';
import type { IngestWorker } from './ingest.worker.ts';
import { Watchdog } from './watchdog.ts';

/** Past this, the browser's process cannot deliver files fast enough. */
const MOST_WORKERS = 6;
/** An idle worker holds its buffers, so it is not kept for long. */
const IDLE_MS = 20_000;
/** A crashed worker's last reports may still be on their way. */
const LAST_REPORTS_MS = 300;

interface PooledWorker {
  worker: Worker;
  remote: Remote<IngestWorker>;
  keys?: Keys;
  dismissal?: ReturnType<typeof setTimeout>;
}

/** Lends out ingest workers. One that fails in any way is ended, never lent again. */
export class Pool implements Workforce {
  readonly size: number;
  readonly #spawn: () => Worker;
  readonly #idle: PooledWorker[] = [];
  #lent = 0;
  #keys: Keys | undefined;
  readonly #ingesting = new Set<Remote<IngestWorker>>();

  constructor(spawn: () => Worker, cores: number) {
    this.#spawn = spawn;
    this.size = cores <= 2 ? cores : Math.min(cores - 1, MOST_WORKERS);
  }

  useKeys(keys: Keys | undefined): void {
    this.#keys = keys;
  }

  prepare(): void {
    while (this.#idle.length + this.#lent < this.size) this.#rest(this.#hire());
  }

  async ingest(settings: RunSettings, host: IngestHost, control: RunControl): Promise<void> {
    let stopListening = (): void => {};
    const work = (remote: Remote<IngestWorker>, watchdog: Watchdog): Promise<boolean> => {
      const report: IngestHost['report'] = (report) => {
        watchdog.feed();
        watchdog.excuses.idle = report.idle;
        return host.report(report);
      };
      const run = remote.ingest(settings, proxy({ ...host, report }));
      const stopPausing = control.onPause((paused) => void remote.setPaused((watchdog.excuses.paused = paused)));
      const stop = (): void => void remote.stop();
      control.stop.addEventListener('abort', stop);
      if (control.stop.aborted) stop();
      this.#ingesting.add(remote);
      stopListening = () => {
        stopPausing();
        control.stop.removeEventListener('abort', stop);
        this.#ingesting.delete(remote);
      };
      return run;
    };
    await this.#lend(work, control.signal, (wornOut) => wornOut).finally(() => stopListening());
  }

  giveWay(): void {
    // Two cores need turns that no worker has, since the browser's own threads work for the scan too.
    const stride = this.size <= 2 ? 2 : 1;
    [...this.#ingesting].forEach((remote, n, all) => void remote.keyPressed(n * stride, all.length * stride));
  }

  merge(sources: readonly SegmentInfo[], id: string, signal: AbortSignal): Promise<SegmentInfo> {
    return this.#lend((remote, watchdog) => {
      // It runs no parser, and takes as long as it takes.
      watchdog.stop();
      return remote.merge(sources, id);
    }, signal);
  }

  analyseAgain(order: AnalysisOrder, goesOn: GoesOn, signal: AbortSignal): Promise<Analysed> {
    return this.#lend((remote, watchdog) => {
      watchdog.stop();
      return remote.analyseAgain(order, proxy(goesOn));
    }, signal);
  }

  render(file: File, options: RenditionOptions): Promise<Uint8Array | string> {
    return this.#lend(async (remote) => remote.render(file, options));
  }

  probe(file: File): Promise<Probe> {
    return this.#lend((remote, watchdog) => remote.probe(file, feeder(watchdog)));
  }

  unpack(
    file: File,
    filePath: string,
    paths: readonly string[],
    receive: Receiver,
    passwords: readonly string[],
  ): Promise<void> {
    return this.#lend((remote, watchdog) => {
      // A slow disk at the receiving end is no hang of the worker's.
      const patiently: Receiver = async (path, member) => {
        watchdog.excuses.paused = true;
        await receive(path, member);
        watchdog.excuses.paused = false;
        watchdog.feed();
      };
      return remote.unpack(file, filePath, paths, proxy(patiently), feeder(watchdog), passwords);
    });
  }

  /** A Comlink call never settles if its worker dies, so it is raced against every way of learning that. */
  async #lend<T>(
    work: (remote: Remote<IngestWorker>, watchdog: Watchdog) => Promise<T>,
    signal?: AbortSignal,
    retires?: (result: T) => boolean,
  ): Promise<T> {
    signal?.throwIfAborted();
    const pooled = this.#idle.pop() ?? this.#hire();
    clearTimeout(pooled.dismissal);
    const { promise: lost, reject: lose } = Promise.withResolvers<never>();
    const seconds = LIMITS.secondsWithoutProgress;
    const watchdog = new Watchdog(seconds, () =>
      lose(new WorkerLostError(`Reading it made no progress within the limit of ${seconds} seconds.`)),
    );
    const abort = (): void => lose(signal?.reason);
    signal?.addEventListener('abort', abort);
    pooled.worker.onerror = (event) => {
      event.preventDefault();
      // A script that could not be fetched gives an event with no message.
      if (!event.message)
        return lose(
          new CodedError('code-not-loaded', 'A worker could not be loaded. Go online once, and reload the page.'),
        );
      const crash = new WorkerLostError(`Its reader crashed (${event.message}).`, { crashed: true });
      setTimeout(lose, LAST_REPORTS_MS, crash);
    };
    this.#lent++;
    try {
      if (pooled.keys !== this.#keys) await Promise.race([pooled.remote.useKeys((pooled.keys = this.#keys)), lost]);
      const result = await Promise.race([work(pooled.remote, watchdog), lost]);
      if (retires?.(result)) pooled.worker.terminate();
      else this.#rest(pooled);
      return result;
    } catch (error) {
      pooled.worker.terminate();
      throw error;
    } finally {
      this.#lent--;
      watchdog.stop();
      signal?.removeEventListener('abort', abort);
    }
  }

  #hire(): PooledWorker {
    const worker = this.#spawn();
    return { worker, remote: wrap<IngestWorker>(worker) };
  }

  #rest(pooled: PooledWorker): void {
    this.#idle.push(pooled);
    const dismiss = (): void => {
      clearTimeout(pooled.dismissal);
      pooled.worker.onerror = null;
      this.#idle.splice(this.#idle.indexOf(pooled), 1);
      pooled.worker.terminate();
    };
    pooled.dismissal = setTimeout(dismiss, IDLE_MS);
    // One that fails to load must not be lent. Its successor meets the failure again, and reports it.
    pooled.worker.onerror = (event) => {
      event.preventDefault();
      dismiss();
    };
  }
}

const feeder = (watchdog: Watchdog): (() => void) => proxy(() => watchdog.feed());
