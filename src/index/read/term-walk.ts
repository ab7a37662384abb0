import type { BlockReader } from '../../store/block-reader.ts';
import { FileWindow } from '../../store/file-window.ts';
import { DictionaryCursor } from '../codec/dictionary.ts';
import type { DictionaryIndex } from '../codec/head.ts';
import type { TermFiles } from '../codec/manifest.ts';
import { PostingsBuffer } from '../codec/postings.ts';

/**
 * Goes through every term of a field with its postings and positions, for a merge or a check:
 * `while (walk.next() || (await walk.nextBlock()))`. It holds one dictionary block's worth at a time.
 */
export class TermWalk extends DictionaryCursor {
  readonly positionBytes: FileWindow;
  readonly #termBytes: FileWindow;
  readonly #postingBytes: FileWindow;
  readonly #index: DictionaryIndex;
  readonly #postings = new PostingsBuffer();
  #block = -1;

  constructor(blocks: BlockReader, files: TermFiles, index: DictionaryIndex) {
    super();
    this.#index = index;
    this.#termBytes = new FileWindow(blocks, files.terms, 4);
    this.#postingBytes = new FileWindow(blocks, files.postings, 4);
    this.positionBytes = new FileWindow(blocks, files.positions, 8);
  }

  /** Moves to the first term of the next block, if there is one. */
  async nextBlock(): Promise<boolean> {
    const { firstTerms, termStarts, postingsStarts, positionsStarts } = this.#index;
    const block = ++this.#block;
    if (block >= firstTerms.length) return false;
    const cover = (window: FileWindow, starts: number[]): Promise<void> | undefined => {
      const length = starts[block + 1] - starts[block];
      return window.seek(starts[block], length) ? undefined : window.load(starts[block], length);
    };
    const terms = this.#termBytes;
    await Promise.all([
      cover(terms, termStarts),
      cover(this.#postingBytes, postingsStarts),
      cover(this.positionBytes, positionsStarts),
    ]);
    const end = terms.at + termStarts[block + 1] - termStarts[block];
    this.open(terms.bytes, terms.at, end, postingsStarts[block], positionsStarts[block]);
    return this.next();
  }

  /** The current term's, with position starts that index `positionBytes.bytes`. */
  postings(): PostingsBuffer {
    this.#postingBytes.seek(this.postingsStart, this.postingsLength);
    this.positionBytes.seek(this.positionsStart, this.positionsLength);
    return this.#postings.decode(this.#postingBytes, this.docFreq, this.positionBytes.at);
  }
}
