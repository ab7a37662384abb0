import { FLAG_FOLDED } from '../core/flags';
import { addressOfUnit, counts, tokenAt } from './batch';

/** Folds the ASCII terms from the token `first` on. Returns the first token with another term, or the count. */
export function foldAscii(first: i32): i32 {
  const count = counts().tokens;
  for (let index = first; index < count; index++) {
    const token = tokenAt(index);
    if (token.flags & FLAG_FOLDED) continue;
    let beyond = i16x8.splat(0);
    for (let done = 0; done < token.length; done += 8) {
      const at = addressOfUnit(token.term + done);
      const units = v128.load(at);
      const own = v128.and(
        units,
        i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>min(token.length - done, 8))),
      );
      const capitals = v128.and(i16x8.gt_s(own, i16x8.splat(0x40)), i16x8.lt_s(own, i16x8.splat(0x5b)));
      v128.store(at, v128.or(units, v128.and(capitals, i16x8.splat(0x20))));
      beyond = v128.or(beyond, i16x8.shr_u(own, 7));
    }
    if (v128.any_true(beyond)) return index;
    token.flags |= FLAG_FOLDED;
  }
  return count;
}
