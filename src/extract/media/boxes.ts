// The boxes that MP4, QuickTime, HEIF and CR3 are made of.
// box: | length, 1 if a longer one follows the name, or 0 for all the rest | name | content |
import { hasAt } from '../bytes.ts';
import { nameAt, numberAt, type Read } from './reading.ts';

export interface Span {
  start: number;
  end: number;
}

/** Its span is its content's. */
export interface Box extends Span {
  name: string;
}

export const WHOLE_FILE: Span = { start: 0, end: Infinity };
const UUID_BYTES = 16;
const XMP_UUID = '\xbe\x7a\xcf\xcb\x97\xa9\x42\xe8\x9c\x71\x99\x94\x91\xe3\xaf\xac';

export async function* boxesIn(read: Read, { start, end }: Span): AsyncGenerator<Box> {
  for (let at = start; at + 8 <= end;) {
    const header = await read(at, 8);
    if (header.length < 8) return;
    const [name, short] = [nameAt(header, 4), numberAt(header, 0, 4)];
    const length = short === 1 ? numberAt(await read(at + 8, 8), 0, 8) : short || Infinity;
    const content = at + (short === 1 ? 16 : 8);
    if (at + length < content) throw new RangeError('A box is shorter than its header.');
    at = Math.min(end, at + length);
    yield { name, start: content, end: at };
  }
}

export const contentOf = (read: Read, { start, end }: Span): Promise<Uint8Array> => read(start, end - start);

export const after = (bytes: number, { start, end }: Span): Span => ({ start: start + bytes, end });

/** What follows the id, if this is a `uuid` box with that id. */
export async function underUuid(read: Read, box: Box, uuid: string): Promise<Span | undefined> {
  return box.name === 'uuid' && hasAt(await read(box.start, UUID_BYTES), 0, uuid) ? after(UUID_BYTES, box) : undefined;
}

export const xmpIn = (read: Read, box: Box): Promise<Span | undefined> => underUuid(read, box, XMP_UUID);
