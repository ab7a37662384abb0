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
  /** The text was recognised in a picture. */
  recognised?: boolean;
}

/** Places that follow each other by one page, slide or row: the first, and each one's distance from the last. */
type Run = [first: Place, offset: number, ...steps: number[]];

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
  a.recognised === b.recognised;

/** Maps offsets in a file's text to places. A sheet of a million rows costs one number a row. */
export class Places {
  readonly #runs: Run[];
  #lastOffset = 0;

  /** `stored` is what `toString` gave. */
  constructor(stored = '') {
    this.#runs = stored ? (JSON.parse(stored) as Run[]) : [];
  }

  /** The text from `offset` on stands at `place`. Offsets must not fall. */
  add(offset: number, place: Place): void {
    const run = this.#runs.at(-1);
    if (run && same(advance(run[0], run.length - 1), place)) run.push(offset - this.#lastOffset);
    else this.#runs.push([place, offset]);
    this.#lastOffset = offset;
  }

  /** The place that holds `offset`, with the range of text that it covers. */
  at(offset: number): { place: Place; start: number; end: number } {
    let low = 0;
    for (let high = this.#runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#runs[middle][1] <= offset) low = middle + 1;
      else high = middle;
    }
    const runEnd = this.#runs[low]?.[1] ?? Infinity;
    if (low === 0) return { place: {}, start: 0, end: runEnd };
    const run = this.#runs[low - 1];
    let start = run[1];
    let next = 2;
    while (next < run.length && start + (run[next] as number) <= offset) start += run[next++] as number;
    return { place: advance(run[0], next - 2), start, end: next < run.length ? start + (run[next] as number) : runEnd };
  }

  *[Symbol.iterator](): Generator<[offset: number, place: Place]> {
    for (const run of this.#runs) {
      for (let n = 1, offset = 0; n < run.length; n++) yield [(offset += run[n] as number), advance(run[0], n - 1)];
    }
  }

  toString(): string {
    return this.#runs.length ? JSON.stringify(this.#runs) : '';
  }
}
