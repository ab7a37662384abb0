/** Stretches of whole lines. */
export type BlockKind =
  | 'heading' // detail: its level from 1, and any number that it is given: "2 1.4"
  | 'item' // detail: its level from 1, and its bullet or number: "1 (a)"
  | 'quote'
  | 'preformatted'
  | 'table' // detail: "layout" for one that only arranges a page
  | 'row'
  | 'cell' // detail: the columns and rows that it takes, if more than one: "2 1"
  | 'widths' // empty, at the end of a row; detail: where each of its cells ends, in twips
  | 'aside' // detail: what it is, for people: "Footnote 3"
  | 'rule';

export type InlineKind =
  | 'strong'
  | 'emphasis'
  | 'underline'
  | 'struck'
  | 'code'
  | 'link'
  | 'raised'
  | 'lowered'
  | 'picture' // its description
  | 'reference' // empty; detail: the number of a note
  | 'escape' // detail: how the file writes it
  | 'wrap'; // a line end that is an escape in the file, and no line of it

/** `source` says that the text's lines are those of the file. From `cut` on, structure was not kept. */
export type SpanKind = BlockKind | InlineKind | 'source' | 'cut';

/** A range of a file's text, and what it is there. Spans nest, and one may be empty. */
export interface Span {
  kind: SpanKind;
  start: number;
  end: number;
  detail: string;
  /** How many spans lie around it. */
  depth: number;
}

/** Where a span starts, as `heading 2`, or ends, as `/heading`. An end also ends the spans that are open inside. */
export type Edge = [offset: number, tag: string];

const MOST_EDGES = 1_000_000;
const DEEPEST = 60;

/** The spans of one text. Stored as `[distance, tag, distance, tag, …]`, each distance from the edge before. */
export class Structure {
  readonly #stored: string;
  readonly #edges: Array<number | string> = [];
  #lastOffset = 0;

  /** `stored` is what `toString` gave. */
  constructor(stored = '') {
    this.#stored = stored;
  }

  /** The edges count from `base`. Offsets must not fall. */
  add(base: number, edges: readonly Edge[]): void {
    for (const [offset, tag] of edges) {
      const count = this.#edges.length / 2;
      if (count > MOST_EDGES) return;
      this.#edges.push(base + offset - this.#lastOffset, count === MOST_EDGES ? 'cut' : tag);
      this.#lastOffset = base + offset;
    }
  }

  /** In the order of their starts, each before those inside it. */
  spans(textLength: number): Span[] {
    const edges = this.#stored ? (JSON.parse(this.#stored) as Array<number | string>) : this.#edges;
    const spans: Span[] = [];
    const open: Span[] = [];
    let tooDeep = 0;
    for (let n = 0, offset = 0; n < edges.length; n += 2) {
      offset += edges[n] as number;
      if (offset > textLength) break;
      const tag = edges[n + 1] as string;
      if (tag === 'cut') for (const span of open.splice(0)) span.end = offset;
      if (!tag.startsWith('/')) {
        const [kind] = tag.split(' ', 1) as [SpanKind];
        const span = { kind, start: offset, end: textLength, detail: tag.slice(kind.length + 1), depth: open.length };
        if (open.length === DEEPEST) tooDeep++;
        else spans.push((open[open.length] = span));
      } else if (tooDeep) tooDeep--;
      else {
        const depth = open.findLastIndex(({ kind }) => kind === tag.slice(1));
        if (depth >= 0) for (const span of open.splice(depth)) span.end = offset;
      }
    }
    return spans;
  }

  toString(): string {
    return this.#stored || (this.#edges.length ? JSON.stringify(this.#edges) : '');
  }
}
