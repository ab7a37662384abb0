import { expose } from 'comlink';
import { mergeSegments, type SegmentInfo } from '../index/index.ts';
import { type IngestHost, IngestRun, type RunSettings } from '../ingest/ingest-run.ts';
import { analyseAgain, type AnalysisOrder, type GoesOn } from '../ingest/analyse-again.ts';
import { probeFile, unpackMember } from '../ingest/single-file.ts';
import { loadCodecs } from '../store/codecs.ts';
import { carryErrorCodes } from './carry-errors.ts';
import { DATABASE } from './database.ts';
import { IdbStore } from './idb-store.ts';

const ALIVE_MS = 1000;

const store = new IdbStore(DATABASE);
let run: IngestRun | undefined;

function throttled(alive: () => void): () => void {
  let last = performance.now();
  return () => {
    if (performance.now() - last < ALIVE_MS) return;
    last = performance.now();
    alive();
  };
}

const api = {
  ingest: (settings: RunSettings, host: IngestHost) => (run = new IngestRun(store, settings, host)).run(),
  setPaused: (paused: boolean) => run?.setPaused(paused),
  keyPressed: (own: number, count: number) => run?.turns.keyPressed(own, count),
  merge: (sources: readonly SegmentInfo[]) => mergeSegments(store, sources),
  analyseAgain: (order: AnalysisOrder, goesOn: GoesOn) => analyseAgain(store, order, goesOn),
  probe: (file: File, alive: () => void) => probeFile(file, throttled(alive)),
  unpack: (file: File, filePath: string, path: string, alive: () => void) =>
    unpackMember(file, filePath, path, throttled(alive)),
};

export type IngestWorker = typeof api;

/**
 * V8 drops all its optimised code when a buffer with several views is first detached, as streaming a large file does.
 * Here there is none to drop.
 */
function detachEarly(): void {
  const view = new Uint8Array(new ArrayBuffer(8)).subarray(1);
  structuredClone(view, { transfer: [view.buffer] });
}

detachEarly();
carryErrorCodes();
expose(api);
// Ready by the time that the first file comes. A failure is met again then.
loadCodecs().catch(() => {});
