import { StandardAttributes } from '../core/attribute-source.ts';
import type { TokenStream } from '../core/token-stream.ts';
import { TokenBatch } from './token-batch.ts';

/** The payload is that of the batch's last token. Both are valid only during the call. */
export type BatchVisitor = (batch: TokenBatch, payload?: Uint8Array) => void;

const idle: TokenBatch[] = [];

/** Reads the tokens that are ready, from any stream. `token` holds the stream's attributes. */
export function readBatches(stream: TokenStream, token: StandardAttributes, visit: BatchVisitor): void {
  const batch = idle.pop() ?? new TokenBatch();
  try {
    if (stream.givesBatches) while (stream.nextBatch(batch)) visit(batch);
    else gather(stream, token, batch, visit);
  } finally {
    idle.push(batch);
  }
}

function gather(stream: TokenStream, token: StandardAttributes, batch: TokenBatch, visit: BatchVisitor): void {
  batch.clear();
  while (stream.increment()) {
    batch.add(token);
    const { payload } = token.payload;
    if (payload === undefined && !batch.full) continue;
    visit(batch, payload);
    batch.clear();
  }
  if (batch.count > 0) visit(batch);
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
