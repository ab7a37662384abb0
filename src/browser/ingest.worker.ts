import { expose } from 'comlink';
import type { RenditionOptions } from '../extract/media/rendition.ts';
import { mergeSegments, type SegmentInfo } from '../index/index.ts';
import { missingCode } from '../ingest/failures.ts';
import { type IngestHost, IngestRun, type RunSettings } from '../ingest/ingest-run.ts';
import { analyseAgain, type AnalysisOrder, type GoesOn } from '../ingest/analyse-again.ts';
import { probeFile } from '../ingest/single-file.ts';
import { type Receiver, unpackEach } from '../ingest/unpack.ts';
import { loadCodecs } from '../store/codecs.ts';
import { EncryptedStore } from '../store/encryption/encrypted-store.ts';
import type { Keys } from '../store/encryption/keys.ts';
import type { LibraryStore } from '../store/index.ts';
import { carryErrorCodes } from './carry-errors.ts';
import { DATABASE } from './database.ts';
import { detachEarly } from './detach-early.ts';
import { onFailedLoad } from './failed-loads.ts';
import { GarbagePrompt } from './garbage-prompt.ts';
import { IdbStore } from './idb-store.ts';
import { startCodecs } from './start-codecs.ts';

const ALIVE_MS = 1000;

const stored = new IdbStore(DATABASE);
let store: LibraryStore = stored;
const garbage = new GarbagePrompt(12 << 20);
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
  useKeys: (keys: Keys | undefined) => void (store = keys ? new EncryptedStore(stored, keys) : stored),
  async ingest(settings: RunSettings, host: IngestHost) {
    const own = (run = new IngestRun(store, settings, host, (bytes) => garbage.spent(bytes)));
    // Before any file is at hand that could be blamed.
    await loadCodecs();
    return own.run();
  },
  stop: () => run?.stop(),
  setPaused: (paused: boolean) => run?.setPaused(paused),
  keyPressed: (own: number, count: number) => run?.turns.keyPressed(own, count),
  merge: (sources: readonly SegmentInfo[], id: string) => mergeSegments(store, sources, id),
  analyseAgain: (order: AnalysisOrder, goesOn: GoesOn) => analyseAgain(store, order, goesOn),
  render: async (file: File, options: RenditionOptions) =>
    (await import('../extract/media/rendition.ts')).renditionOf(file, options),
  probe: (file: File, alive: () => void) => probeFile(file, throttled(alive)),
  unpack: (
    file: File,
    filePath: string,
    paths: readonly string[],
    receive: Receiver,
    alive: () => void,
    passwords: readonly string[],
  ) => unpackEach(file, filePath, paths, receive, throttled(alive), passwords),
};

export type IngestWorker = typeof api;

detachEarly();
onFailedLoad(() => missingCode.note());
carryErrorCodes();
expose(api);
startCodecs();
