import { mergeSegments } from '../../src/index/index.ts';
import { analyseAgain } from '../../src/ingest/analyse-again.ts';
import { IngestRun } from '../../src/ingest/ingest-run.ts';
import { probeFile } from '../../src/ingest/single-file.ts';
import { unpackEach } from '../../src/ingest/unpack.ts';
import type { Workforce } from '../../src/library/host/workforce.ts';
import { EncryptedStore } from '../../src/store/encryption/encrypted-store.ts';
import type { LibraryStore } from '../../src/store/index.ts';

/** Its methods never answer once the signal is aborted, which is how an ended thread looks from outside. */
export function until<T extends object>(signal: AbortSignal, target: T): T {
  const never = new Promise(() => {});
  return new Proxy(target, {
    get: (_, name) =>
      typeof target[name] === 'function' ? (...args) => (signal.aborted ? never : target[name](...args)) : target[name],
  });
}

function endedBy<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    work().then(resolve, reject);
  });
}

/** The real ingest and merges, in this thread. `starting` is awaited before each, so a test can hold one up. */
export function localWorkforce(stored: LibraryStore, starting: (work: string) => unknown = () => {}): Workforce {
  let store = stored;
  return {
    size: 2,
    useKeys: (keys) => void (store = keys ? new EncryptedStore(stored, keys) : stored),
    prepare() {},
    giveWay() {},
    ingest: (settings, host, { signal, stop, onPause }) =>
      endedBy(signal, async () => {
        await starting(settings.ocrLanguages ? 'recognition' : 'scan');
        const run = new IngestRun(until(signal, store), settings, until(signal, host));
        if (stop.aborted) return;
        stop.addEventListener('abort', () => run.stop());
        const stopListening = onPause((paused) => run.setPaused(paused));
        await run.run().finally(stopListening);
      }),
    merge: (sources, id, signal) =>
      endedBy(signal, async () => {
        await starting('merge');
        return mergeSegments(until(signal, store), sources, id);
      }),
    analyseAgain: (order, goesOn, signal) =>
      endedBy(signal, async () => {
        await starting('analysis');
        return analyseAgain(until(signal, store), order, goesOn);
      }),
    render: async () => 'Node has no canvas.',
    probe: (file) => probeFile(file, () => {}),
    unpack: (file, filePath, paths, receive, passwords) =>
      unpackEach(file, filePath, paths, receive, () => {}, passwords),
  };
}
