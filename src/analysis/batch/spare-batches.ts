import { TokenBatch } from './token-batch.ts';

const spare: TokenBatch[] = [];

/** An empty batch. Give it back when done. */
export function borrowBatch(): TokenBatch {
  const batch = spare.pop() ?? new TokenBatch();
  batch.clear();
  batch.keepsCustom = false;
  return batch;
}

export function giveBack(batch: TokenBatch): void {
  spare.push(batch);
}
