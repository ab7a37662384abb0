import { BULLET, type ListLevel, type Numerals } from '../list-numbers.ts';
import { i32, slice, u16, u32, utf16 } from './bytes.ts';
import { TABLE, type WordFile } from './doc-layout.ts';
import { BODY_TEXT, WordLists, type WordList } from './word-lists.ts';

// [MS-DOC] 2.9.201 and 2.9.200: the definitions of lists with their levels after them, and the lists that use them.

const DEFINITION_BYTES = 28;
const LEVEL_BYTES = 28;
const LIST_BYTES = 16;
const BULLETED = 23;
// prettier-ignore
const NUMERALS = new Map<number, Numerals>([
  [1, 'upperRoman'], [2, 'lowerRoman'], [3, 'upperLetter'], [4, 'lowerLetter'], [22, 'decimalZero'], [255, 'none'],
]);

/** | start | numerals | … | two lengths | … | properties | pattern, with the characters 0 to 8 for numbers | */
function levelAt(bytes: Uint8Array, at: number): [ListLevel, end: number] {
  const patternAt = at + LEVEL_BYTES + (bytes[at + 24] ?? 0) + (bytes[at + 25] ?? 0);
  const length = u16(bytes, patternAt) * 2;
  const pattern = utf16(slice(bytes, patternAt + 2, Math.min(length, 160))).replace(
    /[\0-\x08]/g,
    (level) => `%${level.charCodeAt(0) + 1}`,
  );
  const level = { numerals: NUMERALS.get(bytes[at + 4]) ?? 'decimal', start: i32(bytes, at), pattern };
  return [bytes[at + 4] === BULLETED ? BULLET : level, patternAt + 2 + length];
}

/** By the numbers that paragraphs give them. */
export function readLists(file: WordFile): WordLists {
  const found = new WordLists();
  const definitions = file.table(TABLE.listDefinitions).length ? file.tableOnward(TABLE.listDefinitions) : undefined;
  if (!definitions) return found;
  const count = u16(definitions, 0);
  for (let n = 0, at = 2 + count * DEFINITION_BYTES; n < count && at < definitions.length; n++) {
    const header = 2 + n * DEFINITION_BYTES;
    const levels: ListLevel[] = [];
    while (levels.length < (definitions[header + 26] & 1 ? 1 : BODY_TEXT))
      [levels[levels.length], at] = levelAt(definitions, at);
    found.definitions.set(i32(definitions, header), { levels, restarts: [] });
  }

  const lists = file.table(TABLE.lists);
  const listCount = Math.min(u32(lists, 0), Math.floor(lists.length / LIST_BYTES));
  for (let n = 0, at = 4 + listCount * LIST_BYTES; n < listCount; n++) {
    const list: WordList = { definition: i32(lists, 4 + n * LIST_BYTES), levels: [], restarts: [] };
    at += 4;
    // | start | level (4 bits), whether it starts again, whether a level follows |
    for (let changes = lists[4 + n * LIST_BYTES + 12]; changes > 0 && at < lists.length; changes--) {
      const [start, flags] = [i32(lists, at), lists[at + 4]];
      at += 8;
      if (flags & 0x20) [list.levels[flags & 15], at] = levelAt(lists, at);
      if (flags & 0x10) list.restarts[flags & 15] = list.levels[flags & 15]?.start ?? start;
    }
    found.lists.set(n + 1, list);
  }
  return found;
}
