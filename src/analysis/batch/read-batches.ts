import { StandardAttributes } from '../core/attribute-source.ts';
import type { TokenStream } from '../core/token-stream.ts';
import { adaptToBatches } from './adapters.ts';
import { borrowBatch, giveBack } from './spare-batches.ts';
import type { TokenBatch } from './token-batch.ts';

/** The payload is that of the batch's last token. Both are valid only during the call. */
export type BatchVisitor = (batch: TokenBatch, payload?: Uint8Array) => void;

/** Reads the tokens that are ready, from any stream. `token` holds the stream's attributes. */
export function readBatches(stream: TokenStream, token: StandardAttributes, visit: BatchVisitor): void {
  if (!stream.givesBatches) adaptToBatches(stream);
  const batch = borrowBatch();
  try {
    while (stream.nextBatch(batch)) {
      if (batch.hasPayloads) cutAtPayloads(batch, token, visit);
      else visit(batch);
    }
  } finally {
    giveBack(batch);
  }
}

function cutAtPayloads(whole: TokenBatch, token: StandardAttributes, visit: BatchVisitor): void {
  const piece = borrowBatch();
  try {
    for (let index = 0; index < whole.count; index++) {
      whole.get(index, token);
      piece.add(token);
      const { payload } = token.payload;
      if (payload === undefined && index < whole.count - 1) continue;
      visit(piece, payload);
      piece.clear();
    }
  } finally {
    giveBack(piece);
  }
}

/** `consume`, a batch at a time. */
export async function consumeBatches(stream: TokenStream, visit: BatchVisitor = () => {}): Promise<void> {
  const token = new StandardAttributes(stream);
  stream.reset();
  try {
    for (readBatches(stream, token, visit); !stream.exhausted; readBatches(stream, token, visit)) await stream.refill();
    stream.end();
  } finally {
    stream.close();
  }
}

/** `consumeSync`, a batch at a time. */
export function consumeBatchesSync(stream: TokenStream, visit: BatchVisitor): void {
  stream.reset();
  try {
    readBatches(stream, new StandardAttributes(stream), visit);
    if (!stream.exhausted) throw new Error('This token stream has to wait for its input: use consumeBatches().');
    stream.end();
  } finally {
    stream.close();
  }
}
