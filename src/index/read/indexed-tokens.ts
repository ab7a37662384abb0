import { LifeCycle, setEndState, StandardAttributes, TokenStream } from '../../analysis/index.ts';
import type { FieldReader, TermInfo, TermVectorEntry } from '../types.ts';

const TERMS_AT_ONCE = 256;

interface IndexedToken {
  term: string;
  position: number;
  length: number;
  offsets?: [start: number, end: number];
  payload?: Uint8Array;
}

class IndexedTokenStream extends TokenStream {
  readonly #attributes = new StandardAttributes(this);
  readonly #life = new LifeCycle();
  readonly #tokens: IndexedToken[];
  #next = 0;

  constructor(tokens: IndexedToken[]) {
    super();
    this.#tokens = tokens.sort((a, b) => a.position - b.position || b.length - a.length);
  }

  reset(): void {
    this.#life.reset();
    this.#next = 0;
  }

  increment(): boolean {
    this.#life.expectReading('increment');
    if (this.exhausted) return false;
    const previous = this.#tokens[this.#next - 1]?.position ?? -1;
    const { term, position, length, offsets = [0, 0], payload } = this.#tokens[this.#next++];
    this.#attributes.set(offsets[0], offsets[1], position - previous, length, 'word', 0);
    this.#attributes.term.setText(term);
    this.#attributes.payload.payload = payload;
    return true;
  }

  get exhausted(): boolean {
    return this.#next === this.#tokens.length;
  }

  async refill(): Promise<void> {
    this.#life.expectReading('refill');
  }

  end(): void {
    this.#life.end(this.exhausted);
    setEndState(this, this.#tokens.at(-1)?.offsets?.[1] ?? 0, 0);
  }

  close(): void {
    this.#life.close();
  }
}

/**
 * A term vector with positions gives the tokens at once, with any offsets. Without one, the field's whole
 * dictionary is searched, which is slow but gives payloads. A field without positions gives each term once.
 */
export async function readTokensBack(
  field: FieldReader | undefined,
  doc: number,
  vector: TermVectorEntry[] | undefined,
): Promise<TokenStream> {
  if (!vector?.[0]?.positions) return new IndexedTokenStream(field ? await uninvert(field, doc) : []);
  return new IndexedTokenStream(
    vector.flatMap(({ term, positions = [], positionLengths = [], offsets }) =>
      positions.map((position, n) => ({ term, position, length: positionLengths[n], offsets: offsets?.[n] })),
    ),
  );
}

async function uninvert(field: FieldReader, doc: number): Promise<IndexedToken[]> {
  const terms: TermInfo[] = [];
  const own: TermInfo[] = [];
  const sift = (): Promise<void> => {
    const batch = terms.splice(0);
    return field.eachPostings(batch, ({ docs, count }, n) => {
      if (docs.subarray(0, count).includes(doc)) own.push(batch[n]);
    });
  };
  await field.scan({}, (term) => terms.push(term.info()), sift);
  await sift();
  if (!field.hasPositions) return own.map(({ term }, position) => ({ term, position, length: 1 }));

  const tokens: IndexedToken[] = [];
  const collect = async (info: TermInfo): Promise<void> => {
    const reader = await field.positions(await field.postings(info), [doc]);
    for (let n = 0, count = reader.read(doc); n < count; n++) {
      const { positions, lengths, payloads } = reader;
      tokens.push({ term: info.term, position: positions[n], length: lengths[n], payload: payloads[n] });
    }
  };
  while (own.length) await Promise.all(own.splice(0, TERMS_AT_ONCE).map(collect));
  return tokens;
}
