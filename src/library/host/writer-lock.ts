import type { Locks } from './host.ts';

export const WRITER_LOCK = 'onceover-writer';
/** Held by work that gives way. Stealing it tells the holder to stop, whichever tab that is in. */
const GIVING_WAY_LOCK = 'onceover-giving-way';

/** One writer at a time, in all tabs. */
export class WriterLock {
  readonly #locks: Locks;

  constructor(locks: Locks) {
    this.#locks = locks;
  }

  /** Waits for the writer's turn. The signal only ends the wait. */
  async inTurn<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const turn = this.#locks.request(WRITER_LOCK, { signal }, work);
    // After the request above, so that the work which gives way queues up again behind this one.
    this.#locks.request(GIVING_WAY_LOCK, { steal: true }, () => {}).catch(() => {});
    return turn;
  }

  /** For work that can wait: when `inTurn` is called anywhere, its signal is aborted, and it is run again later. */
  async patiently<T>(work: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (;;) {
      const wanted = new AbortController();
      const stop = signal ? AbortSignal.any([signal, wanted.signal]) : wanted.signal;
      let turn: Promise<T> | undefined;
      await this.#locks
        .request(GIVING_WAY_LOCK, { signal }, async () => {
          turn = (async () => await this.#locks.request(WRITER_LOCK, { signal: stop }, () => work(stop)))();
          await turn.catch(() => {});
        })
        .catch(() => wanted.abort());
      try {
        if (turn) return await turn;
      } catch (error) {
        if (!wanted.signal.aborted) throw error;
      }
      signal?.throwIfAborted();
    }
  }
}
