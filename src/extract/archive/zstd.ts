// The store's zstd build unpacks only a whole frame, into a buffer sized beforehand, and allows 1 MiB where a frame names
// no size, as those written through a pipe do not. A user's file needs a decoder that streams, so there are two.
import { Decompress } from 'fzstd';
import type { ExtractContext, Part, Source } from '../types.ts';
import { extractCompressed } from './compressed.ts';
import { pump } from './inflate.ts';

/** Four bytes can give a block of 128 KiB, so one step gives at most 128 MiB. */
const STEP_BYTES = 4096;

export const unpackZstd = (packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> =>
  pump(packed, (emit) => new Decompress(emit), STEP_BYTES);

export const extractZstd = (source: Source, context: ExtractContext): AsyncGenerator<Part> =>
  extractCompressed(source, context, unpackZstd);
