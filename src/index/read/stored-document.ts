import type { TokenStream } from '../../analysis/index.ts';
import { runningSums } from '../codec/head.ts';
import { readTokensBack } from './indexed-tokens.ts';
import {
  type DocRecord,
  isLazy,
  type LazyValue,
  type RecordField,
  type RecordValue,
  textAsBytes,
} from '../codec/records.ts';
import type { TextReader } from '../codec/texts.ts';
import type { Checkpoints, LazyText, SegmentReader, StoredDocument, StoredValue, TermVectorEntry } from '../types.ts';

const unpack = (value: Exclude<RecordValue, LazyValue>): StoredValue =>
  typeof value === 'object' ? textAsBytes(value.bytes) : value;

export class RecordDocument implements StoredDocument {
  readonly #record: DocRecord;
  readonly #texts: readonly TextReader[];
  readonly #segment: SegmentReader;
  readonly #doc: number;

  constructor(record: DocRecord, texts: readonly TextReader[], segment: SegmentReader, doc: number) {
    this.#record = record;
    this.#texts = texts;
    this.#segment = segment;
    this.#doc = doc;
  }

  values(field: string): StoredValue[] {
    return this.#field(field)?.values?.flatMap((value) => (isLazy(value) ? [] : [unpack(value)])) ?? [];
  }

  text(field: string): LazyText | undefined {
    const value = this.#field(field)?.values?.find(isLazy);
    return value && !value.binary ? this.#lazy(value) : undefined;
  }

  load(field: string): Promise<StoredValue[]> {
    const load = async (value: RecordValue): Promise<StoredValue> => {
      if (!isLazy(value)) return unpack(value);
      const text = await this.#lazy(value).slice();
      return value.binary ? textAsBytes(text) : text;
    };
    return Promise.all(this.#field(field)?.values?.map(load) ?? []);
  }

  termVector(field: string): TermVectorEntry[] | undefined {
    const { vector, freqs } = this.#field(field) ?? {};
    if (!freqs) return vector;
    return Array.from({ length: freqs.length / 2 }, (_, n) => ({
      term: freqs[2 * n] as string,
      freq: freqs[2 * n + 1] as number,
    }));
  }

  checkpoints(field: string): Checkpoints {
    const steps = this.#field(field)?.checkpoints ?? [];
    return {
      positions: runningSums(steps.filter((_, n) => n % 2 === 0)),
      offsets: runningSums(steps.filter((_, n) => n % 2 === 1)),
    };
  }

  tokens(field: string): Promise<TokenStream> {
    return readTokensBack(this.#segment.field(field), this.#doc, this.#field(field)?.vector);
  }

  #field(name: string): RecordField | undefined {
    return this.#record.find((field) => field.name === name);
  }

  #lazy({ file, start, length }: LazyValue): LazyText {
    const within = (offset: number): number => start + Math.min(Math.max(offset, 0), length);
    return { length, slice: (from = 0, to = length) => this.#texts[file].slice(within(from), within(to)) };
  }
}
