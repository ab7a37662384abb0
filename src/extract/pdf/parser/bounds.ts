// What one page may cost. A few kilobytes can unpack to gigabytes.
import type { Stream } from './internals.ts';

/** A page's content and forms together, unpacked. */
export const MOST_PAGE_BYTES = 128 << 20;
/** Of anything that is kept while a page is read: runs, pictures, saved states, one operator's operands. */
export const MOST_ITEMS = 2 << 20;

export class PageTooLarge extends Error {}

/** Stops each of a stream's filters before it takes more than `room` bytes. */
export function confine(stream: Stream | undefined, room: number): void {
  for (; stream; stream = stream.stream) {
    const grow = (Object.getPrototypeOf(stream) as Stream).ensureBuffer;
    if (!grow) continue;
    stream.ensureBuffer = function (size) {
      if (size > room) throw new PageTooLarge();
      return grow.call(this, size);
    };
  }
}
