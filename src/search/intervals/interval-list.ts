import { BUSY, END, STEPS_AT_A_TIME, type IntervalCursor, type RunVisitor, type Text } from './cursor.ts';

/** Numbers of intervals, ascending by a key. `keys[n]` belongs to `order[n]`, or without an order to `n`. */
export interface Sorted {
  readonly keys: readonly number[];
  readonly order: readonly number[] | undefined;
}

/** All the intervals of a cursor in one text, numbered as they came. */
export class IntervalList {
  starts: number[] = [];
  ends: number[] = [];
  #slacks: number[] = [];
  /** Starts and ends. Those of interval `n` end at `#runEnds[n]`. */
  #runs: number[] = [];
  #runEnds: number[] = [];
  #byStart: Sorted | undefined;
  #byEnd: Sorted | undefined;
  #full = false;
  readonly #cursor: IntervalCursor;
  readonly #keepRun: RunVisitor | undefined;

  constructor(cursor: IntervalCursor, forMarks: boolean) {
    this.#cursor = cursor;
    if (forMarks) this.#keepRun = (start, end) => this.#runs.push(start, end);
  }

  get count(): number {
    return this.starts.length;
  }

  begin(text: Text): void {
    this.#cursor.begin(text);
    [this.starts, this.ends, this.#slacks, this.#runs, this.#runEnds] = [[], [], [], [], []];
    this.#byStart = this.#byEnd = undefined;
    this.#full = false;
  }

  /** False if it has to be called again. */
  fill(): boolean {
    const cursor = this.#cursor;
    for (let steps = 0; !this.#full; steps++) {
      const move = steps < STEPS_AT_A_TIME ? cursor.next() : BUSY;
      if (move === BUSY) return false;
      if (move === END) break;
      this.starts.push(cursor.start);
      this.ends.push(cursor.end);
      this.#slacks.push(cursor.slack);
      if (!this.#keepRun) continue;
      cursor.eachRun(this.#keepRun);
      this.#runEnds.push(this.#runs.length);
    }
    return (this.#full = true);
  }

  get byStart(): Sorted {
    return (this.#byStart ??= sorted(this.starts));
  }

  get byEnd(): Sorted {
    return (this.#byEnd ??= sorted(this.ends));
  }

  slackOf(interval: number): number {
    return this.#slacks[interval];
  }

  eachRun(interval: number, visit: RunVisitor): void {
    const runs = this.#runs;
    for (let at = this.#runEnds[interval - 1] ?? 0; at < this.#runEnds[interval]; at += 2)
      visit(runs[at], runs[at + 1]);
  }
}

function sorted(keys: readonly number[]): Sorted {
  let at = 1;
  while (at < keys.length && keys[at - 1] <= keys[at]) at++;
  if (at >= keys.length) return { keys, order: undefined };
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  return { keys: order.map((n) => keys[n]), order };
}
