import { ZipWriter } from '@zip.js/zip.js/lib/zip-core-writer.js';
import { createSHA256 } from 'hash-wasm';

/** Small writes are gathered, since each crosses to the page. */
const WRITE_BYTES = 1 << 20;
const SUMS = 'SHA256SUMS';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export async function sha256Of(chunks: Chunks): Promise<string> {
  const hasher = await createSHA256();
  for await (const chunk of chunks) hasher.update(chunk);
  return hasher.digest('hex');
}

/** A streamed zip that hashes each entry as it passes, and ends with a list that `sha256sum -c` takes. */
export class HashedZip {
  readonly #zip: ZipWriter<unknown>;
  readonly #write: (bytes: Uint8Array) => Promise<void>;
  readonly #sums: string[] = [];
  #buffer = new Uint8Array(WRITE_BYTES);
  #filled = 0;

  constructor(write: (bytes: Uint8Array) => Promise<void>) {
    this.#write = write;
    const sink = new WritableStream<Uint8Array>({ write: (bytes) => this.#gather(bytes) });
    this.#zip = new ZipWriter(sink, { useWebWorkers: false, extendedTimestamp: false });
  }

  /** Originals are mostly compressed already, and are stored as they are. */
  async addBytes(name: string, bytes: Uint8Array, sha256: string, modified?: number): Promise<void> {
    const readable = new ReadableStream<Uint8Array>({
      start(controller) {
        controller.enqueue(bytes);
        controller.close();
      },
    });
    await this.#zip.add(name, { readable, size: bytes.length } as { readable: ReadableStream }, {
      level: 0,
      lastModDate: dateOf(modified),
    });
    this.#sums.push(`${sha256}  ${name}\n`);
  }

  /** Gives the hash. Without a `size` the entry is text, and is compressed. A chunk may be reused for the next. */
  async addChunks(
    name: string,
    chunks: Chunks,
    { size, modified }: { size?: number; modified?: number } = {},
  ): Promise<string> {
    const hasher = await createSHA256();
    const iterator = (async function* () {
      yield* chunks;
    })();
    const readable = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) return controller.close();
        hasher.update(value);
        controller.enqueue(value.slice());
      },
      cancel: async () => void (await iterator.return()),
    });
    const options = size === undefined ? { zip64: false } : { level: 0 };
    await this.#zip.add(name, { readable, size } as { readable: ReadableStream }, {
      ...options,
      lastModDate: dateOf(modified),
    });
    const sha256 = hasher.digest('hex');
    this.#sums.push(`${sha256}  ${name}\n`);
    return sha256;
  }

  async close(): Promise<void> {
    const sums = this.#sums.splice(0).sort((a, b) => (a.slice(66) < b.slice(66) ? -1 : 1));
    await this.addChunks(SUMS, [new TextEncoder().encode(sums.join(''))]);
    await this.#zip.close();
    await this.#flush();
  }

  async #gather(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) {
      const piece = bytes.subarray(at, at + WRITE_BYTES - this.#filled);
      this.#buffer.set(piece, this.#filled);
      at += piece.length;
      if ((this.#filled += piece.length) === WRITE_BYTES) await this.#flush();
    }
  }

  async #flush(): Promise<void> {
    const bytes = this.#buffer.subarray(0, this.#filled);
    this.#buffer = new Uint8Array(WRITE_BYTES);
    this.#filled = 0;
    await this.#write(bytes);
  }
}

/** A zip has no dates before 1980. */
const dateOf = (time = Date.now()): Date => new Date(Math.max(time || 0, new Date(1980, 0, 1).getTime()));
