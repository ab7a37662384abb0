// Puts the pages' text in the order in which it is stored:
//
//   | page 1 | page 2 | … | page 1's heads, footnotes, comments and pictures | page 2's | … |
import type { Place } from '../../document/places.ts';
import type { Part } from '../types.ts';
import { edgesOf, type PageEdges, partPage, printedNumber } from './asides.ts';
import type { PageText } from './layout/page.ts';

export interface ReadPage {
  number: number;
  /** What the file calls it: `iv`, `A-3`. */
  label?: string;
  own: PageText;
  /** Comments, form values and links, one a line. */
  notes: string;
  recognised?: { text: string; isWholePage: boolean };
}

/** How many pages either way a running head is looked for. Left and right pages differ. */
const NEIGHBOURS = 2;

export class Flow {
  readonly #window: Array<ReadPage & { edges: PageEdges }> = [];
  #next = 0;
  readonly #asides: Part[] = [];
  /** For each size of type, the pages that are mostly set in it. */
  readonly #sizes = new Map<number, number>();
  #usualSize = 0;
  #lastPlace: Place | undefined;

  *add(page: ReadPage): Generator<Part> {
    const edges = edgesOf(page.own, page.number);
    this.#window.push({ ...page, edges });
    this.#sizes.set(edges.size, (this.#sizes.get(edges.size) ?? 0) + 1);
    if (this.#sizes.get(edges.size)! > (this.#sizes.get(this.#usualSize) ?? 0)) this.#usualSize = edges.size;
    if (this.#window.length - this.#next > NEIGHBOURS) yield* this.#release();
  }

  *finish(): Generator<Part> {
    while (this.#next < this.#window.length) yield* this.#release();
    const [first] = this.#asides;
    // A single page's asides follow it anyway.
    const continues = typeof first === 'object' && 'place' in first && first.place.page === this.#lastPlace?.page;
    yield* continues && !first.place.recognised && !this.#lastPlace?.recognised ? this.#asides.slice(1) : this.#asides;
  }

  *#release(): Generator<Part> {
    const page = this.#window[this.#next];
    const others = this.#window.filter((other) => other !== page).map(({ edges }) => edges);
    if (this.#next < NEIGHBOURS) this.#next++;
    else this.#window.shift();

    const { number, notes, recognised, edges } = page;
    const { body, aside } = partPage(edges, others, this.#usualSize);
    const label = page.label ?? printedNumber(edges, others);
    const place: Place = { page: number, ...(label && label !== String(number) && { label }) };
    const isScan = recognised?.isWholePage;
    // A stamp on a scan is no part of the sentence that runs across it.
    const [main, rest] = isScan ? [recognised.text, body + aside + notes] : [body, aside + notes];
    this.#lastPlace = isScan ? { ...place, recognised: true } : place;
    yield { place: this.#lastPlace };
    if (main) yield main;
    if (rest) this.#asides.push({ place: { ...place, aside: true } }, rest);
    if (recognised && !isScan)
      this.#asides.push({ place: { ...place, aside: true, recognised: true } }, recognised.text);
  }
}
