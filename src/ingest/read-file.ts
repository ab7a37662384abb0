const CHUNK_BYTES = 1 << 20;

/** A file up to this size is fetched as one chunk, which saves round trips, and lets native code hash it. */
export const ONE_CHUNK_BYTES = 4 << 20;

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

/**
 * One slice is on its way while the one before is in use, and each is valid until the next is asked for.
 * `Blob.stream()` will not do: in a busy Chromium, the first read of about one large file in 170 never ends.
 */
export async function* readChunks(file: Blob): AsyncGenerator<Uint8Array> {
  const sliceAt = (start: number): Promise<Uint8Array> | undefined => {
    if (start >= file.size) return undefined;
    const coming = readWhole(file.slice(start, start + CHUNK_BYTES));
    // Its failure comes out when its turn does, if that ever comes.
    coming.catch(() => {});
    return coming;
  };
  for (let start = 0, coming = sliceAt(0); coming;) {
    const chunk = await coming;
    if (chunk.length !== Math.min(CHUNK_BYTES, file.size - start)) throw new ReadError(undefined);
    coming = sliceAt((start += chunk.length));
    yield chunk;
    free(chunk);
  }
}

/** The garbage collector would let hundreds of megabytes pile up first. */
function free({ buffer }: Uint8Array): void {
  (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}
