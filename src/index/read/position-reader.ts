import type { BlockReader } from '../../store/block-reader.ts';
import { ByteReader } from '../../store/bytes.ts';
import type { FileInfo } from '../../store/file-writer.ts';
import { JoinedReads } from '../../store/joined-reads.ts';
import { floorIndex } from '../codec/head.ts';
import { PositionsBuffer } from '../codec/postings.ts';
import type { PositionReader, Postings } from '../types.ts';

class FetchedPositions extends PositionsBuffer implements PositionReader {
  readonly #docs: number[];
  /** Three numbers a document: | frequency | span | offset in that span | */
  readonly #places: number[];
  readonly #spans: Uint8Array[];
  readonly #input = new ByteReader();
  /** Documents are mostly read in order. */
  #next = 0;

  constructor(docs: number[], places: number[], spans: Uint8Array[]) {
    super();
    this.#docs = docs;
    this.#places = places;
    this.#spans = spans;
  }

  read(doc: number): number {
    const docs = this.#docs;
    const entry = this.#next < docs.length && docs[this.#next] === doc ? this.#next : floorIndex(docs, doc);
    if (entry < 0 || docs[entry] !== doc) return 0;
    this.#next = entry + 1;
    const freq = this.#places[3 * entry];
    this.#input.bytes = this.#spans[this.#places[3 * entry + 1]];
    this.#input.at = this.#places[3 * entry + 2];
    this.decode(this.#input, freq);
    return freq;
  }
}

/** Notes where these documents' positions lie. The result reads the blocks that hold them, and no others. */
export function locatePositions(
  blocks: BlockReader,
  file: FileInfo,
  { docs, freqs, positionStarts, count }: Postings,
  wanted: ArrayLike<number>,
): () => Promise<PositionReader> {
  const spans = new JoinedReads();
  const found: number[] = [];
  const places: number[] = [];
  for (let n = 0, entry = 0; n < wanted.length; n++) {
    const doc = wanted[n];
    while (entry < count && docs[entry] < doc) entry++;
    if (entry === count) break;
    if (docs[entry] !== doc) continue;
    const span = spans.add(positionStarts[entry], positionStarts[entry + 1]);
    found.push(doc);
    places.push(freqs[entry], span, (positionStarts[entry] - spans.starts[span]) | 0);
  }
  return async () => new FetchedPositions(found, places, await spans.read(blocks, file));
}
