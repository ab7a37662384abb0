import { COUNTS, TOKEN_BYTES, TOKENS, UNITS } from '../batch/layout';
import { Token } from './token';

@unmanaged
class Counts {
  tokens: i32;
  units: i32;
}

export function counts(): Counts {
  return changetype<Counts>(COUNTS);
}

export function tokenAt(index: i32): Token {
  return changetype<Token>(TOKENS + index * TOKEN_BYTES);
}

export function addressOfUnit(index: i32): usize {
  return UNITS + (index << 1);
}

export function copyToken(from: Token, to: Token): void {
  v128.store(changetype<usize>(to), v128.load(changetype<usize>(from)));
  v128.store(changetype<usize>(to), v128.load(changetype<usize>(from), 16), 16);
}
