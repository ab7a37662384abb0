// Finds a phrase among the positions of one text. The phrase is a graph, as the text is:
//
//      0 ─old─ 1 ─wi─ 2 ─fi─ 3 ─router─ 4
//              └────wifi─────┘
//
// A walk expects each word where the one before it ended, so it steps over a compound on either side. A word's
// shift is how far it stands from where it is expected. As in Lucene, a match is a choice of words whose shifts
// differ by no more than the slop, and a repeated word takes another occurrence each time.
import { indexFrom } from '../match/docs.ts';
import {
  BUSY,
  END,
  FOUND,
  STEPS_AT_A_TIME,
  type IntervalCursor,
  type Move,
  type Occurrences,
  type RunVisitor,
  type Step,
  type Text,
} from './cursor.ts';

const MATCHED = -Infinity;
/** A graph with more steps may have so many paths that dead ends are worth remembering. */
const FEW_STEPS = 8;

/**
 * Gives the matches from left to right: one for each start, and of sloppy ones that share a word the tightest. With
 * `every`, it gives each sloppy one, and each end that compounds allow an exact one.
 */
export class PhraseCursor implements IntervalCursor {
  start = 0;
  end = 0;
  slack = 0;
  readonly #stepsFrom: Step[][] = [];
  readonly #steps: readonly Step[];
  readonly #used: readonly number[];
  /** One word follows another, with no slop, compound or gap. */
  readonly #isChain: boolean;
  readonly #last: number;
  readonly #slop: number;
  readonly #every: boolean;
  readonly #deadEnds: Map<number, number> | undefined;
  #words: readonly Occurrences[] = [];
  /** By word: whether its occurrences differ in length, and the position that the walk last took for it. */
  readonly #varied: boolean[] = [];
  readonly #taken: number[] = [];
  /** By word, where the last search in its positions ended. */
  readonly #cursors: number[] = [];
  /** The start and end of each word of the match that was just walked, from its last word to its first. */
  readonly #ranges: number[] = [];
  /** The same of the sloppy match that was last given, and of the best since. */
  #given: readonly number[] = [];
  #best: { ranges: number[]; slack: number } | undefined;
  /** Those that the match at `start` has yet to be given with. */
  #otherEnds: number[] = [];
  #leastShift = 0;
  #greatestShift = 0;
  #plain = false;
  /** Where to go on: an occurrence of the first word if the text is plain, and else the least shift. */
  #floor = 0;
  #work = 0;

  constructor(steps: readonly Step[], slop: number, every: boolean) {
    this.#last = Math.max(...steps.map((step) => step.to));
    for (let node = 0; node < this.#last; node++) this.#stepsFrom.push([]);
    for (const step of steps) this.#stepsFrom[step.from].push(step);
    this.#slop = slop;
    this.#every = every;
    this.#steps = steps;
    this.#used = [...new Set(steps.map(({ word }) => word))].filter((word) => word >= 0);
    this.#isChain = slop === 0 && steps.every(({ from, to, word }, n) => from === n && to === n + 1 && word >= 0);
    if (steps.length > FEW_STEPS) this.#deadEnds = new Map();
  }

  begin({ words }: Text): void {
    this.#words = words;
    this.#plain = this.#isChain;
    for (const word of this.#used) {
      const { count, lengths } = words[word];
      let same = 1;
      while (same < count && lengths[same] === lengths[0]) same++;
      this.#varied[word] = same < count;
      this.#taken[word] = -1;
      this.#cursors[word] = 0;
      if (same < count) this.#plain = false;
    }
    this.#floor = this.#plain ? 0 : -this.#slop - this.#last;
    this.#best = undefined;
    this.#otherEnds.length = 0;
  }

  next(): Move {
    if (this.#plain) return this.#nextPlain();
    if (this.#otherEnds.length > 0) {
      this.end = this.#otherEnds.pop() as number;
      return FOUND;
    }
    while (this.#floor < Infinity) {
      if (this.#isBusy()) return BUSY;
      if (this.#deadEnds?.size) this.#deadEnds.clear();
      const next = this.#walk(0, this.#floor, this.#floor);
      this.#floor = next === MATCHED ? this.#leastShift + 1 : next;
      if (next !== MATCHED) continue;
      const [ranges, slack, best] = [this.#ranges, this.#greatestShift - this.#leastShift, this.#best];
      if (this.#slop === 0 && this.#every)
        this.#otherEnds = this.#endsFrom(this.#leastShift).filter((end) => end !== ranges[1]);
      if (this.#slop === 0 || this.#every) return this.#give(ranges, slack);
      const rival = best?.ranges.some((position, n) => n % 2 === 0 && ranges[n] === position);
      if (best && rival && slack >= best.slack) continue;
      this.#best = { ranges: ranges.slice(), slack };
      if (best && !rival) return this.#give(best.ranges, best.slack);
    }
    const best = this.#best;
    this.#best = undefined;
    return best ? this.#give(best.ranges, best.slack) : END;
  }

  /** One run, or one for each row of its words if others stand between them. */
  eachRun(visit: RunVisitor): void {
    if (this.#slop === 0) return visit(this.start, this.end);
    const ranges = this.#given;
    for (let n = ranges.length - 2; n >= 0; n -= 2) {
      const start = ranges[n];
      while (n > 0 && ranges[n + 1] === ranges[n - 2]) n -= 2;
      visit(start, ranges[n + 1]);
    }
  }

  #isBusy(): boolean {
    if (this.#work < STEPS_AT_A_TIME) return false;
    this.#work = 0;
    return true;
  }

  #give(ranges: readonly number[], slack: number): Move {
    this.#given = ranges;
    this.slack = slack;
    this.start = ranges[0];
    this.end = ranges[1];
    for (let n = 2; n < ranges.length; n += 2) {
      this.start = Math.min(this.start, ranges[n]);
      this.end = Math.max(this.end, ranges[n + 1]);
    }
    return FOUND;
  }

  #endsFrom(start: number): number[] {
    const reached = [new Set([start])];
    for (const { from, to, word } of this.#steps) {
      reached[to] ??= new Set();
      for (const at of reached[from] ?? []) {
        this.#work++;
        if (word < 0) {
          reached[to].add(at + 1);
          continue;
        }
        const { count, positions, lengths } = this.#words[word];
        for (let n = this.#seek(word, at); n < count && positions[n] === at; n++) reached[to].add(at + lengths[n]);
      }
    }
    return [...reached[this.#last]];
  }

  /** The commonest case needs no search: each word is expected at one place. */
  #nextPlain(): Move {
    const steps = this.#steps;
    const first = this.#words[steps[0].word];
    starts: for (let n = this.#floor; n < first.count; n++) {
      if ((this.#work += steps.length) > STEPS_AT_A_TIME && this.#isBusy()) {
        this.#floor = n;
        return BUSY;
      }
      const start = first.positions[n];
      let expected = start + first.lengths[n];
      for (let step = 1; step < steps.length; step++) {
        const { word } = steps[step];
        const { count, positions, lengths } = this.#words[word];
        const at = this.#seek(word, expected);
        if (at === count) break starts;
        if (positions[at] !== expected) continue starts;
        expected += lengths[at];
      }
      // Two terms of a wildcard may stand at one position.
      if (n > 0 && first.positions[n - 1] === start) continue;
      this.start = start;
      this.end = expected;
      this.#floor = n + 1;
      return FOUND;
    }
    this.#floor = first.count;
    return END;
  }

  /**
   * Tries to finish a match from `node` with every shift between `floor` and `floor + slop`. `earliest` is where a
   * word with the shift `floor` would stand. Returns MATCHED, or else the next floor that is worth a try.
   */
  #walk(node: number, earliest: number, floor: number): number {
    if (node === this.#last) {
      this.#ranges.length = 0;
      this.#leastShift = Infinity;
      this.#greatestShift = -Infinity;
      return MATCHED;
    }
    this.#work++;
    const state = (earliest - floor) * this.#last + node;
    const known = this.#deadEnds?.get(state);
    if (known !== undefined) return known;
    let next = Infinity;
    for (const step of this.#stepsFrom[node]) {
      const outcome = step.word < 0 ? this.#walk(step.to, earliest + 1, floor) : this.#take(step, earliest, floor);
      if (outcome === MATCHED) return MATCHED;
      if (outcome < next) next = outcome;
    }
    this.#deadEnds?.set(state, next);
    return next;
  }

  #take({ word, to }: Step, earliest: number, floor: number): number {
    const { count, positions, lengths } = this.#words[word];
    const before = this.#taken[word];
    let next = Infinity;
    let triedLengths = 0;
    for (let n = this.#seek(word, Math.max(earliest, before + 1)); n < count; n++) {
      const shift = floor + positions[n] - earliest;
      if (shift > floor + this.#slop) return Math.min(next, shift - this.#slop);
      // The first occurrence of each length leaves the most room for the rest.
      if (lengths[n] < 31 && triedLengths & (1 << lengths[n])) continue;
      if (lengths[n] < 31) triedLengths |= 1 << lengths[n];
      this.#taken[word] = positions[n];
      const outcome = this.#walk(to, earliest + lengths[n], floor);
      this.#taken[word] = before;
      if (outcome === MATCHED) {
        this.#ranges.push(positions[n], positions[n] + lengths[n]);
        this.#leastShift = Math.min(this.#leastShift, shift);
        this.#greatestShift = Math.max(this.#greatestShift, shift);
        return MATCHED;
      }
      if (outcome < next) next = outcome;
      if (!this.#varied[word]) break;
    }
    return next;
  }

  /** The index of the word's first occurrence from `position` on, which is seldom far from the last one asked for. */
  #seek(word: number, position: number): number {
    const { count, positions } = this.#words[word];
    let at = this.#cursors[word];
    if (at > 0 && positions[at - 1] >= position) at = indexFrom(positions, position, 0, at);
    else if (at + 8 < count && positions[at + 8] < position) at = indexFrom(positions, position, at + 8, count);
    else while (at < count && positions[at] < position) at++;
    return (this.#cursors[word] = at);
  }
}
