import { concat } from './bytes.ts';
import { unseal } from './codecs.ts';
import { DamagedIndexError } from './errors.ts';
import { BLOCK_BYTES, type FileInfo } from './file-writer.ts';
import { LoadCache } from './lru.ts';
import type { BlockKey, Store } from './store.ts';

interface Request {
  key: BlockKey;
  resolve(data: Uint8Array): void;
  reject(error: unknown): void;
}

/** Longer ranges are kept only as part of their blocks. */
const LONGEST_PIECE = BLOCK_BYTES / 4;
/** What an entry of a cache takes besides its bytes. */
const ENTRY_BYTES = 400;
/** A read ends with its last block. With several reads, the first blocks are decoded while the store finds the rest. */
const BLOCKS_A_READ = 16;

/** Reads ranges of files through a bounded cache. A block that fails its checksum is never served. */
export class BlockReader {
  readonly #store: Store;
  readonly #cache: LoadCache<Uint8Array>;
  /** Short ranges that had to be fetched. They are asked for again long after their blocks have made way for others. */
  readonly #pieces: LoadCache<Uint8Array> | undefined;
  #requests: Request[] = [];

  constructor(store: Store, cacheBytes: number, pieceBytes = 0) {
    this.#store = store;
    this.#cache = new LoadCache(cacheBytes);
    if (pieceBytes > 0) this.#pieces = new LoadCache(pieceBytes);
  }

  /** The result may be the cache's own memory: do not change it. */
  read(file: FileInfo, offset = 0, length = file.length - offset): Promise<Uint8Array> {
    if (!this.#pieces || length > LONGEST_PIECE || this.#cache.has(`${file.id}/${Math.floor(offset / BLOCK_BYTES)}`)) {
      return this.#range(file, offset, length);
    }
    return this.#pieces.get(`${file.id}/${offset}+${length}`, length + ENTRY_BYTES, async () =>
      (await this.#range(file, offset, length)).slice(),
    );
  }

  async #range(file: FileInfo, offset: number, length: number): Promise<Uint8Array> {
    if (length === 0) return new Uint8Array(0);
    if (!(offset + length <= file.length)) throw new DamagedIndexError(`a read goes past the end of ${file.id}`);
    const first = Math.floor(offset / BLOCK_BYTES);
    const last = Math.floor((offset + length - 1) / BLOCK_BYTES);
    const start = offset - first * BLOCK_BYTES;
    if (first === last) return (await this.#block(file, first)).subarray(start, start + length);
    const parts = await Promise.all(Array.from({ length: last - first + 1 }, (_, n) => this.#block(file, first + n)));
    parts[0] = parts[0].subarray(start);
    parts[last - first] = parts[last - first].subarray(0, offset + length - last * BLOCK_BYTES);
    return concat(parts);
  }

  /** Brings a whole file into the cache, a few blocks at a time, and awaits `pause` before each few. */
  async preload(file: FileInfo, pause?: () => unknown): Promise<void> {
    const count = Math.ceil(file.length / BLOCK_BYTES);
    for (let first = 0; first < count; first += 8) {
      await pause?.();
      await Promise.all(Array.from({ length: Math.min(8, count - first) }, (_, n) => this.#block(file, first + n)));
    }
  }

  /** Forgets the blocks of all other files. */
  retain(files: ReadonlySet<string>): void {
    for (const cache of [this.#cache, this.#pieces]) {
      cache?.retain((key) => files.has(key.slice(0, key.lastIndexOf('/'))));
    }
  }

  #block({ id, length }: FileInfo, block: number): Promise<Uint8Array> {
    const weight = Math.min(BLOCK_BYTES, length - block * BLOCK_BYTES);
    return this.#cache.get(`${id}/${block}`, weight, () => {
      // Requests made before the queue of microtasks moves on are read together.
      if (this.#requests.length === 0) queueMicrotask(() => this.#fetchAll());
      return new Promise((resolve, reject) => this.#requests.push({ key: [id, block], resolve, reject }));
    });
  }

  #fetchAll(): void {
    while (this.#requests.length > 0) void this.#fetch(this.#requests.splice(0, BLOCKS_A_READ));
  }

  async #fetch(requests: Request[]): Promise<void> {
    try {
      const blocks = await this.#store.readBlocks(requests.map(({ key }) => key));
      requests.forEach(({ key, resolve, reject }, n) => {
        const data = unseal(key, blocks[n]);
        if (data) return resolve(data);
        const fault = blocks[n] === undefined ? 'is missing' : 'fails its checksum';
        reject(new DamagedIndexError(`block ${key[1]} of ${key[0]} ${fault}`));
      });
    } catch (error) {
      for (const { reject } of requests) reject(error);
    }
  }
}
