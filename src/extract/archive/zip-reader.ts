// zip.js does not list the entries: it refuses a zip that has lost its directory, as after a broken download, of which
// this reader salvages every member before the cut. zip-js.ts has it for the ciphers and Deflate64.
import { Inflate } from 'fflate';
import { concat, hasAt, viewOf, type Chunks } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { needsPassword } from '../locked/problems.ts';
import { ExtractError, type RandomAccess } from '../types.ts';
import { checkUnpacked } from './compressed.ts';
import { crc32, loadCrc32 } from './crc32.ts';
import { pump } from './inflate.ts';
import { legacyNameDecoder } from './names.ts';
import { LOCAL_HEADER, LOCAL_HEADER_BYTES, readDirectory, salvageEntries, type ZipEntry } from './zip-directory.ts';

export type { ZipEntry };

const READ_BYTES = 1 << 20;
export const DEFLATE64 = 9;

const keyOf = (name: string): string => name.replace(/^\.?\//, '').toLowerCase();

export class Zip {
  /** The files, without the folders, in the order of the directory. */
  readonly entries: readonly ZipEntry[];
  /** Why the archive is damaged, if its entries had to be salvaged. */
  readonly damage: string | undefined;
  readonly #access: RandomAccess;
  #byName: Map<string, ZipEntry> | undefined;
  #partBytes = 0;

  constructor(access: RandomAccess, entries: readonly ZipEntry[], damage?: string) {
    this.#access = access;
    this.entries = entries;
    this.damage = damage;
  }

  /** In any letter case, with or without a leading slash. */
  find(name: string): ZipEntry | undefined {
    this.#byName ??= new Map(this.entries.map((entry) => [keyOf(entry.name), entry]));
    return this.#byName.get(keyOf(name));
  }

  /** Unbounded, for a member, whose size ingest watches. */
  async *stream(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    if (entry.encrypted) throw needsPassword();
    const data = await this.dataOf(entry);
    if (entry.method !== DEFLATE64 || data.size === 0) return yield* unpacked(entry, chunksOf(data));
    yield* unpacked({ ...entry, method: 0 }, (await import('./zip-js.ts')).unpackDeflate64(entry, data));
  }

  /** For a part of a document. All parts together are held to the limits on unpacked size. */
  async *part(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    for await (const chunk of this.stream(entry)) {
      checkUnpacked((this.#partBytes += chunk.length), this.#access.size);
      yield chunk;
    }
  }

  async bytes(entry: ZipEntry): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.part(entry)) {
      if (Math.max((size += chunk.length), entry.size ?? 0) > LIMITS.bufferedBytes) {
        const limit = `${LIMITS.bufferedBytes / 2 ** 20} MiB`;
        throw new ExtractError('too-large', `Its part ${entry.name} is larger than the limit of ${limit}.`);
      }
      chunks.push(chunk);
    }
    return concat(chunks);
  }

  /** As it is stored: packed, and perhaps encrypted. */
  async dataOf(entry: ZipEntry): Promise<RandomAccess> {
    const header = await this.#access.read(Math.max(0, entry.offset), LOCAL_HEADER_BYTES);
    if (header.length < LOCAL_HEADER_BYTES || !hasAt(header, 0, LOCAL_HEADER)) throw brokenEntry(entry);
    const view = viewOf(header);
    const start = entry.offset + LOCAL_HEADER_BYTES + view.getUint16(26, true) + view.getUint16(28, true);
    const size = Math.max(0, Math.min(entry.packedSize, this.#access.size - start));
    return { size, read: (offset, length) => this.#access.read(start + offset, Math.min(length, size - offset)) };
  }
}

export async function* chunksOf(data: RandomAccess): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < data.size; at += READ_BYTES) yield await data.read(at, READ_BYTES);
}

/** An entry's content from its packed data in the clear. A bad checksum is thrown after the last chunk. */
export async function* unpacked(entry: ZipEntry, packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  await loadCrc32();
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of await unpack(entry, packed)) {
      size += chunk.length;
      crc = crc32(chunk, crc);
      yield chunk;
      if (size === entry.size && crc === (entry.crc ?? crc)) return;
    }
  } catch (cause) {
    throw cause instanceof ExtractError || cause instanceof DOMException ? cause : brokenEntry(entry, cause);
  }
  if (entry.crc !== undefined && crc !== entry.crc) throw brokenEntry(entry);
}

const brokenEntry = (entry: ZipEntry, cause?: unknown): ExtractError =>
  new ExtractError('damaged', `The packed data of ${entry.name} is corrupt or cut short. Look for another copy.`, {
    cause,
  });

async function unpack(entry: ZipEntry, packed: AsyncIterable<Uint8Array>): Promise<Chunks> {
  if (entry.method === 0 || entry.packedSize === 0) return packed;
  if (entry.method === 8) return pump(packed, (emit) => new Inflate(emit));
  return (await import('./zip-methods.ts')).unpackRareMethod(entry, packed);
}

async function readZip(access: RandomAccess): Promise<Zip> {
  const listed = await readDirectory(access);
  const entries = listed ?? (await salvageEntries(access));
  const legacyNames = entries.flatMap((entry) => entry.legacyName ?? []);
  const decoder = legacyNames.length ? await legacyNameDecoder(legacyNames) : undefined;
  for (const entry of entries)
    entry.name = (entry.legacyName ? decoder!.decode(entry.legacyName) : entry.name).replaceAll('\\', '/');
  const damage = listed
    ? undefined
    : 'Its list of files is missing or corrupt, as after a broken download. Look for another copy.';
  return new Zip(
    access,
    entries.filter((entry) => !entry.name.endsWith('/')),
    damage,
  );
}

const opened = new WeakMap<RandomAccess, Promise<Zip>>();

/** Detection and extraction share one reading of the directory. A broken archive opens too, with its `damage` set. */
export function openZip(access: RandomAccess): Promise<Zip> {
  const zip = opened.get(access) ?? readZip(access);
  opened.set(access, zip);
  return zip;
}
