// chunk: | name | length | content, padded to an even length |. A LIST's content is a name and more chunks.
import { viewOf } from '../bytes.ts';
import { after, type Box, type Span } from './boxes.ts';
import { nameAt, type Read } from './reading.ts';

export const RIFF_CONTENT: Span = { start: 12, end: Infinity };

/** A list is given under its own name, with the span of its chunks. */
export async function* chunksIn(read: Read, { start, end }: Span): AsyncGenerator<Box> {
  for (let at = start; at + 8 <= end;) {
    const header = await read(at, 8);
    // Zeros are room that was never filled.
    if (header.length < 8 || header[0] === 0) return;
    const [name, length] = [nameAt(header, 0), viewOf(header).getUint32(4, true)];
    const span = { start: at + 8, end: Math.min(end, at + 8 + length) };
    yield name === 'LIST' ? { name: nameAt(await read(span.start, 4), 0), ...after(4, span) } : { name, ...span };
    at = span.end + (length % 2);
  }
}
