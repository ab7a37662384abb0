import { Structure } from './structure.ts';

/** Where in a file some text stands. Numbers count from 1. */
export interface Place {
  page?: number;
  /** What is printed on the page, where that is not its number: `iv`, `212`. */
  label?: string;
  /** The text stands around the page's own: running heads, footnotes, comments, pictures. */
  aside?: boolean;
  slide?: number;
  sheet?: string;
  row?: number;
  /** The text is cells from this column on, with a tab after each. A match or a snippet has its very cell. */
  column?: number;
  /** The cells are parted by this instead, may be in quotes, and go on for several rows, as in a CSV file. */
  separator?: string;
  /** The text was recognised in a picture. */
  recognised?: boolean;
}

/** A place, and the range of text that it covers. */
export interface Area {
  place: Place;
  start: number;
  end: number;
}

/** Mostly enough to hold the runs. */
const OPENING_LENGTH = 4096;

/** Places that follow each other by one page, slide or row: the first, and each one's distance from the last. */
export type PlaceRun = [first: Place, offset: number, ...steps: number[]];

function advance(place: Place, by: number): Place {
  if (place.row !== undefined) return { ...place, row: place.row + by };
  if (place.slide !== undefined) return { ...place, slide: place.slide + by };
  if (place.page !== undefined) {
    const { page, label = '' } = place;
    return { ...place, page: page + by, ...(/^[1-9]\d{0,8}$/.test(label) && { label: String(Number(label) + by) }) };
  }
  return place;
}

const same = (a: Place, b: Place): boolean =>
  a.page === b.page &&
  a.label === b.label &&
  a.aside === b.aside &&
  a.slide === b.slide &&
  a.sheet === b.sheet &&
  a.row === b.row &&
  a.column === b.column &&
  a.recognised === b.recognised;

/**
 * Maps offsets in a file's text to places. A sheet of a million rows costs one number a row.
 * Stored as a line of runs and then, if the text has any, a line of its structure.
 */
export class Places {
  readonly structure: Structure;
  readonly #runs: PlaceRun[];
  #lastOffset = 0;
  /** Where the last look-up ended, so that a walk through a long run does not begin again at every step. */
  #reached: { run?: PlaceRun; start: number; next: number } = { start: 0, next: 0 };

  /** `stored` is what `toString` or `runs` gave. */
  constructor(stored: string | PlaceRun[] = '') {
    const [runs, structure] = typeof stored === 'string' ? stored.split('\n') : [];
    this.#runs = typeof stored !== 'string' ? stored : runs ? (JSON.parse(runs) as PlaceRun[]) : [];
    this.structure = new Structure(structure);
  }

  /** Without the structure, which may be long. */
  static async read(stored?: {
    length: number;
    slice(start?: number, end?: number): Promise<string>;
  }): Promise<Places> {
    if (!stored) return new Places();
    const opening = await stored.slice(0, Math.min(stored.length, OPENING_LENGTH));
    const whole = opening.includes('\n') || opening.length === stored.length ? opening : await stored.slice();
    return new Places(whole.split('\n', 1)[0]);
  }

  get runs(): PlaceRun[] {
    return this.#runs;
  }

  /** The text from `offset` on stands at `place`. Offsets must not fall. */
  add(offset: number, place: Place): void {
    const run = this.#runs.at(-1);
    if (run && same(advance(run[0], run.length - 1), place)) run.push(offset - this.#lastOffset);
    else this.#runs.push([place, offset]);
    this.#lastOffset = offset;
  }

  /** The one that holds `offset`. */
  at(offset: number): Area {
    let low = 0;
    for (let high = this.#runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#runs[middle][1] <= offset) low = middle + 1;
      else high = middle;
    }
    const runEnd = this.#runs[low]?.[1] ?? Infinity;
    if (low === 0) return { place: {}, start: 0, end: runEnd };
    const run = this.#runs[low - 1];
    const goesOn = this.#reached.run === run && this.#reached.start <= offset;
    let { start, next } = goesOn ? this.#reached : { start: run[1], next: 2 };
    while (next < run.length && start + (run[next] as number) <= offset) start += run[next++] as number;
    this.#reached = { run, start, next };
    return { place: advance(run[0], next - 2), start, end: next < run.length ? start + (run[next] as number) : runEnd };
  }

  /** The places that hold somewhere from `start` up to `end`. */
  within(start: number, end: number): Array<[offset: number, place: Place]> {
    const first = this.at(start).start;
    const inside: Array<[number, Place]> = [];
    for (const [index, run] of this.#runs.entries()) {
      if (run[1] >= end) break;
      if (this.#runs[index + 1]?.[1] < first) continue;
      for (let n = 1, offset = 0; n < run.length && (offset += run[n] as number) < end; n++) {
        if (offset >= first) inside.push([offset, advance(run[0], n - 1)]);
      }
    }
    return inside;
  }

  *[Symbol.iterator](): Generator<[offset: number, place: Place]> {
    for (const run of this.#runs) {
      for (let n = 1, offset = 0; n < run.length; n++) yield [(offset += run[n] as number), advance(run[0], n - 1)];
    }
  }

  toString(): string {
    const [runs, structure] = [this.#runs.length ? JSON.stringify(this.#runs) : '', String(this.structure)];
    return structure ? `${runs}\n${structure}` : runs;
  }
}
