import { indexFrom } from '../match/docs.ts';
import {
  BUSY,
  FOUND,
  STEPS_AT_A_TIME,
  type IntervalCursor,
  type Move,
  type Occurrences,
  type RunVisitor,
  type Text,
} from './cursor.ts';

/** The intervals of another cursor that overlap no occurrence of a word. Those must not lie inside each other. */
export class OutsideCursor implements IntervalCursor {
  start = 0;
  end = 0;
  slack = 0;
  readonly #inner: IntervalCursor;
  readonly #word: number;
  #avoided: Occurrences | undefined;

  constructor(inner: IntervalCursor, word: number) {
    this.#inner = inner;
    this.#word = word;
  }

  begin(text: Text): void {
    this.#inner.begin(text);
    this.#avoided = text.words[this.#word];
  }

  next(): Move {
    const { count, positions, lengths } = this.#avoided!;
    for (let steps = 0; steps < STEPS_AT_A_TIME; steps++) {
      const move = this.#inner.next();
      if (move !== FOUND) return move;
      ({ start: this.start, end: this.end, slack: this.slack } = this.#inner);
      const last = indexFrom(positions, this.end, 0, count) - 1;
      if (last < 0 || positions[last] + lengths[last] <= this.start) return FOUND;
    }
    return BUSY;
  }

  eachRun(visit: RunVisitor): void {
    this.#inner.eachRun(visit);
  }
}
