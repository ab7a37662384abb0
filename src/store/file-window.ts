import type { BlockReader } from './block-reader.ts';
import { ByteReader } from './bytes.ts';
import { BLOCK_BYTES, type FileInfo } from './file-writer.ts';

/** For going through a file front to back with few awaits: `if (!window.seek(a, n)) await window.load(a, n)`. */
export class FileWindow extends ByteReader {
  readonly #blocks: BlockReader;
  readonly #file: FileInfo;
  readonly #readAhead: number;
  #start = 0;

  constructor(blocks: BlockReader, file: FileInfo, blocksAhead: number) {
    super();
    this.#blocks = blocks;
    this.#file = file;
    this.#readAhead = blocksAhead * BLOCK_BYTES;
  }

  /** Moves to `offset` if so many bytes from there are at hand. */
  seek(offset: number, length: number): boolean {
    if (offset < this.#start || offset + length > this.#start + this.bytes.length) return false;
    // One float stored here would make the field a float in every reader.
    this.at = (offset - this.#start) | 0;
    return true;
  }

  async load(offset: number, length: number): Promise<void> {
    const blockEnd = Math.ceil((offset + length + this.#readAhead) / BLOCK_BYTES) * BLOCK_BYTES;
    const end = Math.max(offset + length, Math.min(this.#file.length, blockEnd));
    this.bytes = await this.#blocks.read(this.#file, offset, end - offset);
    this.#start = offset;
    this.at = 0;
  }
}
