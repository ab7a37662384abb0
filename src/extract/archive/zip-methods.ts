import { viewOf } from '../bytes.ts';
import { ExtractError } from '../types.ts';
import { unpackBzip2 } from './bzip2.ts';
import type { Unpacker } from './compressed.ts';
import { HeldArchive } from './libarchive.ts';
import { unpackXz } from './xz.ts';
import { LOCAL_HEADER_BYTES, type ZipEntry } from './zip-directory.ts';
import { unpackZstd } from './zstd.ts';

const UNPACKERS: Readonly<Record<number, Unpacker>> = {
  12: unpackBzip2,
  93: unpackZstd,
  95: unpackXz,
};
/** LZMA and PPMd. */
const KNOWN_TO_LIBARCHIVE = [14, 98];

/** Methods other than Deflate and Deflate64. For those that only libarchive knows, it is handed a zip of this one entry. */
export async function* unpackRareMethod(
  entry: ZipEntry,
  packed: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  if (entry.method in UNPACKERS) return yield* UNPACKERS[entry.method](packed);
  if (!KNOWN_TO_LIBARCHIVE.includes(entry.method)) {
    throw new ExtractError(
      'unreadable',
      `It is packed with method ${entry.method}, which cannot be read. Unpack it into the folder.`,
    );
  }
  const header = new Uint8Array(LOCAL_HEADER_BYTES + 1);
  const fields = viewOf(header);
  header.set([0x50, 0x4b, 3, 4, 63, 0, entry.flags & 2, 0, entry.method]);
  fields.setUint32(14, entry.crc ?? 0, true);
  fields.setUint32(18, entry.packedSize, true);
  fields.setUint32(22, entry.size ?? 0, true);
  fields.setUint16(26, 1, true);
  header[LOCAL_HEADER_BYTES] = 0x78;
  async function* lone(): AsyncGenerator<Uint8Array> {
    yield header;
    yield* packed;
  }
  const archive = await HeldArchive.open(lone(), header.length + entry.packedSize);
  try {
    archive.next();
    yield* archive.content();
  } finally {
    archive.close();
  }
}
