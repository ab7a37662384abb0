// Every query over words gives its matches in a text as intervals of positions, through one cursor. Phrases and
// proximity compose from it, for the index's positions and for a name that was analysed again.

/** The occurrences of a word in the text at hand, by ascending position. */
export interface Occurrences {
  readonly count: number;
  readonly positions: Int32Array;
  readonly lengths: Int32Array;
}

export type Unit = 'sentence' | 'paragraph';

/**
 * What a line end means. In `paragraphs` each line is one, as in what is read from a Word file or a web page. In
 * `wrapped` text, a blank line ends one. In `pages` nothing does, but a paragraph's last line is short.
 */
export type Lines = 'paragraphs' | 'wrapped' | 'pages';

/** Where the sentences or paragraphs of a text begin. */
export interface Breaks {
  /** Whether one begins after the position `start` and before `end`. Undefined until more of the text has been read. */
  within(start: number, end: number): boolean | undefined;
}

export interface Text {
  /** By the clause's word. */
  readonly words: readonly Occurrences[];
  /** In positions. */
  readonly length: number;
  breaks(unit: Unit): Breaks;
}

export const END = 0;
export const FOUND = 1;
/** It has worked for a while, or waits for `Breaks`. Give way, and call again. */
export const BUSY = 2;
export type Move = typeof END | typeof FOUND | typeof BUSY;

/** About how many small steps a cursor takes before it is BUSY. */
export const STEPS_AT_A_TIME = 50_000;

export type RunVisitor = (start: number, end: number) => void;

/** Intervals come in no promised order, and one may come twice. */
export interface IntervalCursor {
  /** These three are valid after FOUND. The interval runs from its first word up to the end of its last. */
  readonly start: number;
  readonly end: number;
  /** How many positions looser the match is than it could be. */
  readonly slack: number;
  /** Stands before the first interval of another text. */
  begin(text: Text): void;
  next(): Move;
  /** Visits the words that matched, without those between them. Only for a cursor that was made for marks. */
  eachRun(visit: RunVisitor): void;
}

/** One step of a phrase's graph. */
export interface Step {
  readonly from: number;
  readonly to: number;
  /** An index into the text's words, or -1 for any word at all. A repeated word has one index. */
  readonly word: number;
}

export interface Nearness {
  /** 1 is side by side. */
  readonly reach: number | Unit;
  /** The left one comes first. */
  readonly ordered: boolean;
  /** The left ones that have no right one so near. */
  readonly absent: boolean;
}

/**
 * What a cursor is made from. An `edge` stands just before the text's first word, or just after its last. A phrase does
 * not count where it overlaps the word `unless`.
 */
export type Shape =
  | { kind: 'word'; word: number }
  | { kind: 'phrase'; steps: readonly Step[]; slop: number; unless?: number }
  | { kind: 'edge'; side: 'first' | 'last' }
  | { kind: 'any'; members: readonly Shape[] }
  | ({ kind: 'near'; left: Shape; right: Shape } & Nearness);
