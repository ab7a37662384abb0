import { settlesWithin } from './settles-within.ts';

const CHUNK_BYTES = 1 << 20;
/** How long a stream may take to give its first bytes. A slow disk gets four times as long with each try. */
const FIRST_PATIENCE_MS = 1000;

/** A file up to this size is fetched as one chunk, which saves round trips, and lets native code hash it. */
export const ONE_CHUNK_BYTES = 4 << 20;

interface Reader {
  read(): Promise<Uint8Array | undefined>;
  cancel(): Promise<void>;
}

/** The bytes of a file on disk could not be had. */
export class ReadError extends Error {
  constructor(cause: unknown) {
    super(reasonFor(cause), { cause });
    this.name = 'ReadError';
  }
}

function reasonFor(cause: unknown): string {
  const name = cause instanceof Error ? cause.name : '';
  if (name === 'NotFoundError') return 'It was moved or deleted while the folder was being read.';
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'The browser has no permission to read it.';
  return 'It changed while it was being read, or the system would not let it be read. The next scan tries again.';
}

export async function readWhole(file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new ReadError(cause);
  }
}

/** Reads only when asked for the next chunk, and into the same buffer, so memory does not wait for the collector. */
export async function* readChunks(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = await startReading(file);
  let length = 0;
  try {
    for (let chunk = await reader.first; chunk; chunk = await reader.read()) {
      length += chunk.length;
      yield chunk;
    }
  } catch (cause) {
    throw new ReadError(cause);
  } finally {
    reader.cancel().catch(() => {});
  }
  if (length !== file.size) throw new ReadError(undefined);
}

/** In a busy Chromium, about one file's stream in 170 never gives a byte. Another stream of the same file does. */
async function startReading(file: Blob): Promise<Reader & { first: Promise<Uint8Array | undefined> }> {
  for (let patience = FIRST_PATIENCE_MS; ; patience *= 4) {
    const reader = readerOf(file.stream());
    const first = reader.read();
    // A failure is met again when the first chunk is awaited.
    if (await settlesWithin(first, patience).catch(() => true)) return { ...reader, first };
    reader.cancel().catch(() => {});
  }
}

function readerOf(stream: ReadableStream<Uint8Array>): Reader {
  try {
    const reader = stream.getReader({ mode: 'byob' });
    let buffer = new ArrayBuffer(CHUNK_BYTES);
    const read = async (): Promise<Uint8Array | undefined> => {
      const { value, done } = await reader.read(new Uint8Array(buffer));
      if (done) return undefined;
      buffer = value.buffer;
      return value;
    };
    return { read, cancel: () => reader.cancel() };
  } catch {
    // Safari's streams of files take no buffer of ours.
    const reader = stream.getReader();
    return { read: async () => (await reader.read()).value, cancel: () => reader.cancel() };
  }
}
