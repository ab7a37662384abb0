import type { BlockReader } from './block-reader.ts';
import { BLOCK_BYTES, type FileInfo } from './file-writer.ts';

/** Gathers ascending ranges of a file into few reads. A span grows only within one block, which spares it a copy. */
export class JoinedReads {
  readonly starts: number[] = [];
  readonly #ends: number[] = [];
  #blockEnd = -1;

  /** Gives the number of the span that holds the range. */
  add(start: number, end: number): number {
    if (end > this.#blockEnd) {
      this.starts.push(start);
      this.#blockEnd = (Math.floor(start / BLOCK_BYTES) + 1) * BLOCK_BYTES;
    }
    const span = this.starts.length - 1;
    this.#ends[span] = end;
    return span;
  }

  read(blocks: BlockReader, file: FileInfo): Promise<Uint8Array[]> {
    return Promise.all(this.starts.map((start, span) => blocks.read(file, start, this.#ends[span] - start)));
  }
}
