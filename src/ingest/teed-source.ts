import type { Algorithm, Hashes } from '../document/file.ts';
import { LIMITS } from '../extract/limits.ts';
import { ExtractError, HEAD_BYTES, type RandomAccess, type Source } from '../extract/types.ts';
import { concat } from '../store/bytes.ts';
import { Hashers, hashWhole } from './hashers.ts';

const PIECE_BYTES = 1 << 20;

export interface Content {
  name: string;
  size: number | undefined;
  bytes: Uint8Array | AsyncIterable<Uint8Array>;
  /** Reads a part again. Only a file on disk can. */
  reread?: RandomAccess['read'];
}

/**
 * The tee of bytes. Each chunk goes to the hashers and then to the extractor, and the next is read only when that
 * asks for it, so the two branches are never more than a chunk apart. `finish` reads on for the hashers alone.
 */
export class TeedSource implements Source {
  readonly name: string;
  readonly size: number | undefined;
  head: Uint8Array = new Uint8Array(0);
  /** Bytes that have come so far. */
  length = 0;
  /** Why the bytes stopped coming, whatever the extractor made of it. */
  failure: Error | undefined;

  readonly #reread: Content['reread'];
  #hashers: Hashers | undefined;
  #rest: AsyncIterator<Uint8Array> | undefined;
  #whole: Uint8Array | undefined;
  #hashes: Promise<Hashes> | undefined;
  #streamed = false;
  #access: RandomAccess | undefined;

  /** Reads the head. It does not throw for the content's faults, which come out of the other calls. */
  static async open(content: Content, algorithms: readonly Algorithm[]): Promise<TeedSource> {
    const source = new TeedSource(content);
    if (content.bytes instanceof Uint8Array) {
      source.#whole = content.bytes;
      source.head = content.bytes.subarray(0, HEAD_BYTES);
      source.length = content.bytes.length;
      source.#hashes = hashWhole(content.bytes, algorithms);
    } else {
      source.#hashers = await Hashers.start(algorithms);
      source.#rest = content.bytes[Symbol.asyncIterator]();
      await source.#readHead();
    }
    return source;
  }

  private constructor({ name, size, reread }: Content) {
    this.name = name;
    this.size = size;
    this.#reread = reread;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const whole = this.#whole;
    if (whole) {
      for (let at = 0; at < whole.length; at += PIECE_BYTES) yield whole.subarray(at, at + PIECE_BYTES);
      return;
    }
    if (this.#streamed) throw new Error(`The bytes of ${this.name} were asked for twice.`);
    this.#streamed = true;
    for (let chunk: Uint8Array | undefined = this.head; chunk; chunk = await this.#next()) yield chunk;
  }

  async bytes(): Promise<Uint8Array> {
    if (this.#whole) return this.#whole;
    refuseToBuffer(this.size ?? 0);
    // A member's size is only what its container claims, so there may be more, or less.
    const expected = new Uint8Array(this.size ?? 0);
    const more: Uint8Array[] = [];
    let filled = 0;
    for await (const chunk of this.chunks()) {
      refuseToBuffer(this.length);
      if (more.length || filled + chunk.length > expected.length) {
        more.push(chunk.slice());
      } else {
        expected.set(chunk, filled);
        filled += chunk.length;
      }
    }
    return (this.#whole = more.length ? concat([expected.subarray(0, filled), ...more]) : expected.subarray(0, filled));
  }

  /** Reads it whole if its size is known, and no more than this. False if not, or if it breaks off. */
  async hold(mostBytes: number): Promise<boolean> {
    if (this.#whole) return true;
    if (this.size === undefined || this.size > mostBytes || this.#streamed) return false;
    // What has come stays in the head, so that the source reads as if it had not been asked.
    await this.#readHead(this.size + 1);
    return this.#whole !== undefined;
  }

  async random(): Promise<RandomAccess> {
    if (this.#access) return this.#access;
    const { size = 0 } = this;
    if (this.#reread && size > LIMITS.bufferedBytes) return (this.#access = { size, read: this.#reread });
    const bytes = await this.bytes();
    const read = async (offset: number, length: number): Promise<Uint8Array> => bytes.subarray(offset, offset + length);
    return (this.#access = { size: bytes.length, read });
  }

  /** The hashes of all the bytes, however far the extractor got. Rejects if they could not all be had. */
  finish(): Promise<Hashes> {
    return (this.#hashes ??= this.#drain());
  }

  /** Lets go of the stream and the hashers, if `finish` has not. */
  async close(): Promise<void> {
    this.#hashers?.digest();
    await this.#rest?.return?.().catch(() => {});
  }

  async #drain(): Promise<Hashes> {
    while (await this.#next());
    return (this.#hashers as Hashers).digest();
  }

  async #readHead(bytes = HEAD_BYTES): Promise<void> {
    const parts: Uint8Array[] = this.head.length ? [this.head] : [];
    try {
      for (let chunk: Uint8Array | undefined; this.length < bytes && (chunk = await this.#next());) {
        parts.push(chunk.slice());
      }
    } catch {
      // It is kept in `failure`, and thrown again after the head.
    }
    this.head = parts.length === 1 ? parts[0] : concat(parts);
    if (!this.#rest) this.#whole = this.head;
  }

  async #next(): Promise<Uint8Array | undefined> {
    if (this.failure) throw this.failure;
    let next: IteratorResult<Uint8Array> | undefined;
    try {
      next = await this.#rest?.next();
    } catch (error) {
      throw (this.failure = error instanceof Error ? error : new Error(String(error)));
    }
    if (!next || next.done) return (this.#rest = undefined);
    this.#hashers?.update(next.value);
    this.length += next.value.length;
    return next.value;
  }
}

function refuseToBuffer(size: number): void {
  if (size <= LIMITS.bufferedBytes) return;
  const limit = `${LIMITS.bufferedBytes >> 20} MiB`;
  throw new ExtractError(
    'too-large',
    `Its format has to be read as a whole, and it is over the limit of ${limit} for that.`,
  );
}
