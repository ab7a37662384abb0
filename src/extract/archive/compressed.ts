import type { Chunks } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { ByteReader } from './byte-reader.ts';
import { BLOCK, isTarHeader } from './tar-header.ts';
import { tarMembers } from './tar.ts';

export type Unpacker = (packed: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** Throws once `unpacked` is past what `packed` bytes may give. */
export function checkUnpacked(unpacked: number, packed: number): void {
  if (unpacked > LIMITS.unpackedBytes) {
    throw new ExtractError('too-large', `It unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 30} GiB.`);
  }
  if (unpacked > LIMITS.unpackedFreely && unpacked > LIMITS.unpackedRatio * packed) {
    throw new ExtractError('too-large', `It unpacks to more than the limit of ${LIMITS.unpackedRatio} times its size.`);
  }
}

/** Ingest counts only what members hold, not what a tar has between them, so the limits are checked here too. */
export async function* unpackWithinLimits(input: Chunks, unpack: Unpacker): AsyncGenerator<Uint8Array> {
  let packed = 0;
  let unpacked = 0;
  let readFailure: unknown;
  async function* counted(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of input) {
        packed += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw (readFailure = error);
    }
  }
  try {
    for await (const chunk of unpack(counted())) {
      checkUnpacked((unpacked += chunk.length), packed);
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof ExtractError || cause === readFailure) throw cause;
    throw new ExtractError('damaged', 'Its packed data is corrupt or cut short. Look for another copy.', { cause });
  }
}

const innerName = (name: string): string =>
  name
    .replace(/\.(svg|em|wm)z$/i, (_, stem: string) => `.${stem.padEnd(3, 'f')}`)
    .replace(/(?<=.)[.-](gz|gzip|bz2?|xz|lzma|zstd?|z)$/i, '');

/** One compressed file as a member; or, if that is a tar, its files directly. */
export async function* extractCompressed(
  source: Source,
  context: ExtractContext,
  unpack: Unpacker,
  modified?: number,
): AsyncGenerator<Part> {
  const reader = new ByteReader(unpackWithinLimits(source.chunks(), unpack));
  try {
    // An error within the first block is met again below, after what came before it.
    const first = await reader.peek(BLOCK).catch(() => undefined);
    if (first && isTarHeader(first)) return yield* tarMembers(reader, context);
    if (!first) await reader.peek(1);
    yield { member: { name: innerName(source.name), modified, content: reader.until(Infinity) } };
    reader.throwIfFailed();
  } finally {
    await reader.close();
  }
}
