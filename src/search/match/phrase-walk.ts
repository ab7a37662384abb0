// Finds a phrase among the positions of one document. The phrase is a graph, as the text is:
//
//      0 ─old─ 1 ─wi─ 2 ─fi─ 3 ─router─ 4
//              └────wifi─────┘
//
// A walk expects each word where the one before it ended, so it steps over a compound on either side. A word's
// shift is how far it stands from where it is expected. As in Lucene, a match is a choice of words whose shifts
// differ by no more than the slop, and a repeated word takes another occurrence each time.
import { indexFrom } from './docs.ts';

/** The occurrences of a word in the document at hand. */
export interface Occurrences {
  readonly count: number;
  readonly positions: Int32Array;
  readonly lengths: Int32Array;
}

export interface Step {
  readonly from: number;
  readonly to: number;
  /** An index into the occurrences, or -1 for any word at all. A repeated word has one index. */
  readonly word: number;
}

/** `ranges` holds the start and end of each word, and is valid only during the call. */
export type MatchVisitor = (ranges: readonly number[], distance: number) => void;

const MATCHED = -Infinity;
/** A graph with more steps may have so many paths that dead ends are worth remembering. */
const FEW_STEPS = 8;

export class PhraseWalk {
  readonly #stepsFrom: Step[][] = [];
  readonly #steps: readonly Step[];
  /** One word follows another, with no slop, compound or gap. */
  readonly #isChain: boolean;
  readonly #plainRanges: number[];
  readonly #last: number;
  readonly #slop: number;
  readonly #deadEnds: Map<number, number> | undefined;
  #words: readonly Occurrences[] = [];
  /** By word: whether its occurrences differ in length, and the position that the walk last took for it. */
  readonly #varied: boolean[] = [];
  readonly #taken: number[] = [];
  /** By word, where the last search in its positions ended. */
  readonly #cursors: number[] = [];
  /** Of the match that was just found, from its last word to its first. */
  readonly #ranges: number[] = [];
  #leastShift = 0;
  #greatestShift = 0;

  constructor(steps: readonly Step[], slop: number) {
    this.#last = Math.max(...steps.map((step) => step.to));
    for (let node = 0; node < this.#last; node++) this.#stepsFrom.push([]);
    for (const step of steps) this.#stepsFrom[step.from].push(step);
    this.#slop = slop;
    this.#steps = steps;
    this.#isChain = slop === 0 && steps.every(({ from, to, word }, n) => from === n && to === n + 1 && word >= 0);
    this.#plainRanges = new Array<number>(2 * steps.length).fill(0);
    if (steps.length > FEW_STEPS) this.#deadEnds = new Map();
  }

  /** Visits the matches from left to right. Of sloppy ones that share a word, it gives the tightest. */
  run(words: readonly Occurrences[], visit: MatchVisitor): void {
    if (this.#begin(words) && this.#isChain) return this.#runPlain(visit);
    let best: number[] | undefined;
    let bestDistance = 0;
    for (let floor = -this.#slop - this.#last; floor < Infinity;) {
      if (this.#deadEnds?.size) this.#deadEnds.clear();
      const next = this.#walk(0, floor, floor);
      if (next !== MATCHED) {
        floor = next;
        continue;
      }
      floor = this.#leastShift + 1;
      const distance = this.#greatestShift - this.#leastShift;
      const ranges = this.#ranges;
      if (this.#slop === 0) {
        visit(ranges, 0);
        continue;
      }
      const rival = best?.some((position, n) => n % 2 === 0 && ranges[n] === position);
      if (rival && distance >= bestDistance) continue;
      if (best && !rival) visit(best, bestDistance);
      best = ranges.slice();
      bestDistance = distance;
    }
    if (best) visit(best, bestDistance);
  }

  /** The commonest case needs no search: each word is expected at one place. */
  #runPlain(visit: MatchVisitor): void {
    const steps = this.#steps;
    const ranges = this.#plainRanges;
    const first = this.#words[steps[0].word];
    starts: for (let n = 0; n < first.count; n++) {
      let expected = first.positions[n];
      for (let step = 0, slot = ranges.length; step < steps.length; step++) {
        const { word } = steps[step];
        const { count, positions, lengths } = this.#words[word];
        const at = step === 0 ? n : this.#seek(word, expected);
        if (at === count) return;
        if (positions[at] !== expected) continue starts;
        ranges[(slot -= 2)] = expected;
        ranges[slot + 1] = expected += lengths[at];
      }
      // Two terms of a wildcard may stand at one position.
      if (n === 0 || first.positions[n - 1] !== first.positions[n]) visit(ranges, 0);
    }
  }

  /** True if all the occurrences of each word have one length. */
  #begin(words: readonly Occurrences[]): boolean {
    this.#words = words;
    let even = true;
    for (let word = 0; word < words.length; word++) {
      const { count, lengths } = words[word];
      let same = 1;
      while (same < count && lengths[same] === lengths[0]) same++;
      this.#varied[word] = same < count;
      this.#taken[word] = -1;
      this.#cursors[word] = 0;
      if (same < count) even = false;
    }
    return even;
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
