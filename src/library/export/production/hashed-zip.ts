import { Deflate } from 'fflate';
import { createSHA256 } from 'hash-wasm';
import { crc32, loadCrc32 } from '../../../extract/archive/crc32.ts';
import type { Chunks } from '../../reports/sha256.ts';
import { dataDescriptor, directoryEnd, directoryRecord, localHeader, type ZipEntry } from './zip-records.ts';

/** Small writes are gathered, since each crosses to the page. */
const WRITE_BYTES = 1 << 20;
const SUMS = 'SHA256SUMS';

/** A streamed zip that hashes each entry as it passes, and ends with a list that `sha256sum -c` takes. */
export class HashedZip {
  readonly #write: (bytes: Uint8Array) => Promise<void>;
  readonly #sums: string[] = [];
  readonly #entries: ZipEntry[] = [];
  #buffer = new Uint8Array(WRITE_BYTES);
  #filled = 0;
  #offset = 0;

  constructor(write: (bytes: Uint8Array) => Promise<void>) {
    this.#write = write;
  }

  /** Originals are mostly compressed already, and are stored as they are. */
  async addBytes(name: string, bytes: Uint8Array, sha256: string, modified?: number): Promise<void> {
    await loadCrc32();
    await this.#begin(name, bytes.length, { crc: crc32(bytes), streamed: false, modified });
    await this.#gather(bytes);
    this.#sums.push(`${sha256}  ${name}\n`);
  }

  /** Gives the hash. Without a `size` the entry is text, and is compressed. A chunk may be reused for the next. */
  async addChunks(
    name: string,
    chunks: Chunks,
    { size, modified }: { size?: number; modified?: number } = {},
  ): Promise<string> {
    await loadCrc32();
    const hasher = await createSHA256();
    const entry = await this.#begin(name, size, { crc: 0, streamed: true, modified });
    const start = this.#offset;
    const packed: Uint8Array[] = [];
    // Its default table of 2 MiB costs more than packing most texts does.
    const packer = entry.deflated ? new Deflate({ mem: 3 }, (bytes) => void packed.push(bytes)) : undefined;
    const pass = async (chunk: Uint8Array, isLast: boolean): Promise<void> => {
      packer?.push(chunk, isLast);
      for (const bytes of packer ? packed.splice(0) : [chunk]) await this.#gather(bytes);
    };
    entry.size = 0;
    for await (const chunk of chunks) {
      hasher.update(chunk);
      entry.crc = crc32(chunk, entry.crc);
      entry.size += chunk.length;
      await pass(chunk, false);
    }
    await pass(new Uint8Array(0), true);
    entry.packed = this.#offset - start;
    await this.#gather(dataDescriptor(entry));
    const sha256 = hasher.digest('hex');
    this.#sums.push(`${sha256}  ${name}\n`);
    return sha256;
  }

  async close(): Promise<void> {
    const sums = this.#sums.splice(0).sort((a, b) => (a.slice(66) < b.slice(66) ? -1 : 1));
    await this.addChunks(SUMS, [new TextEncoder().encode(sums.join(''))]);
    const start = this.#offset;
    for (const entry of this.#entries) await this.#gather(directoryRecord(entry));
    await this.#gather(directoryEnd(this.#entries.length, start, this.#offset));
    await this.#flush();
  }

  async #begin(
    name: string,
    size: number | undefined,
    { crc, streamed, modified = Date.now() }: { crc: number; streamed: boolean; modified?: number },
  ): Promise<ZipEntry> {
    const sizes = { size: size ?? 0, packed: size ?? 0, deflated: size === undefined };
    const entry = { name, modified, offset: this.#offset, streamed, crc, ...sizes };
    this.#entries.push(entry);
    await this.#gather(localHeader(entry));
    return entry;
  }

  async #gather(bytes: Uint8Array): Promise<void> {
    this.#offset += bytes.length;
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
