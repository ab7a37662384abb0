// zip.js has the ciphers and Deflate64. It needs a sound directory, so it is shown each entry as a zip of its own:
// | local header | the entry's data, read in place | directory record | end record |
import {
  configure,
  type EntryGetDataOptions,
  type FileEntry,
  Reader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { concat, viewOf } from '../bytes.ts';
import type { RandomAccess } from '../types.ts';
import { LOCAL_HEADER_BYTES, type ZipEntry } from './zip-directory.ts';

/** Three bytes of Deflate64 can give 64 KiB, so one step gives at most 90 MB. */
const STEP_BYTES = { unpacking: 4096, decrypting: 1 << 18 };
const AES_METHOD = 99;
const IN_ZIP64 = 0xffffffff;
/** For a salvaged entry. zip.js complains of it only after the last byte. */
const UNKNOWN_SIZE = 2 ** 48;

// What has gathered of a chunk is lost at a fault.
configure({ useWebWorkers: false, chunkSize: 16_384 });

/** Little-endian numbers, each with its width in bytes. */
function fields(...values: Array<[bytes: 1 | 2 | 4 | 8, value: number]>): Uint8Array {
  const whole = new Uint8Array(8);
  return concat(
    values.map(([bytes, value]) => (viewOf(whole).setBigUint64(0, BigInt(value), true), whole.slice(0, bytes))),
  );
}

const signature = (first: number, second: number): Uint8Array => Uint8Array.of(0x50, 0x4b, first, second);

/** All that comes before and after the data. Sizes are always those of Zip64. */
function frameOf({ flags, method, dosTime, crc = 0, aes }: ZipEntry, packed: number, size: number): Uint8Array[] {
  const ofAes = aes ? fields([2, 0x9901], [2, 7], [2, 2], [2, 0x4541], [1, aes.strength], [2, method]) : undefined;
  const extra = concat([fields([2, 1], [2, 16], [8, size], [8, packed]), ofAes ?? new Uint8Array(0)]);
  const shared = concat([
    fields([2, 51], [2, flags & 0x49], [2, aes ? AES_METHOD : method], [2, dosTime], [2, 0x21], [4, crc]),
    fields([4, IN_ZIP64], [4, IN_ZIP64], [2, 1], [2, extra.length]),
  ]);
  const nameAndExtra = concat([Uint8Array.of(0x78), extra]);
  const record = concat([signature(1, 2), fields([2, 51]), shared, new Uint8Array(14), nameAndExtra]);
  const recordAt = LOCAL_HEADER_BYTES + nameAndExtra.length + packed;
  const counts = fields([8, 44], [2, 51], [2, 51], [8, 0], [8, 1], [8, 1], [8, record.length], [8, recordAt]);
  const locator = fields([4, 0], [8, recordAt + record.length], [4, 1]);
  const end = fields([4, 0], [2, 1], [2, 1], [4, record.length], [4, IN_ZIP64], [2, 0]);
  return [
    concat([signature(3, 4), shared, nameAndExtra]),
    concat([record, signature(6, 6), counts, signature(6, 7), locator, signature(5, 6), end]),
  ];
}

class LoneEntry extends Reader<void> {
  /** Until then the data reads as zeros, since it may itself hold what looks like an end record. */
  isListed = false;
  readonly #data: RandomAccess;
  readonly #frame: Uint8Array[];
  readonly #stepBytes: number;

  constructor(data: RandomAccess, frame: Uint8Array[], stepBytes: number) {
    super();
    this.#data = data;
    this.#frame = frame;
    this.#stepBytes = stepBytes;
    this.size = frame[0].length + data.size + frame[1].length;
  }

  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const [before, after] = this.#frame;
    const { size } = this.#data;
    const [from, to] = [offset - before.length, offset + length - before.length];
    const [start, end] = [Math.max(0, from), Math.min(size, to)];
    return concat([
      before.subarray(offset, offset + length),
      start < end && this.isListed
        ? await this.#data.read(start, end - start)
        : new Uint8Array(Math.max(0, end - start)),
      after.subarray(Math.max(0, from - size), Math.max(0, to - size)),
    ]);
  }

  override createReadable(options?: Parameters<Reader<void>['createReadable']>[0]): ReadableStream<Uint8Array> {
    return super.createReadable({ ...options, chunkSize: this.#stepBytes });
  }
}

async function listed(entry: ZipEntry, data: RandomAccess, size: number, stepBytes: number): Promise<FileEntry> {
  const lone = new LoneEntry(data, frameOf(entry, data.size, size), stepBytes);
  const [only] = await new ZipReader(lone).getEntries();
  lone.isListed = true;
  return only as FileEntry;
}

/** Only as fast as it is taken. What came before a fault is given first. */
async function* output(entry: FileEntry, options: EntryGetDataOptions): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const chunks = readable.getReader();
  const written = entry.getData(writable, options);
  // It leaves the stream open when it fails before its first byte.
  written.catch((error: unknown) => writable.abort(error)).catch(() => {});
  try {
    for (let next; !(next = await chunks.read()).done;) yield next.value;
    await written;
  } finally {
    await chunks.cancel().catch(() => {});
  }
}

export interface LockedData {
  /** Whether the password passes the quick check, as a wrong one may. */
  mayFit(password: Uint8Array): Promise<boolean>;
  /** Still packed. For AES, it throws at the end unless the password and the data are right. */
  decrypt(password: Uint8Array): AsyncGenerator<Uint8Array>;
  /** For Deflate64. */
  unpack(password: Uint8Array): AsyncGenerator<Uint8Array>;
}

export async function lockedData(entry: ZipEntry, data: RandomAccess): Promise<LockedData> {
  const lone = await listed(entry, data, entry.size ?? 0, STEP_BYTES.decrypting);
  const options = { passThrough: 'compressed', checkAuthenticationCode: true } as const;
  return {
    mayFit: (rawPassword) =>
      lone.getData(new WritableStream(), { ...options, rawPassword, checkPasswordOnly: true }).then(
        () => true,
        (error: unknown) => (error instanceof DOMException ? Promise.reject(error) : false),
      ),
    decrypt: (rawPassword) => output(lone, { ...options, rawPassword }),
    async *unpack(rawPassword) {
      yield* output(await listed(entry, data, entry.size ?? UNKNOWN_SIZE, STEP_BYTES.unpacking), { rawPassword });
    },
  };
}

/** Windows packs large files so. */
export async function* unpackDeflate64(entry: ZipEntry, data: RandomAccess): AsyncGenerator<Uint8Array> {
  const bare = { ...entry, flags: 0, aes: undefined };
  yield* output(await listed(bare, data, entry.size ?? UNKNOWN_SIZE, STEP_BYTES.unpacking), {});
}
