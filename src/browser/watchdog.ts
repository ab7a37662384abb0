/** Barks after so many seconds without a sign of life. It counts ticks, so a computer's sleep is not held against anyone. */
export class Watchdog {
  /** While any is true, silence is expected. */
  readonly excuses = { idle: false, paused: false };
  readonly #timer: ReturnType<typeof setInterval>;
  #silentTicks = 0;

  constructor(seconds: number, bark: () => void) {
    this.#timer = setInterval(() => {
      if (this.excuses.idle || this.excuses.paused) this.feed();
      else if (++this.#silentTicks === seconds) bark();
    }, 1000);
  }

  feed(): void {
    this.#silentTicks = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
