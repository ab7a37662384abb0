// ShingleSink's work.
import { CLASSES, SCRATCH } from '../batch/layout';
import { ALPHANUMERIC } from '../words/classes';
import { addressOfUnit, counts, tokenAt } from './batch';

/** `hashWord`, for a token that is not ASCII. */
declare function hashWordAt(index: i32): i32;

function mix(hash: u32): u32 {
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/**
 * For the tokens with any of these flags, or for all. `pair` and `last` are the hashes of the two words before, and of
 * the last. Leaves at SCRATCH those two for the next batch, and then the shingle that each word ends. Returns their count.
 */
export function hashShingles(flags: i32, pair: u32, last: u32): i32 {
  let written = 0;
  for (let index = 0, count = counts().tokens; index < count; index++) {
    const token = tokenAt(index);
    if (flags !== 0 && !(token.flags & flags)) continue;
    let word: u32 = 0x811c9dc5;
    let bits = 0;
    for (let at = addressOfUnit(token.term), end = addressOfUnit(token.term + token.length); at < end; at += 2) {
      const unit = <i32>load<u16>(at);
      bits |= unit;
      // Without a branch: a sign is mixed in as 0 and multiplies by 1.
      const counted = -i32((load<u8>(unit & 127, CLASSES) & ALPHANUMERIC) !== 0);
      word = (word ^ ((unit | 0x20) & counted)) * ((0x01000192 & counted) + 1);
    }
    if (bits > 127) word = hashWordAt(index);
    store<u32>(written++ << 2, mix(pair * 0x9e3779b1 + word), SCRATCH + 8);
    pair = mix(last * 0x9e3779b1 + word);
    last = word;
  }
  store<u32>(SCRATCH, pair);
  store<u32>(SCRATCH + 4, last);
  return written;
}
