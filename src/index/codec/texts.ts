// Lazy values, one after another, compressed in chunks so that a snippet costs one chunk.
//
//   file: | chunk | chunk | … | table: each chunk's characters and bytes |
import { asciiBytesOf } from '../../analysis/core/ascii-bytes.ts';
import type { BlockReader } from '../../store/block-reader.ts';
import { compress, decodeText, decompress, packJson, unpackJson } from '../../store/codecs.ts';
import { FileWriter } from '../../store/file-writer.ts';
import type { LoadCache } from '../../store/lru.ts';
import { newId, type Store } from '../../store/store.ts';
import { floorIndex, runningSums } from './head.ts';
import type { TextFileInfo } from './manifest.ts';

const CHUNK_BYTES = 64 * 1024;
const CHUNKS_AT_ONCE = 64;
const encoder = new TextEncoder();

/** Both begin with a 0. */
type Table = [chars: number[], bytes: number[]];

const endsInHalfAPair = (text: string, end: number): boolean => (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;

export class TextWriter {
  readonly #file: FileWriter;
  readonly #chunk = new Uint8Array(CHUNK_BYTES);
  readonly #table: Table = [[0], [0]];
  #chunkBytes = 0;
  #chunkChars = 0;
  #halfPair = '';
  /** Characters so far. */
  length = 0;

  constructor(store: Store, id = newId()) {
    this.#file = new FileWriter(store, `${id}.text`);
  }

  /** A piece may end anywhere, even inside a surrogate pair. */
  append(piece: string): void {
    this.length += piece.length;
    const text = this.#halfPair + piece;
    this.#halfPair = endsInHalfAPair(text, text.length) ? text.slice(-1) : '';
    this.#encode(this.#halfPair ? text.slice(0, -1) : text);
  }

  endValue(): void {
    this.#encode(this.#halfPair);
    this.#halfPair = '';
  }

  get full(): boolean {
    return this.#file.full;
  }

  drain(): Promise<void> {
    return this.#file.drain();
  }

  async close(): Promise<TextFileInfo> {
    if (this.#chunkChars) this.#endChunk();
    const [table] = this.#file.append(packJson(this.#table));
    return { ...(await this.#file.close()), table, chars: this.length };
  }

  #encode(text: string): void {
    const known = asciiBytesOf(text);
    if (known) return this.#copy(known);
    for (let at = 0; at < text.length;) {
      // No more than could fit, since the encoder copies all that it is given.
      let end = Math.min(text.length, at + CHUNK_BYTES - this.#chunkBytes);
      if (end < text.length && endsInHalfAPair(text, end)) end++;
      const { read, written } = encoder.encodeInto(text.slice(at, end), this.#chunk.subarray(this.#chunkBytes));
      this.#chunkChars += read;
      this.#chunkBytes += written;
      at += read;
      if (at < text.length) this.#endChunk();
    }
  }

  #copy(ascii: Uint8Array): void {
    for (let at = 0; at < ascii.length;) {
      const part = ascii.subarray(at, at + CHUNK_BYTES - this.#chunkBytes);
      this.#chunk.set(part, this.#chunkBytes);
      this.#chunkChars += part.length;
      this.#chunkBytes += part.length;
      if ((at += part.length) < ascii.length) this.#endChunk();
    }
  }

  #endChunk(): void {
    const [, bytes] = this.#file.append(compress(this.#chunk.subarray(0, this.#chunkBytes)));
    this.#table[0].push(this.#chunkChars);
    this.#table[1].push(bytes);
    this.#chunkBytes = this.#chunkChars = 0;
  }
}

/** A chunk of ASCII stays as bytes, of which a snippet decodes just its own. */
export type TextChunk = string | Uint8Array;

function unpackChunk(packed: Uint8Array, chars: number): TextChunk {
  const bytes = decompress(packed);
  return bytes.length === chars ? bytes : decodeText(bytes);
}

export class TextReader {
  readonly #blocks: BlockReader;
  readonly #chunks: LoadCache<TextChunk>;
  readonly #file: TextFileInfo;
  #starts: Table | undefined;

  constructor(blocks: BlockReader, chunks: LoadCache<TextChunk>, file: TextFileInfo) {
    this.#blocks = blocks;
    this.#chunks = chunks;
    this.#file = file;
  }

  async slice(start: number, end: number): Promise<string> {
    let text = '';
    for await (const piece of this.pieces(start, end)) text += piece;
    return text;
  }

  async *pieces(start: number, end: number): AsyncGenerator<string> {
    if (start >= end) return;
    const file = this.#file;
    this.#starts ??= unpackJson<Table>(await this.#blocks.read(file, file.table)).map(runningSums) as Table;
    const [chars, bytes] = this.#starts;
    const load = (n: number): Promise<TextChunk> =>
      this.#chunks.get(`${file.id}/${n}`, chars[n + 1] - chars[n], async () =>
        unpackChunk(await this.#blocks.read(file, bytes[n], bytes[n + 1] - bytes[n]), chars[n + 1] - chars[n]),
      );
    const last = floorIndex(chars, end - 1);
    for (let n = floorIndex(chars, start); n <= last;) {
      const count = Math.min(CHUNKS_AT_ONCE, last - n + 1);
      for (const chunk of await Promise.all(Array.from({ length: count }, (_, ahead) => load(n + ahead)))) {
        const [from, to] = [Math.max(start - chars[n], 0), end - chars[n]];
        yield typeof chunk === 'string' ? chunk.slice(from, to) : decodeText(chunk.subarray(from, to));
        n++;
      }
    }
  }
}
