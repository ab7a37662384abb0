import { VALUE_GAP } from '../../index/index.ts';
import type { Context } from '../context.ts';
import type { Corpus, Section } from '../corpus.ts';
import type { Breaks, Lines, Occurrences, Shape, Text, Unit } from '../intervals/cursor.ts';
import { partsOf } from '../intervals/shapes.ts';
import { StoredBreaks } from '../intervals/stored-breaks.ts';
import { StoredText } from '../marks/stored-text.ts';
import type { Docs } from './docs.ts';
import type { OccurrenceReader, TermSource } from './term-source.ts';

const WORDS_AT_ONCE = 16;
const TEXTS_AT_ONCE = 64;

/** Outside the body, each value is one sentence. */
export const BETWEEN_VALUES: Breaks = { within: (start, end) => end - start > VALUE_GAP / 2 };

interface Wanted {
  field: string;
  /** By word. */
  sources: readonly TermSource[];
  shape: Shape;
}

/** One field of some documents of a section, as a cursor sees it: one document at a time. */
export class IndexedText implements Text {
  readonly words: Occurrences[] = [];
  length = 0;
  /** The stored text is needed too. */
  readonly isRead: boolean;
  readonly #docs: Docs;
  readonly #section: Section;
  readonly #corpus: Corpus;
  #readers: OccurrenceReader[] = [];
  #lengths: Uint32Array | undefined;
  #lines: readonly Lines[] | undefined;
  #opened: Array<StoredText | undefined> = [];
  #at = 0;
  readonly #breaks = new Map<Unit, StoredBreaks>();

  static async load(
    { field, sources, shape }: Wanted,
    section: Section,
    docs: Docs,
    context: Context,
  ): Promise<IndexedText> {
    const { corpus, pacer } = context;
    const parts = partsOf(shape);
    const isRead =
      field === corpus.layout.body && parts.some((part) => part.kind === 'near' && typeof part.reach === 'string');
    const text = new IndexedText(docs, section, corpus, isRead);
    text.#readers = await pacer.map(sources, WORDS_AT_ONCE, (source) => source.occurrences(section, docs));
    if (parts.some(({ kind }) => kind === 'edge'))
      text.#lengths = (await section.segment.field(field)?.norms())?.lengths;
    if (isRead) text.#lines = await corpus.layout.lines?.(section.segment);
    return text;
  }

  private constructor(docs: Docs, section: Section, corpus: Corpus, isRead: boolean) {
    this.#docs = docs;
    this.#section = section;
    this.#corpus = corpus;
    this.isRead = isRead;
  }

  /** Takes each index of the documents in turn. A promise only if there is something to wait for. */
  moveTo(at: number): Promise<void> | undefined {
    const doc = this.#docs[(this.#at = at)];
    for (let word = 0; word < this.#readers.length; word++) this.words[word] = this.#readers[word](doc);
    this.length = this.#lengths?.[doc] ?? 0;
    if (!this.isRead) return undefined;
    this.#breaks.clear();
    return at % TEXTS_AT_ONCE === 0 ? this.#openFrom(at) : undefined;
  }

  breaks(unit: Unit): Breaks {
    const stored = this.#opened[this.#at % TEXTS_AT_ONCE];
    if (!stored) return BETWEEN_VALUES;
    const breaks =
      this.#breaks.get(unit) ?? new StoredBreaks(stored, unit, this.#lines?.[this.#docs[this.#at]] ?? 'wrapped');
    this.#breaks.set(unit, breaks);
    return breaks;
  }

  /** Reads what a busy cursor may be waiting for. */
  async supply(): Promise<void> {
    for (const breaks of this.#breaks.values()) await breaks.load();
  }

  async #openFrom(at: number): Promise<void> {
    const { segment } = this.#section;
    const docs = [...this.#docs.subarray(at, at + TEXTS_AT_ONCE)];
    this.#opened = await Promise.all(docs.map((doc) => StoredText.open({ segment, doc }, this.#corpus.layout)));
    // Reads that start together share a transaction, and most texts lie in one chunk.
    await Promise.all(this.#opened.map(async (stored) => stored?.text.slice(0, 1)));
  }
}
