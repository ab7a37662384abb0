import { slice, u16 } from './bytes.ts';

/** Operand sizes by the top three bits of a Word 97 property code; -1 where a length byte comes first. */
const OPERAND_SIZES = [1, 1, 2, 4, 2, 2, -1, 3];
/** The same for Word 6's character properties 65 to 93. They come in order, and no later one matters here. */
const OLD_OPERAND_SIZES = [1, 1, 1, -1, 2, 4, 1, 2, 3, -1, 1, 0, 0, 0, 0, 2, -1, -1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2];
const FIRST_OLD = 65;
/** The one property whose length takes two bytes. */
export const TABLE_DEFINITION = 0xd608;

/** A list of Word's properties: | code | operand | … An operand comes without its length. */
export function* propertiesIn(list: Uint8Array, old = false): Generator<[code: number, operand: Uint8Array]> {
  for (let at = 0; at < list.length;) {
    const code = old ? list[at] : u16(list, at);
    at += old ? 1 : 2;
    let size: number | undefined = old ? OLD_OPERAND_SIZES[code - FIRST_OLD] : OPERAND_SIZES[code >> 13];
    if (size === undefined) return;
    if (code === TABLE_DEFINITION) size = Math.max(0, u16(list, (at += 2) - 2) - 1);
    else if (size < 0) size = list[at++] ?? 0;
    yield [code, slice(list, at, size)];
    at += size;
  }
}
