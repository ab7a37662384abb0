// The page's end of the library worker.
import { proxy, wrap } from 'comlink';
import type { LibraryEvent, Onceover, ProductionProgress, ServedApi } from '../library/types/onceover.ts';
import { SERVED_METHODS } from '../library/api/methods.ts';
import type { Library } from '../library/api/index.ts';

const CLOSED_PROPERLY = 'onceover-closed-properly';

type Permissions = { requestPermission?(options: { mode: 'read' }): Promise<PermissionState> };

/** `script` names the worker's file in a message. */
export function connect(worker: Worker, script = 'its script'): Onceover {
  const call = callerOf(worker, script);
  const listeners = new Set<(event: LibraryEvent) => void>();
  const emit = (event: LibraryEvent): void => listeners.forEach((listener) => listener(event));

  // Whatever fails in these fails again in a call that someone awaits.
  call('start', proxy(emit), takeClosedProperly()).catch(() => {});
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

/** Calls wait for the worker to start, and fail, where Comlink's would hang, if it cannot. */
function callerOf(worker: Worker, script: string): Caller {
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
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      pending.add(reject);
      void remote[name](...args)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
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
