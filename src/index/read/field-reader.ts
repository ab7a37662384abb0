import type { BlockReader } from '../../store/block-reader.ts';
import { ByteReader } from '../../store/bytes.ts';
import { BLOCK_BYTES } from '../../store/file-writer.ts';
import { JoinedReads } from '../../store/joined-reads.ts';
import { skipsAll, SuffixFilter } from './block-skipping.ts';
import { unpackNumbers } from '../codec/columns.ts';
import { DictionaryCursor } from '../codec/dictionary.ts';
import { absoluteIndex, type DictionaryIndex, type FieldHead, floorIndex } from '../codec/head.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import { locatePositions } from './position-reader.ts';
import { PostingsBuffer } from '../codec/postings.ts';
import type { FieldReader, Norms, PositionReader, Postings, TermCursor, TermInfo, TermRange } from '../types.ts';

const DICTIONARY_BLOCKS_AT_ONCE = 128;
const POSTINGS_READS_AT_ONCE = 8;

// Each use of these runs without a pause, so one of each serves all readers.
const cursor = new DictionaryCursor();
const visited = new PostingsBuffer();
const input = new ByteReader();

export class StoredFieldReader implements FieldReader {
  readonly name: string;
  readonly docCount: number;
  readonly totalLength: number;
  readonly hasPositions: boolean;
  readonly #blocks: BlockReader;
  readonly #segment: SegmentInfo;
  readonly #head: FieldHead;
  #index: DictionaryIndex | undefined;
  /** By block, made by the first scan for a suffix. */
  readonly #suffixes: Array<SuffixFilter | undefined>;
  #norms: Norms | undefined;

  constructor(blocks: BlockReader, segment: SegmentInfo, head: FieldHead) {
    this.name = head.name;
    this.docCount = head.docCount;
    this.totalLength = head.totalLength;
    this.hasPositions = head.hasPositions;
    this.#suffixes = new Array<undefined>(head.firstTerms.length);
    this.#blocks = blocks;
    this.#segment = segment;
    this.#head = head;
  }

  /** Made on first use, since most fields are seldom searched. */
  get index(): DictionaryIndex {
    return (this.#index ??= absoluteIndex(this.#head));
  }

  async term(term: string): Promise<TermInfo | undefined> {
    const block = floorIndex(this.index.firstTerms, term);
    if (block < 0) return undefined;
    this.#open(await this.#readBlocks(block, block + 1), block, block);
    return cursor.seek(term) && cursor.compare(term) === 0 ? cursor.info() : undefined;
  }

  async scan(range: TermRange, visit: (term: TermCursor) => void, pause?: () => unknown): Promise<void> {
    const { from, to, suffix } = range;
    const { firstTerms } = this.index;
    const first = from === undefined ? 0 : Math.max(floorIndex(firstTerms, from), 0);
    const last = to === undefined ? firstTerms.length - 1 : floorIndex(firstTerms, to);
    for (let batch = first; batch <= last; batch += DICTIONARY_BLOCKS_AT_ONCE) {
      if (batch > first) await pause?.();
      const spans = this.#wantedSpans(range, batch, Math.min(last + 1, batch + DICTIONARY_BLOCKS_AT_ONCE));
      const read = await Promise.all(spans.map(([start, end]) => this.#readBlocks(start, end)));
      spans.forEach(([start, end], span) => {
        for (let block = start; block < end; block++) {
          if (suffix && !this.#suffixes[block]) {
            const filter = (this.#suffixes[block] = new SuffixFilter());
            for (this.#open(read[span], start, block); cursor.next();) filter.add(cursor);
            if (filter.lacks(suffix)) continue;
          }
          this.#open(read[span], start, block);
          const ending = this.#suffixes[block]?.isAscii ? suffix : undefined;
          visitBlock(block === first ? from : undefined, block === last ? to : undefined, ending, visit);
        }
      });
    }
  }

  /** A span grows only within one block of the store, which is then served from the cache without a copy. */
  #wantedSpans({ skips, suffix }: TermRange, first: number, end: number): Array<[start: number, end: number]> {
    const { firstTerms, termStarts } = this.index;
    const spans: Array<[number, number]> = [];
    for (let block = first; block < end; block++) {
      if (suffix && this.#suffixes[block]?.lacks(suffix)) continue;
      if (skips && block + 1 < firstTerms.length && skipsAll(firstTerms[block], firstTerms[block + 1], skips)) continue;
      const span = spans.at(-1);
      const stored = Math.floor((termStarts[block + 1] - 1) / BLOCK_BYTES);
      if (span?.[1] === block && Math.floor(termStarts[span[0]] / BLOCK_BYTES) === stored) span[1]++;
      else spans.push([block, block + 1]);
    }
    return spans;
  }

  async postings({ docFreq, postingsStart, postingsLength, positionsStart }: TermInfo): Promise<Postings> {
    const bytes = await this.#blocks.read(this.#segment.postings, postingsStart, postingsLength);
    return new PostingsBuffer().decode(new ByteReader(bytes), docFreq, positionsStart);
  }

  async eachPostings(terms: readonly TermInfo[], visit: (postings: Postings, index: number) => void): Promise<void> {
    for (let n = 0; n < terms.length;) {
      const spans = new JoinedReads();
      const spanOf: number[] = [];
      for (let ahead = n; ahead < terms.length && spans.starts.length < POSTINGS_READS_AT_ONCE; ahead++) {
        const { postingsStart, postingsLength } = terms[ahead];
        spanOf.push(spans.add(postingsStart, postingsStart + postingsLength));
      }
      const read = await spans.read(this.#blocks, this.#segment.postings);
      for (const span of spanOf) {
        const { docFreq, postingsStart, positionsStart } = terms[n];
        input.bytes = read[span];
        input.at = (postingsStart - spans.starts[span]) | 0;
        visit(visited.decode(input, docFreq, positionsStart), n++);
      }
    }
  }

  async positions(postings: Postings, docs: ArrayLike<number>): Promise<PositionReader> {
    return this.locate(postings, docs)();
  }

  locate(postings: Postings, docs: ArrayLike<number>): () => Promise<PositionReader> {
    if (!this.hasPositions) throw new Error(`The field "${this.name}" was indexed without positions.`);
    return locatePositions(this.#blocks, this.#segment.positions, postings, docs);
  }

  async norms(): Promise<Norms | undefined> {
    const { lengths, boosts } = this.#head;
    if (this.#norms || !lengths) return this.#norms;
    const { docs } = this.#segment;
    return (this.#norms = {
      lengths: new Uint32Array(unpackNumbers(await this.#blocks.read(docs, ...lengths))),
      boosts: boosts && new Float32Array(unpackNumbers(await this.#blocks.read(docs, ...boosts))),
    });
  }

  #readBlocks(first: number, end: number): Promise<Uint8Array> {
    const { termStarts } = this.index;
    return this.#blocks.read(this.#segment.terms, termStarts[first], termStarts[end] - termStarts[first]);
  }

  /** `bytes` begins with the block `first`. */
  #open(bytes: Uint8Array, first: number, block: number): void {
    const { termStarts, postingsStarts, positionsStarts } = this.index;
    const base = termStarts[first];
    cursor.open(
      bytes,
      termStarts[block] - base,
      termStarts[block + 1] - base,
      postingsStarts[block],
      positionsStarts[block],
    );
  }
}

function visitBlock(
  from: string | undefined,
  to: string | undefined,
  ending: string | undefined,
  visit: (term: TermCursor) => void,
): void {
  if (!(from === undefined ? cursor.next() : cursor.seek(from))) return;
  // The terms that were passed over were not visited.
  cursor.shared = 0;
  do {
    if (to !== undefined && cursor.compare(to) >= 0) return;
    visit(cursor);
  } while (ending ? cursor.nextLikelyEndingIn(ending) : cursor.next());
}
