import { readBatches, StandardAttributes, type TokenStream } from '../../../src/analysis/index.ts';

/** Reads a stream over a string as the index does. */
export function readInBatches(stream: TokenStream): void {
  stream.reset();
  readBatches(stream, new StandardAttributes(stream), () => {});
  stream.end();
  stream.close();
}
