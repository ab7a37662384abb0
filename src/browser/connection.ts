// The page's end of the library worker.
import { proxy, wrap } from 'comlink';
import type {
  LibraryEvent,
  Onceover,
  PassphraseState,
  ProductionProgress,
  ServedApi,
} from '../library/types/onceover.ts';
import { SERVED_METHODS } from '../library/api/methods.ts';
import type { Library } from '../library/api/index.ts';
import { LockedError } from '../store/errors.ts';

const CLOSED_PROPERLY = 'onceover-closed-properly';

type Permissions = { requestPermission?(options: { mode: 'read' }): Promise<PermissionState> };

/** `script` names the worker's file in a message. */
export function connect(spawn: () => Worker, script = 'its script'): Onceover {
  const listeners = new Set<(event: LibraryEvent) => void>();
  const emit = (event: LibraryEvent): void => listeners.forEach((listener) => listener(event));
  let line = open(takeClosedProperly());
  const call: Caller = (name, ...args) => line.call(name, ...args);

  function open(closedProperly: boolean): Line {
    const opened = lineTo(spawn(), script);
    const hear = (event: LibraryEvent): void => {
      if (event.type === 'passphrase' && event.state === 'locked') replace(opened);
      else if (line === opened) emit(event);
    };
    // Whatever fails in this fails again in a call that someone awaits.
    opened.call('start', proxy(hear), closedProperly).catch(() => {});
    return opened;
  }

  /** Ending a worker ends those that it started, and with them go the key and all that was read with it. */
  function replace(old: Line): void {
    if (line !== old) return;
    old.end(new LockedError());
    line = open(true);
    emit({ type: 'passphrase', state: 'locked' });
    emit({ type: 'activity', activities: [] });
    // Another tab may have removed the passphrase.
    const tell = (state: PassphraseState): unknown => state === 'none' && emit({ type: 'passphrase', state });
    call('passphraseState').then(tell, () => {});
  }

  const onReturn = (): void => void (document.hidden || call('returned').catch(() => {}));
  document.addEventListener('visibilitychange', onReturn);
  addEventListener('focus', onReturn);

  const forwarded = SERVED_METHODS.map((name) => [name, (...args: []) => call(name as 'files', ...args)]);
  return {
    ...(Object.fromEntries(forwarded) as ServedApi),

    async reconnect(name) {
      // Only a page may ask.
      const handle = (await call('handleOf', name)) as Permissions | undefined;
      await handle?.requestPermission?.({ mode: 'read' });
      return call('rescan', name);
    },

    async lock() {
      const old = line;
      await old.call('lock').catch((error: unknown) => {
        if (line === old) throw error;
      });
      replace(old);
    },

    async subscribe(listener) {
      const own = (event: LibraryEvent): void => listener(event);
      listeners.add(own);
      return () => void listeners.delete(own);
    },

    backup: (to) => writing(to, (write) => call('writeBackup', proxy(write))),

    exportMatches: (query, to, { signal, ...options } = {}) =>
      writing(to, (write) => call('writeMatches', query, options, proxy(write)), signal),

    produce(paths, to, { onProgress, signal, ...options } = {}) {
      const report = async (progress: ProductionProgress): Promise<void> => {
        signal?.throwIfAborted();
        onProgress?.(progress);
      };
      return writing(to, (write) => call('writeProduction', paths, options, proxy(write), proxy(report)), signal);
    },
  };
}

/** Closes the stream when `work` ends, and aborts it if that fails, so that half a file is never taken for a whole. */
async function writing<T>(
  to: WritableStream<Uint8Array>,
  work: (write: (bytes: Uint8Array) => Promise<void>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const writer = to.getWriter();
  try {
    const result = await work(async (bytes) => {
      signal?.throwIfAborted();
      await writer.write(bytes);
    });
    await writer.close();
    return result;
  } catch (error) {
    await writer.abort(error).catch(() => {});
    throw signal?.aborted ? signal.reason : error;
  }
}

type Caller = <Name extends keyof Library>(
  name: Name,
  ...args: Parameters<Library[Name]>
) => Promise<Awaited<ReturnType<Library[Name]>>>;

interface Line {
  call: Caller;
  /** Ends the worker. The calls that it has not answered reject. */
  end(reason: Error): void;
}

/** Calls wait for the worker to start, and fail, where Comlink's would hang, if it cannot. */
function lineTo(worker: Worker, script: string): Line {
  const remote = wrap(worker) as unknown as Record<string, (...args: unknown[]) => Promise<never>>;
  const pending = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  let hasAnswered = false;
  worker.addEventListener('message', () => (hasAnswered = true), { once: true });
  worker.addEventListener('error', ({ message }) => {
    // A worker that has started outlives an uncaught error.
    if (hasAnswered) return;
    failure = new Error(`Onceover's worker could not start: ${message || `${script} did not load`}. Reload the page.`);
    for (const reject of pending) reject(failure);
  });
  const call: Caller = (name, ...args) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      pending.add(reject);
      void remote[name](...args)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  return {
    call,
    end(reason) {
      worker.terminate();
      for (const reject of pending) reject(reason);
    },
  };
}

/** A crash leaves no mark, which is how the library tells it from a tab that was closed in the middle of a file. */
function takeClosedProperly(): boolean {
  try {
    const marked = localStorage.getItem(CLOSED_PROPERLY) !== null;
    localStorage.removeItem(CLOSED_PROPERLY);
    addEventListener('pagehide', () => localStorage.setItem(CLOSED_PROPERLY, ''));
    return marked;
  } catch {
    return true;
  }
}
