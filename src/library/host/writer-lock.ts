import type { Clock, Locks } from './host.ts';

export const WRITER_LOCK = 'onceover-writer';
/** Held by work that goes on while others have the writer's lock. */
export const ASIDE_LOCK = 'onceover-working-aside';
/** Both are held by work that gives way. Stealing one tells the holder to stop, whichever tab that is in. */
const GIVE_WAY = { now: 'onceover-giving-way', soon: 'onceover-giving-way-soon' };
/**
 * So long may work go on that is asked to give way soon. It doubles each time, so that a steady stream of changes
 * starves nothing, but only work that gets nowhere is given more than the longest.
 */
const SLICE_MS = { first: 4000, longest: 32_000 };

/** Runs a long step without the writer's lock, and takes the lock again. */
export type Aside = <T>(step: () => Promise<T>) => Promise<T>;

/** One writer at a time, in all tabs. */
export class WriterLock {
  #holding = false;
  #workingAside = false;
  readonly #locks: Locks;
  readonly #clock: Clock;

  constructor(locks: Locks, clock: Clock) {
    this.#locks = locks;
    this.#clock = clock;
  }

  /** False while nobody writes, or only another tab does. */
  get heldHere(): boolean {
    return this.#holding || this.#workingAside;
  }

  /** Tells the work that gives way, in any tab, to do so. */
  interrupt(when: keyof typeof GIVE_WAY = 'now'): void {
    this.#locks.request(GIVE_WAY[when], { steal: true }, () => {}).catch(() => {});
  }

  /** Waits for the writer's turn. The signal only ends the wait. What nobody asked for should be content with `soon`. */
  async inTurn<T>(work: () => Promise<T>, signal?: AbortSignal, when: keyof typeof GIVE_WAY = 'now'): Promise<T> {
    const alone = (): Promise<T> => this.#locks.request(ASIDE_LOCK, { signal }, () => {}).then(work);
    const turn = this.#hold(when === 'now' ? alone : work, signal);
    // After the request above, so that the work which gives way queues up again behind this one.
    this.interrupt(when);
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

  /**
   * For work whose long steps need no lock. Those who are content with `soon` write during these steps. Anyone else
   * aborts its signal and waits for it to end, and it is run again later. Once aborted, it may not have the lock.
   */
  async besideOthers<T>(work: (signal: AbortSignal, aside: Aside) => Promise<T>): Promise<T> {
    for (;;) {
      const wanted = new AbortController();
      let run: Promise<T> | undefined;
      await this.#locks
        .request(GIVE_WAY.now, () => (run = this.#runBeside(work, wanted.signal)).catch(() => {}))
        .catch(() => wanted.abort());
      try {
        if (run) return await run;
      } catch (error) {
        if (!wanted.signal.aborted) throw error;
      }
    }
  }

  async #runBeside<T>(work: (signal: AbortSignal, aside: Aside) => Promise<T>, signal: AbortSignal): Promise<T> {
    let release = await this.#take(signal);
    const aside: Aside = async (step) => {
      release();
      release = () => {};
      this.#workingAside = true;
      return step().finally(async () => {
        this.#workingAside = false;
        release = await this.#take(signal);
      });
    };
    // Only in its turn, or it would hold up a writer who is ahead of it.
    return this.#locks.request(ASIDE_LOCK, () => work(signal, aside)).finally(() => release());
  }

  /** Gives the function that lets go of the lock. */
  #take(signal: AbortSignal): Promise<() => void> {
    return new Promise((taken, refused) => {
      this.#hold(() => new Promise<void>(taken), signal).catch(refused);
    });
  }

  async #hold<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.#locks.request(WRITER_LOCK, { signal }, async () => {
      this.#holding = true;
      try {
        return await work();
      } finally {
        this.#holding = false;
      }
    });
  }
}
