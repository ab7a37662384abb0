import type { Store } from '../store/store.ts';

/** Longer than the gaps between the keys of one query. */
const TYPING_MS = 1000;
const TURN_MS = 50;
/** Nothing is begun late in a turn, since it would run on into the next. */
const OPEN_MS = 45;

/**
 * How a scan gives way to typing: its workers run one at a time, which leaves the page a core. The turns go by the
 * clock, which all workers share. None waits for another, so none can be starved.
 */
export class Turns {
  #own = 0;
  #count = 1;
  #typingUntil = 0;

  get typing(): boolean {
    return performance.now() < this.#typingUntil;
  }

  /** It has the turn with the number `own`, of `count`. */
  keyPressed(own = 0, count = 1): void {
    this.#own = own;
    this.#count = count;
    this.#typingUntil = performance.now() + TYPING_MS;
  }

  /** Call it before each piece of work. It gives nothing if that may be done at once. */
  wait(): Promise<void> | undefined {
    if (!this.typing) return undefined;
    const round = this.#count * TURN_MS;
    const sinceOwn = (Date.now() + round - this.#own * TURN_MS) % round;
    return sinceOwn < OPEN_MS ? undefined : new Promise((resume) => setTimeout(resume, round - sinceOwn));
  }
}

/**
 * The store, with writes that wait for their turn. That holds back a whole flush, which is the busiest stretch.
 * `writing` is called for each, since the flush of a huge document gives no other sign of life for a minute.
 */
export function takingTurns(store: Store, turns: Turns, writing = (): void => {}): Store {
  return {
    readBlocks: (keys) => store.readBlocks(keys),
    removeFiles: (files) => store.removeFiles(files),
    files: () => store.files(),
    readManifest: () => store.readManifest(),
    writeManifest: (manifest) => store.writeManifest(manifest),
    writeBlocks(blocks) {
      writing();
      return turns.wait()?.then(() => store.writeBlocks(blocks)) ?? store.writeBlocks(blocks);
    },
  };
}
