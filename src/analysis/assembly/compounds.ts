// CompoundFilter's work: compound-filter.ts draws what comes out.
import { SCRATCH, TOKEN_BYTES, TOKENS } from '../batch/layout';
import { FLAG_COMPOUND, FLAG_GROUPED, FLAG_RESTART, FLAG_WHOLE } from '../core/flags';
import { DIGIT } from '../words/classes';
import { copyToken, counts, tokenAt } from './batch';
import { classes, dotted, partAt, partCount, split } from './compound-parts';
import { expandNumber } from './grouped-numbers';
import { Token } from './token';

/** `555-0142` is also `5550142`, but `1-5` is not `15`. */
const MIN_JOINED_DIGITS = 7;

export function expandCompounds(references: bool): void {
  const end = SCRATCH + counts().tokens * TOKEN_BYTES;
  memory.copy(SCRATCH, TOKENS, end - SCRATCH);
  let count = 0;
  for (let at = SCRATCH; at < end; at += TOKEN_BYTES) {
    const source = changetype<Token>(at);
    if (!(source.flags & FLAG_COMPOUND)) copyToken(source, tokenAt(count++));
    else count = source.flags & FLAG_GROUPED ? expandNumber(source, count) : expand(source, count, references);
  }
  counts().tokens = count;
}

/** Writes tokens from the index `count` on, and returns the new count. */
function expand(source: Token, count: i32, references: bool): i32 {
  const joinedEnd = split(source, counts().units, references);
  let flags = source.flags & ~FLAG_COMPOUND;
  if (partCount < 2) {
    copyToken(source, tokenAt(count));
    tokenAt(count).flags = flags;
    return count + 1;
  }
  counts().units = joinedEnd;

  const joins = classes !== DIGIT || dotted || source.length - partCount + 1 >= MIN_JOINED_DIGITS;
  // If a filter before this one changed the term's length, the parts cannot be placed.
  const aligned = source.end - source.start === source.length;
  let increment = source.increment;
  // Each token starts at this part, and covers so many.
  for (let index = 0, size = joins ? partCount : 1; index < partCount;) {
    const first = partAt(index);
    const last = partAt(index + size - 1);
    const token = tokenAt(count++);
    token.term = first.start;
    token.length = last.end - first.start;
    token.start = aligned ? source.start + first.start + first.shift : source.start;
    token.end = aligned ? source.start + last.end + last.shift : source.end;
    token.increment = increment;
    token.positionLength = size;
    token.flags = flags;
    token.type = source.type;
    flags &= ~(FLAG_RESTART | FLAG_WHOLE);
    increment = i32(size === 1);
    if (size > 1) size = first.groupSize < size ? max(first.groupSize, 1) : 1;
    else size = max(partAt(++index).groupSize, 1);
  }
  return count;
}
