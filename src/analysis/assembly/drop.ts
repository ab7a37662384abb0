import { copyToken, counts, tokenAt } from './batch';

/** Takes out the tokens with any of these flags. `skipped` positions are owed to the first; returns what is then owed. */
export function dropTokens(flags: i32, skipped: i32): i32 {
  let kept = 0;
  for (let index = 0, count = counts().tokens; index < count; index++) {
    const token = tokenAt(index);
    skipped += token.increment;
    if (token.flags & flags) continue;
    copyToken(token, tokenAt(kept));
    tokenAt(kept++).increment = skipped;
    skipped = 0;
  }
  counts().tokens = kept;
  return skipped;
}
