import type { Clock, Locks } from './host.ts';

export const WRITER_LOCK = 'onceover-writer';
/** Both are held by work that gives way. Stealing one tells the holder to stop, whichever tab that is in. */
const GIVE_WAY = { now: 'onceover-giving-way', soon: 'onceover-giving-way-soon' };
/**
 * So long may work go on that is asked to give way soon. It doubles each time, so that a steady stream of changes
 * starves nothing, but only work that gets nowhere is given more than the longest.
 */
const SLICE_MS = { first: 4000, longest: 32_000 };

/** One writer at a time, in all tabs. */
export class WriterLock {
  /** False while nobody writes, or another tab does. */
  heldHere = false;
  readonly #locks: Locks;
  readonly #clock: Clock;

  constructor(locks: Locks, clock: Clock) {
    this.#locks = locks;
    this.#clock = clock;
  }

  /** Waits for the writer's turn. The signal only ends the wait. What nobody asked for should be content with `soon`. */
  async inTurn<T>(work: () => Promise<T>, signal?: AbortSignal, when: keyof typeof GIVE_WAY = 'now'): Promise<T> {
    const turn = this.#hold(work, signal);
    // After the request above, so that the work which gives way queues up again behind this one.
    this.#locks.request(GIVE_WAY[when], { steal: true }, () => {}).catch(() => {});
    return turn;
  }

  /**
   * For work that can wait: when `inTurn` is called anywhere, its signal is aborted, and it is run again later.
   * It calls `progressed` when it has done something that it need not do again.
   */
  async patiently<T>(
    work: (signal: AbortSignal, progressed: () => void) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    for (let slice = SLICE_MS.first; ;) {
      const wanted = new AbortController();
      const stop = signal ? AbortSignal.any([signal, wanted.signal]) : wanted.signal;
      let turn: Promise<T> | undefined;
      let sliceEnd = 0;
      let nextSlice = slice;
      let callOff = (): void => {};
      const begin = (): Promise<T> => {
        sliceEnd = this.#clock.elapsed() + slice;
        nextSlice = 2 * slice;
        return work(stop, () => (nextSlice = Math.min(nextSlice, SLICE_MS.longest)));
      };
      const giveWaySoon = (): void => {
        const left = sliceEnd - this.#clock.elapsed();
        if (left > 0) callOff = this.#clock.after(left, () => wanted.abort());
        else wanted.abort();
      };
      const takeTurn = (): Promise<unknown> => (turn = this.#hold(begin, stop)).catch(() => {});
      await this.#locks
        .request(GIVE_WAY.now, { signal }, async () => {
          await this.#locks.request(GIVE_WAY.soon, { signal: stop }, takeTurn).catch(giveWaySoon);
          await turn?.catch(() => {});
        })
        .catch(() => wanted.abort());
      try {
        if (turn) return await turn;
      } catch (error) {
        if (!wanted.signal.aborted) throw error;
      } finally {
        callOff();
      }
      signal?.throwIfAborted();
      slice = nextSlice;
    }
  }

  async #hold<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.#locks.request(WRITER_LOCK, { signal }, async () => {
      this.heldHere = true;
      try {
        return await work();
      } finally {
        this.heldHere = false;
      }
    });
  }
}
