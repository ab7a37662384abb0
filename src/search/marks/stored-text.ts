// Postings know positions, and readers want offsets. Rather than store an offset for every token, the index keeps a
// checkpoint every few hundred, and the text is analysed again from there.
import { consumeBatchesSync } from '../../analysis/batch/read-batches.ts';
import { TermAttribute } from '../../analysis/index.ts';
import { cellFinder } from '../../document/cells.ts';
import { Places, type Area, type Place } from '../../document/places.ts';
import type { Checkpoints, LazyText } from '../../index/types.ts';
import { indexFrom } from '../match/docs.ts';
import type { FieldAnalysis } from '../query/words.ts';
import type { Layout } from '../corpus.ts';
import type { Spelling } from '../terms/term-set.ts';
import type { Address } from '../types.ts';

/** The text between two checkpoints. */
export interface Stretch {
  readonly text: string;
  /** Where `text` begins, and the position of its first token. */
  readonly offset: number;
  readonly position: number;
  /** By position from the first, where its token begins and ends in the whole text. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/** `term` is valid only during the call. */
export type TokenVisitor = (term: Spelling, start: number, end: number) => void;

/** Where a word ends may depend on so many characters after it. */
const LOOKAHEAD = 64;

export class StoredText {
  readonly text: LazyText;
  readonly #analysis: FieldAnalysis;
  readonly #checkpoints: Checkpoints;
  readonly #storedPlaces: LazyText | undefined;
  #places: Promise<Places> | undefined;

  /** Undefined for a file without text. */
  static async open({ segment, doc }: Address, layout: Layout): Promise<StoredText | undefined> {
    const stored = await segment.document(doc);
    const text = stored.text(layout.body);
    if (!text?.length) return undefined;
    return new StoredText(text, stored.checkpoints(layout.body), stored.text('places'), {
      ...layout.analysisOf(layout.body),
      version: segment.analyzer,
    });
  }

  private constructor(text: LazyText, checkpoints: Checkpoints, places: LazyText | undefined, analysis: FieldAnalysis) {
    this.#analysis = analysis;
    this.text = text;
    this.#checkpoints = checkpoints;
    this.#storedPlaces = places;
  }

  places(): Promise<Places> {
    return (this.#places ??= Places.read(this.#storedPlaces));
  }

  /** Gives the place of each offset in `area` up to `last`: among cells, the very cell. Offsets must not fall. */
  async placeFinder({ place, start }: Area, last: number): Promise<(offset: number) => Place> {
    if (place.column === undefined) return () => place;
    const find = cellFinder(await this.text.slice(start, last), place);
    return (offset) => find(offset - start);
  }

  /** The position of the last checkpoint that is not after `position`, and of the next. */
  positionsAround(position: number): [from: number, to: number] {
    const { positions } = this.#checkpoints;
    const next = indexFrom(positions, position + 1);
    return [positions[next - 1] ?? 0, positions[next] ?? Infinity];
  }

  /** The same for an offset. */
  positionsAroundOffset(offset: number): [from: number, to: number] {
    const { positions, offsets } = this.#checkpoints;
    const next = indexFrom(offsets, offset + 1);
    return [positions[next - 1] ?? 0, positions[next] ?? Infinity];
  }

  /** Analyses the least text that holds the positions from `from` up to `to`. `visit` gets each token's positions. */
  async analyse(from: number, to: number, visit?: TokenVisitor): Promise<Stretch> {
    const { positions, offsets } = this.#checkpoints;
    const first = indexFrom(positions, from + 1) - 1;
    const offset = offsets[first] ?? 0;
    const position = positions[first] ?? 0;
    const end = offsets[indexFrom(positions, to)] ?? this.text.length;
    const withLookahead = await this.text.slice(offset, Math.min(end + LOOKAHEAD, this.text.length));
    const text = withLookahead.slice(0, end - offset);

    const starts: number[] = [];
    const ends: number[] = [];
    const { analyzer, field, version } = this.#analysis;
    const stream = analyzer.tokenStream(withLookahead, { field, version });
    const term = new TermAttribute();
    const spelling = { units: term.buffer, length: 0, shared: 0, text: () => term.toString() };
    let at = -1;
    consumeBatchesSync(stream, (batch) => {
      for (let n = 0, { count } = batch; n < count; n++) {
        const start = batch.startOffsetOf(n);
        if (start >= text.length) continue;
        at += batch.incrementOf(n);
        const positionLength = batch.positionLengthOf(n);
        if (positionLength === 1) {
          starts[at] = offset + start;
          ends[at] = offset + batch.endOffsetOf(n);
        }
        if (!visit || position + at < from || position + at >= to) continue;
        batch.getTerm(n, term);
        spelling.units = term.buffer;
        spelling.length = term.length;
        visit(spelling, position + at, position + at + positionLength);
      }
    });
    // A word that a filter dropped has no offsets of its own.
    for (let n = 0; n < starts.length; n++) if (starts[n] === undefined) starts[n] = ends[n] = ends[n - 1] ?? offset;
    return { text, offset, position, starts, ends };
  }
}

/** The offsets of the positions from `start` up to `end`, as far as the stretch has them. */
export function offsetsOf({ position, starts, ends }: Stretch, start: number, end: number): [number, number] {
  const clamp = (at: number): number => Math.min(Math.max(at - position, 0), starts.length - 1);
  return [starts[clamp(start)] ?? 0, ends[clamp(end - 1)] ?? 0];
}
