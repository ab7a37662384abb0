import type { Clock } from '../../src/library/host/host.ts';

const START = Date.UTC(2024, 0, 1);

/** Stands still until it is moved. */
export class FakeClock implements Clock {
  #elapsed = 0;
  readonly #timers = new Set<{ at: number; action: () => void }>();

  now = (): number => START + this.#elapsed;
  elapsed = (): number => this.#elapsed;

  after = (ms: number, action: () => void): (() => void) => {
    const timer = { at: this.#elapsed + Math.max(0, ms), action };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  };

  /** Moves on, and awaits `afterEach` behind each timer that comes due. */
  async advance(ms: number, afterEach: () => Promise<void> = nextTask): Promise<void> {
    const end = this.#elapsed + ms;
    for (;;) {
      const [next] = [...this.#timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
      if (!next) break;
      this.#timers.delete(next);
      this.#elapsed = next.at;
      next.action();
      await afterEach();
    }
    this.#elapsed = end;
  }
}

export const nextTask = (): Promise<void> => new Promise((resume) => setImmediate(resume));
