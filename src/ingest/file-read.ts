import { type Algorithm, nameOf } from '../document/file.ts';
import { isBundled, readBundled } from './bundle.ts';
import type { ReadingJob } from './job.ts';
import { ONE_CHUNK_BYTES, readChunks, readWhole } from './read-file.ts';
import { type Content, TeedSource } from './teed-source.ts';

/** One reading of a file on disk. A small file starts to come at once, a large one when `source` is called. */
export class FileRead {
  readonly job: ReadingJob;
  bytesRead = 0;
  readonly #algorithms: readonly Algorithm[];
  readonly #onChunk: () => unknown;
  #source: Promise<TeedSource> | undefined;

  /** `onChunk` is awaited after each chunk of a large file, so it can hold the read up. */
  constructor(job: ReadingJob, algorithms: readonly Algorithm[], onChunk: () => unknown = () => {}) {
    this.job = job;
    this.#algorithms = algorithms;
    this.#onChunk = onChunk;
    if (job.size <= ONE_CHUNK_BYTES) this.source().catch(() => {});
  }

  /** Rejects with a `ReadError`. */
  source(): Promise<TeedSource> {
    return (this.#source ??= this.#open());
  }

  /** Starts again from the first byte. */
  reopen(): Promise<TeedSource> {
    return (this.#source = this.#open());
  }

  async #open(): Promise<TeedSource> {
    const { path, size, bytes: file } = this.job;
    const open = (bytes: Content['bytes'], reread?: Content['reread']): Promise<TeedSource> =>
      TeedSource.open({ name: nameOf(path), size, bytes, reread }, this.#algorithms);
    if (isBundled(file)) return open(this.#counted(await readBundled(file, size)));
    if (size <= ONE_CHUNK_BYTES) return open(this.#counted(await readWhole(file)));
    const reread: Content['reread'] = async (at, length) => this.#counted(await readWhole(file.slice(at, at + length)));
    return open(this.#chunks(file), reread);
  }

  #counted(bytes: Uint8Array): Uint8Array {
    this.bytesRead += bytes.length;
    return bytes;
  }

  async *#chunks(file: File): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(file)) {
      this.bytesRead += chunk.length;
      await this.#onChunk();
      yield chunk;
    }
  }
}
