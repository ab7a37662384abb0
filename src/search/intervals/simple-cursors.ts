import { END, FOUND, type IntervalCursor, type Move, type Occurrences, type RunVisitor, type Text } from './cursor.ts';

export class WordCursor implements IntervalCursor {
  start = 0;
  end = 0;
  readonly slack = 0;
  readonly #word: number;
  #occurrences!: Occurrences;
  #at = 0;

  constructor(word: number) {
    this.#word = word;
  }

  begin({ words }: Text): void {
    this.#occurrences = words[this.#word];
    this.#at = 0;
  }

  next(): Move {
    const { count, positions, lengths } = this.#occurrences;
    if (this.#at === count) return END;
    this.start = positions[this.#at];
    this.end = this.start + lengths[this.#at++];
    return FOUND;
  }

  eachRun(visit: RunVisitor): void {
    visit(this.start, this.end);
  }
}

export class EdgeCursor implements IntervalCursor {
  start = 0;
  end = 0;
  readonly slack = 0;
  readonly #side: 'first' | 'last';
  #given = false;

  constructor(side: 'first' | 'last') {
    this.#side = side;
  }

  begin({ length }: Text): void {
    this.start = this.#side === 'first' ? -1 : length;
    this.end = this.start + 1;
    this.#given = false;
  }

  next(): Move {
    if (this.#given) return END;
    this.#given = true;
    return FOUND;
  }

  eachRun(): void {}
}

/** The intervals of one member after those of another. */
export class AnyCursor implements IntervalCursor {
  readonly #members: readonly IntervalCursor[];
  #at = 0;

  constructor(members: readonly IntervalCursor[]) {
    this.#members = members;
  }

  get start(): number {
    return this.#members[this.#at].start;
  }

  get end(): number {
    return this.#members[this.#at].end;
  }

  get slack(): number {
    return this.#members[this.#at].slack;
  }

  begin(text: Text): void {
    for (const member of this.#members) member.begin(text);
    this.#at = 0;
  }

  next(): Move {
    for (; this.#at < this.#members.length; this.#at++) {
      const move = this.#members[this.#at].next();
      if (move !== END) return move;
    }
    return END;
  }

  eachRun(visit: RunVisitor): void {
    this.#members[this.#at].eachRun(visit);
  }
}
