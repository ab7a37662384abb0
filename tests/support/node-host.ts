// The whole library in Node: `const tab = await new Profile().open(); await tab.addFolder(new FakeFolder(…).handle)`.
import { createLibrary, type Library } from '../../src/library/api/index.ts';
import type { Host } from '../../src/library/host/host.ts';
import { ASIDE_LOCK, WRITER_LOCK } from '../../src/library/host/writer-lock.ts';
import type { LibraryEvent } from '../../src/library/types/onceover.ts';
import type { SearchOptions } from '../../src/fields/hits.ts';
import { type LibraryStore, MemoryStore } from '../../src/store/index.ts';
import { FakeClock, nextTask } from './fake-clock.ts';
import type { FakeFolder } from './fake-folder.ts';
import { FakeLocks } from './fake-locks.ts';
import { localWorkforce, until } from './local-workforce.ts';

export { FakeFolder } from './fake-folder.ts';

// Every browser that the app runs in has it, and Node from 22 on.
Promise.withResolvers ??= () => {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
};

export interface NodeTab extends Library {
  events: LibraryEvent[];
  /** The paths of all hits, sorted. */
  find(query: string, options?: SearchOptions): Promise<string[]>;
  /** As in a crash: nothing that it was doing goes on, and its locks are freed. */
  kill(): void;
}

/** What a browser's tabs share, and what outlasts them. */
export class Profile {
  readonly store: LibraryStore;
  readonly clock = new FakeClock();
  readonly locks = new FakeLocks();
  /** Awaited before a worker starts on a `scan`, a `recognition`, an `analysis` or a `merge`. */
  starting: (work: string) => unknown = () => {};
  readonly #listeners = new Map<AbortSignal, (message: string) => void>();

  constructor(store: LibraryStore = new MemoryStore()) {
    this.store = store;
  }

  async open(adapt: (host: Host) => Partial<Host> = () => ({})): Promise<NodeTab> {
    const life = new AbortController();
    const host = this.#hostOf(life.signal);
    const library = createLibrary({ ...host, ...adapt(host) });
    const events: LibraryEvent[] = [];
    // As in the page, a failure is met again by the first call.
    await library.start((event) => void events.push(event), true).catch(() => {});
    return {
      ...library,
      events,
      async find(query, options) {
        const { hits } = await library.search(query, { limit: 100_000, snippets: false, collapse: false, ...options });
        return hits.map(({ path }) => path).sort();
      },
      kill: () => {
        life.abort();
        this.#listeners.delete(life.signal);
        this.locks.release(life.signal);
      },
    };
  }

  /** Lets so much time go by, in which all writing ends as soon as it begins. */
  async pass(ms: number): Promise<void> {
    await this.idle();
    await this.clock.advance(ms, () => this.idle());
  }

  /** Resolves when no tab writes or waits to. The clock stands still meanwhile. */
  async idle(): Promise<void> {
    const isBusy = () => this.locks.isBusy(WRITER_LOCK) || this.locks.isBusy(ASIDE_LOCK);
    for (let calm = 0; calm < 3; calm = isBusy() ? 0 : calm + 1) await nextTask();
  }

  #hostOf(life: AbortSignal): Host {
    const store = until(life, this.store);
    return {
      store,
      locks: until(life, this.locks.of(life)),
      channel: {
        listen: (listener) => void this.#listeners.set(life, listener),
        post: (message) =>
          this.#listeners.forEach((listener, tab) => tab !== life && queueMicrotask(() => listener(message))),
      },
      clock: { ...this.clock, after: (ms, action) => this.clock.after(ms, () => life.aborted || action()) },
      workforce: localWorkforce(store, (work) => this.starting(work)),
      observe(handle, listener) {
        const { observers } = (handle as unknown as { disk: FakeFolder }).disk;
        const stop = () => void observers.delete(listener);
        observers.add(listener);
        life.addEventListener('abort', stop);
        return { started: Promise.resolve(), stop };
      },
      spent() {},
      allowance: async () => ({ persistent: true }),
    };
  }
}
