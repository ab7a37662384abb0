// The index knows nothing of sentences. They are found in the stored text, and only in the stretches between two
// checkpoints that a cursor asks about.
import type { StoredText } from '../marks/stored-text.ts';
import { indexFrom } from '../match/docs.ts';
import type { Breaks, Lines, Unit } from './cursor.ts';
import { BREAK_CONTEXT, breaksIn } from './sentences.ts';

export class StoredBreaks implements Breaks {
  readonly #stored: StoredText;
  readonly #unit: Unit;
  readonly #lines: Lines;
  /** By a stretch's first position, the positions at which a unit begins after a sign in that stretch. */
  readonly #stretches = new Map<number, number[]>();
  #wanted: number | undefined;
  /** The last range that was found to have none inside it. A text without breaks is then passed over just once. */
  #clearFrom = 0;
  #clearTo = 0;

  constructor(stored: StoredText, unit: Unit, lines: Lines) {
    this.#stored = stored;
    this.#unit = unit;
    this.#lines = lines;
  }

  within(start: number, end: number): boolean | undefined {
    if (start < this.#clearFrom || start >= this.#clearTo) [this.#clearFrom, this.#clearTo] = [start, start + 1];
    for (let at = this.#clearTo - 1; this.#clearTo < end;) {
      const [from, to] = this.#stored.positionsAround(at);
      const breaks = this.#stretches.get(from);
      if (!breaks) return void (this.#wanted = from);
      const next = breaks[indexFrom(breaks, this.#clearTo)];
      if (next !== undefined) return (this.#clearTo = next) < end;
      // A break at the next stretch's first position may be known to either.
      this.#clearTo = at = to;
    }
    return false;
  }

  /** Reads what the last question lacked. Undefined if it lacked nothing. */
  load(): Promise<void> | undefined {
    const from = this.#wanted;
    this.#wanted = undefined;
    return from === undefined ? undefined : this.#read(from);
  }

  async #read(from: number): Promise<void> {
    const stored = this.#stored;
    const { text, offset, position, starts } = await stored.analyse(from, from + 1);
    const low = Math.max(0, offset - BREAK_CONTEXT);
    const around = await stored.text.slice(low, Math.min(stored.text.length, offset + text.length + BREAK_CONTEXT));
    const own = breaksIn(around, this.#unit, this.#lines)
      .map((at) => low + at)
      .filter((at) => at > offset && at <= offset + text.length);
    const next = stored.positionsAround(from)[1];
    this.#stretches.set(
      from,
      own.map((at) => indexFrom(starts, at)).map((n) => (n < starts.length ? position + n : next)),
    );
  }
}
