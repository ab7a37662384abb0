// Pairs the intervals of two operands. Each interval of one, the anchor, looks among those of the other: onwards
// through the ones that start at or after its end, then back through those that end at or before its start.
//
//        ◄── back, by falling end ──┤ anchor ├── onwards, by rising start ──►
//
// So two partners never overlap, and each look stops at the first that is too far.
import { indexFrom } from '../match/docs.ts';
import {
  BUSY,
  END,
  FOUND,
  STEPS_AT_A_TIME,
  type Breaks,
  type IntervalCursor,
  type Move,
  type Nearness,
  type RunVisitor,
  type Text,
} from './cursor.ts';
import { IntervalList, type Sorted } from './interval-list.ts';

/**
 * Which pairs are wanted. An operand of another proximity needs `every` one, since each has its own span. Otherwise a
 * partner for each anchor is enough: for those of the rarer side to `count`, and for those of both to `mark`.
 */
export type Demand = 'every' | 'count' | 'mark';

/** For one text, unless its operands have more. It bounds the memory of proximities inside each other. */
const MOST_PAIRS = 2_000_000;
const FAR = 2 ** 32;
const NO_PARTNER = -1;
const UNKNOWN = -2;

export class NearCursor implements IntervalCursor {
  start = 0;
  end = 0;
  slack = 0;
  readonly #left: IntervalList;
  readonly #right: IntervalList;
  readonly #nearness: Nearness;
  readonly #demand: Demand;
  #breaks: Breaks | undefined;
  /** The sides whose intervals are still to be anchors, the one at hand last. Undefined until the operands are read. */
  #sides: IntervalList[] | undefined;
  /** How many of that side have been, and their order if it is not their own. */
  #anchor = 0;
  #order: number[] | undefined;
  /** The next places to look at. Undefined before the anchor's first look. */
  #onwards: number | undefined;
  #back = 0;
  #pairs = 0;
  #steps = 0;
  /** Of the pair that was just found. */
  readonly #found = { left: 0, right: 0 };

  constructor(left: IntervalCursor, right: IntervalCursor, nearness: Nearness, demand: Demand, forMarks: boolean) {
    this.#left = new IntervalList(left, forMarks);
    this.#right = new IntervalList(right, forMarks && !nearness.absent);
    this.#nearness = nearness;
    this.#demand = demand;
  }

  begin(text: Text): void {
    const { reach } = this.#nearness;
    this.#left.begin(text);
    this.#right.begin(text);
    this.#breaks = typeof reach === 'number' ? undefined : text.breaks(reach);
    this.#sides = this.#onwards = undefined;
    this.#anchor = this.#pairs = 0;
  }

  next(): Move {
    if (!this.#sides) {
      if (!this.#left.fill() || (this.#left.count > 0 && !this.#right.fill())) return BUSY;
      this.#sides = this.#anchorSides();
      const readsText = this.#breaks && this.#demand === 'count' && !this.#nearness.absent;
      const [own] = this.#sides;
      this.#order = readsText && own ? closestFirst(own, own === this.#left ? this.#right : this.#left) : undefined;
    }
    const { absent } = this.#nearness;
    while (this.#sides.length > 0) {
      const own = this.#sides[this.#sides.length - 1];
      const anchor = this.#order?.[this.#anchor] ?? this.#anchor;
      if (this.#anchor === own.count) {
        this.#sides.pop();
        this.#anchor = 0;
        continue;
      }
      const partner = this.#nextPartner(anchor, own, own === this.#left ? this.#right : this.#left);
      if (partner === UNKNOWN) return BUSY;
      if (partner === NO_PARTNER || absent || this.#demand !== 'every') {
        this.#anchor++;
        this.#onwards = undefined;
      }
      if ((partner === NO_PARTNER) !== absent) continue;
      return own === this.#left ? this.#take(anchor, partner) : this.#take(partner, anchor);
    }
    return END;
  }

  eachRun(visit: RunVisitor): void {
    this.#left.eachRun(this.#found.left, visit);
    if (!this.#nearness.absent) this.#right.eachRun(this.#found.right, visit);
  }

  #anchorSides(): IntervalList[] {
    const [left, right] = [this.#left, this.#right];
    if (left.count === 0) return [];
    if (this.#nearness.absent) return [left];
    return this.#demand === 'mark' && right.count > 0 ? [right, left] : [right.count < left.count ? right : left];
  }

  #nextPartner(anchor: number, own: IntervalList, others: IntervalList): number {
    const start = own.starts[anchor];
    const end = own.ends[anchor];
    const { byStart, byEnd, count } = others;
    if (this.#onwards === undefined) {
      const { ordered } = this.#nearness;
      this.#onwards = ordered && own === this.#right ? count : indexFrom(byStart.keys, end);
      this.#back = ordered && own === this.#left ? -1 : indexFrom(byEnd.keys, start + 1) - 1;
    }
    while (++this.#steps < STEPS_AT_A_TIME) {
      const isOnwards: boolean = this.#onwards < count;
      const { keys, order }: Sorted = isOnwards ? byStart : byEnd;
      const at: number = isOnwards ? this.#onwards : this.#back;
      if (at < 0) return NO_PARTNER;
      const other = order ? order[at] : at;
      let tooFar: boolean | undefined;
      let parted: boolean | undefined = false;
      if (this.#breaks) {
        tooFar = isOnwards ? this.#breaks.within(start, keys[at] + 1) : this.#breaks.within(keys[at] - 1, end);
        if (tooFar === false) {
          parted = this.#breaks.within(Math.min(start, others.starts[other]), Math.max(end, others.ends[other]));
        }
        if (tooFar === undefined || parted === undefined) return UNKNOWN;
      } else tooFar = (isOnwards ? keys[at] - end : start - keys[at]) >= (this.#nearness.reach as number);
      if (isOnwards) this.#onwards = tooFar ? count : at + 1;
      else this.#back = tooFar ? -1 : at - 1;
      if (!tooFar && !parted) return other;
    }
    this.#steps = 0;
    return UNKNOWN;
  }

  #take(a: number, b: number): Move {
    const [left, right] = [this.#left, this.#right];
    this.#found.left = a;
    this.#found.right = b;
    this.start = left.starts[a];
    this.end = left.ends[a];
    this.slack = left.slackOf(a);
    if (this.#nearness.absent) return FOUND;
    this.slack += right.slackOf(b) + Math.max(right.starts[b] - this.end, this.start - right.ends[b]);
    this.start = Math.min(this.start, right.starts[b]);
    this.end = Math.max(this.end, right.ends[b]);
    if (++this.#pairs > MOST_PAIRS && this.#pairs > 2 * (left.count + right.count)) {
      throw new RangeError(
        `A proximity inside another matches over ${MOST_PAIRS.toLocaleString('en')} times in one file, which is the limit. Use rarer words, or shorter distances.`,
      );
    }
    return FOUND;
  }
}

/** The closest pair is the likeliest to share a sentence, which spares reading about the others. */
function closestFirst({ starts, ends }: IntervalList, { byStart, byEnd }: IntervalList): number[] {
  const gaps = starts.map((start, n) => {
    const next = byStart.keys[indexFrom(byStart.keys, ends[n])] ?? FAR;
    const previous = byEnd.keys[indexFrom(byEnd.keys, start + 1) - 1] ?? -FAR;
    return Math.min(next - ends[n], start - previous);
  });
  return [...gaps.keys()].sort((a, b) => gaps[a] - gaps[b]);
}
