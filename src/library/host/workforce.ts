import type { RenditionOptions } from '../../extract/media/rendition.ts';
import type { SegmentInfo } from '../../index/index.ts';
import type { Analysed, AnalysisOrder, GoesOn } from '../../ingest/analyse-again.ts';
import type { IngestHost, RunSettings } from '../../ingest/ingest-run.ts';
import type { Probe } from '../../ingest/single-file.ts';
import type { Receiver } from '../../ingest/unpack.ts';
import type { Keys } from '../../store/encryption/keys.ts';

export interface RunControl {
  /** Ends the worker at once. */
  signal: AbortSignal;
  /** Asks it to hand over the files that it has done, and to end. */
  stop: AbortSignal;
  /** Calls the listener now and at every change, until the function that it returns is called. */
  onPause(listener: (paused: boolean) => void): () => void;
}

/** Other threads, for whatever would hold up a search. Each call has a worker to itself. */
export interface Workforce {
  /** How many runs at once make the best use of the cores. */
  readonly size: number;
  /** Work that starts from now on reads and writes the store with these, or with none. */
  useKeys(keys: Keys | undefined): void;
  /** Starts the workers for runs that are sure to come. */
  prepare(): void;
  /** It may end while there are jobs left, having done all that it took. */
  ingest(settings: RunSettings, host: IngestHost, control: RunControl): Promise<void>;
  /** A key was pressed: for a moment, the runs leave most of the machine to the page. */
  giveWay(): void;
  merge(sources: readonly SegmentInfo[], id: string, signal: AbortSignal): Promise<SegmentInfo>;
  analyseAgain(order: AnalysisOrder, goesOn: GoesOn, signal: AbortSignal): Promise<Analysed>;
  /** A picture's bytes in another size and format, or why there are none. */
  render(file: File, options: RenditionOptions): Promise<Uint8Array | string>;
  probe(file: File): Promise<Probe>;
  /** Hands over each of `paths`, from one read of the file that is indexed as `filePath`. */
  unpack(
    file: File,
    filePath: string,
    paths: readonly string[],
    receive: Receiver,
    passwords: readonly string[],
  ): Promise<void>;
}

/** A worker hung or crashed, and has been ended. The message gives the cause as a file's reason. */
export class WorkerLostError extends Error {
  /** News of a crash can overtake the worker's last reports, so the file that seems at hand may not be the one. */
  readonly crashed: boolean;

  constructor(reason: string, { crashed = false } = {}) {
    super(reason);
    this.crashed = crashed;
    this.name = 'WorkerLostError';
  }
}
