import { MAX_TERM_LENGTH } from '../../analysis/batch/layout.ts';
import { FileWriter } from '../../store/file-writer.ts';
import type { Store } from '../../store/store.ts';
import { DICTIONARY_BLOCK_BYTES, textOf, writeTerm, writeTermStats } from '../codec/dictionary.ts';
import { type DictionaryIndex, differences } from '../codec/head.ts';
import type { TermFiles } from '../codec/manifest.ts';
import { writePosting } from '../codec/postings.ts';

const emptyIndex = (): DictionaryIndex => ({ firstTerms: [], termStarts: [], postingsStarts: [], positionsStarts: [] });

/** Writes dictionary, postings and positions: each term's documents, then the term; each field's terms, then the field. */
export class TermsSerializer {
  readonly #terms: FileWriter;
  readonly #postings: FileWriter;
  readonly #positions: FileWriter;
  readonly #previous = new Uint16Array(MAX_TERM_LENGTH);
  #previousLength = 0;
  #index = emptyIndex();
  #blockEnd = 0;
  #lastDoc = 0;
  #docFreq = 0;
  #postingsStart = 0;
  #positionsStart = 0;

  constructor(store: Store, segment: string) {
    this.#terms = new FileWriter(store, `${segment}.terms`);
    this.#postings = new FileWriter(store, `${segment}.postings`);
    this.#positions = new FileWriter(store, `${segment}.positions`);
  }

  /** `bytes` holds the document's encoded positions from `start` to `end`. */
  addDoc(doc: number, freq: number, bytes: Uint8Array, start: number, end: number): void {
    writePosting(this.#postings.buffer, doc - this.#lastDoc, freq, end - start);
    this.#positions.buffer.append(bytes, start, end);
    this.#lastDoc = doc;
    this.#docFreq++;
  }

  /** Comes after its documents. A term that got none is left out. */
  endTerm(units: Uint16Array, start: number, length: number): void {
    if (this.#docFreq === 0) return;
    const postingsBytes = this.#postings.offset - this.#postingsStart;
    this.addTerm(units, start, length, this.#docFreq, postingsBytes, this.#positions.offset - this.#positionsStart);
    this.#lastDoc = this.#docFreq = 0;
  }

  /** The finished postings and positions of several terms, for each of which `addTerm` follows. */
  addEncoded(postings: Uint8Array, positions: Uint8Array): void {
    this.#postings.buffer.append(postings);
    this.#positions.buffer.append(positions);
  }

  addTerm(
    units: Uint16Array,
    start: number,
    length: number,
    docFreq: number,
    postingsBytes: number,
    positionBytes: number,
  ): void {
    const previous = this.#previous;
    let shared = 0;
    if (this.#terms.offset >= this.#blockEnd) {
      this.#index.firstTerms.push(textOf(units, start, length));
      this.#markBlock();
      this.#blockEnd = this.#terms.offset + DICTIONARY_BLOCK_BYTES;
    } else {
      const common = Math.min(length, this.#previousLength);
      while (shared < common && previous[shared] === units[start + shared]) shared++;
    }
    for (let n = shared; n < length; n++) previous[n] = units[start + n];
    this.#previousLength = length;

    const out = this.#terms.buffer;
    writeTerm(out, units, start, length, shared);
    writeTermStats(out, docFreq, postingsBytes, positionBytes);
    this.#postingsStart += postingsBytes;
    this.#positionsStart += positionBytes;
  }

  endField(): DictionaryIndex {
    this.#markBlock();
    const { firstTerms, termStarts, postingsStarts, positionsStarts } = this.#index;
    this.#index = emptyIndex();
    this.#blockEnd = 0;
    return {
      firstTerms,
      termStarts: differences(termStarts),
      postingsStarts: differences(postingsStarts),
      positionsStarts: differences(positionsStarts),
    };
  }

  get full(): boolean {
    return this.#positions.full || this.#postings.full || this.#terms.full;
  }

  async drain(): Promise<void> {
    for (const file of [this.#terms, this.#postings, this.#positions]) if (file.full) await file.drain();
  }

  async close(): Promise<TermFiles> {
    const files = [this.#terms, this.#postings, this.#positions];
    const [terms, postings, positions] = await Promise.all(files.map((file) => file.close()));
    return { terms, postings, positions };
  }

  #markBlock(): void {
    this.#index.termStarts.push(this.#terms.offset);
    this.#index.postingsStarts.push(this.#postingsStart);
    this.#index.positionsStarts.push(this.#positionsStart);
  }
}
