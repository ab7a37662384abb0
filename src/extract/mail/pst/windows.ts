import { concat } from '../../bytes.ts';
import type { RandomAccess } from '../../types.ts';

const WINDOW_BYTES = 1 << 16;
const MOST_WINDOWS = 512;

/** Serves many small reads from few larger ones, of which it holds the last 32 MiB. */
export function windowed(file: RandomAccess): RandomAccess {
  const held = new Map<number, Uint8Array>();
  return {
    size: file.size,
    async read(offset, length) {
      const pieces: Uint8Array[] = [];
      for (let at = offset, end = Math.min(offset + length, file.size); at < end;) {
        const start = at - (at % WINDOW_BYTES);
        const window = held.get(start) ?? (await file.read(start, WINDOW_BYTES));
        held.delete(start);
        held.set(start, window);
        if (held.size > MOST_WINDOWS) held.delete(held.keys().next().value!);
        pieces.push(window.subarray(at - start, end - start));
        at = start + WINDOW_BYTES;
      }
      return concat(pieces);
    },
  };
}
