import { ANALYZER_VERSION, type Analyzer } from '../../analysis/index.ts';
import type { Document, Field, FieldContent } from '../../document/index.ts';
import type { Store } from '../../store/store.ts';
import { type Column, type ColumnValue, kindOf } from '../codec/columns.ts';
import { FieldInverter, limitOf } from './field-inverter.ts';
import { summaryOf } from './field-summary.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import { bytesAsText, type DocRecord, lazyValuesOf, type RecordField, type RecordValue } from '../codec/records.ts';
import { SegmentSerializer } from './segment-serializer.ts';
import { SpilledTerms } from './spilled-terms.ts';
import type { TopTerms, TermPool } from './term-pool.ts';
import { TextWriter } from '../codec/texts.ts';

/** What a document's record and columns cost beyond their strings, roughly, with the collector's slack. */
const DOC_OVERHEAD_BYTES = 4000;

/** A document may take the pool so far past the budget before it is spilled, which costs a merge at the flush. */
const SPILL_FACTOR = 1.5;
const LEAST_SPILL_BYTES = 1 << 18;

/** One segment in memory. Only its lazy text, and the terms of a huge document, go to the store before `flush`. Add one document at a time. */
export class SegmentBuilder {
  readonly #store: Store;
  readonly #analyzer: Analyzer;
  readonly #pool: TermPool;
  readonly #text: TextWriter;
  readonly #fields = new Map<string, FieldInverter>();
  readonly #columns = new Map<string, Column>();
  /** By document. Undefined for one that failed or was discarded, which the flush then leaves out. */
  readonly #records: Array<DocRecord | undefined> = [];
  readonly #spilled: SpilledTerms;
  readonly #spillBytes: number;
  #heldBytes = 0;

  constructor(store: Store, analyzer: Analyzer, pool: TermPool, budget: number) {
    this.#store = store;
    this.#analyzer = analyzer;
    this.#pool = pool;
    this.#text = new TextWriter(store);
    this.#spilled = new SpilledTerms(store);
    this.#spillBytes = Math.max(budget * SPILL_FACTOR, LEAST_SPILL_BYTES);
  }

  /** A segment that has spilled counts as full. */
  get byteLength(): number {
    return this.#pool.byteLength + this.#heldBytes + (this.#spilled.isEmpty ? 0 : this.#spillBytes);
  }

  /** Consumes the fields in order. If one fails, the document is not in the segment. */
  async add(document: Document): Promise<void> {
    document.checkOrder();
    const doc = this.#records.push(undefined) - 1;
    const record: DocRecord = [];
    const inverted = new Set<FieldInverter>();
    await this.#addFields(document.fields, document, doc, record, inverted);
    await this.#addFields(await document.lateFields(), document, doc, record, inverted);
    for (const inverter of inverted) inverter.endDocument(() => fieldOf(record, inverter.name));
    this.#pool.endDocument();
    if (this.#text.full) await this.#text.drain();
    this.#heldBytes += DOC_OVERHEAD_BYTES + record.reduce((sum, { vector }) => sum + 100 * (vector?.length ?? 0), 0);
    this.#records[doc] = record;
  }

  async #addFields(
    fields: readonly Field[],
    { metadata, boost }: Document,
    doc: number,
    record: DocRecord,
    inverted: Set<FieldInverter>,
  ): Promise<void> {
    for (const field of fields) {
      const { name, flags } = field;
      const coming = field.resolve();
      const content = coming instanceof Promise ? await coming : coming;
      if (!content) continue;
      const whole = content.string ?? content.number ?? content.bytes;
      const keep = (value: RecordValue): void => void (fieldOf(record, name).values ??= []).push(value);
      if (flags.column) this.#addToColumn(name, doc, whole as ColumnValue);
      if (flags.stored && whole !== undefined) keep(this.#storeWhole(whole, flags.lazy));

      const storing = flags.stored && whole === undefined ? this.#storeStream(content, field, keep) : undefined;
      if (flags.indexed) {
        const inverter = this.#inverterFor(field);
        inverted.add(inverter);
        inverter.startValue(doc, flags, boost);
        if (flags.tokenized) {
          const text = storing ? keptOpen(storing) : (content.text ?? (content.string as string));
          const analyzer = field.analyzer ?? this.#analyzer;
          const tokens = content.tokens ?? analyzer.tokenStream(text, { field: name, ...metadata });
          const waiting = inverter.addTokens(tokens, this.#makeRoom);
          if (waiting) await waiting;
        } else if (content.string) {
          inverter.addTerm(content.string);
        }
      }
      // What analysis did not read is stored all the same.
      if (storing) while (!(await storing.next()).done);
    }
  }

  /** Takes back up to `count` of the latest documents, and returns how many it had. */
  discardLatest(count: number): number {
    let discarded = 0;
    for (let doc = this.#records.length - 1; doc >= 0 && discarded < count; doc--) {
      if (this.#records[doc]) discarded++;
      this.#records[doc] = undefined;
    }
    return discarded;
  }

  /** Writes the segment, unless it has no document. No manifest names it yet. */
  async flush(group: string): Promise<SegmentInfo | undefined> {
    const kept = [...this.#records.keys()].filter((doc) => this.#records[doc]);
    if (kept.length === 0) return void (await this.#spilled.remove());
    const docMap = new Int32Array(this.#records.length).fill(-1);
    kept.forEach((doc, n) => (docMap[doc] = n));
    const records = kept.map((doc) => this.#records[doc] as DocRecord);
    const texts = records.some((record) => lazyValuesOf(record).length) ? [await this.#text.close()] : [];

    const out = new SegmentSerializer(this.#store);
    const vectors = await this.#writeFields(docMap, kept, out);
    for (const [name, { kind, values }] of this.#columns) {
      out.addColumn(name, { kind, values: kept.map((doc) => values[doc]) });
    }
    await out.addRecords(withVectors(records, kept, vectors));
    const segment = await out.close({ group, docCount: kept.length, analyzer: ANALYZER_VERSION, texts });
    await this.#spilled.remove();
    return segment;
  }

  async #writeFields(
    docMap: Int32Array,
    kept: number[],
    out: SegmentSerializer,
  ): Promise<Map<FieldInverter, TopTerms>> {
    const inMemory = this.#spilled.isEmpty;
    if (inMemory) this.#pool.startFlush(docMap, kept.length);
    else await this.#spill();
    const vectors = new Map<FieldInverter, TopTerms>();
    for (const field of this.#fields.values()) {
      const topTerms = await (inMemory
        ? this.#pool.writeField(field.number, limitOf(field.flags) ?? 0, out.terms)
        : this.#spilled.writeField(field, docMap, out.terms));
      out.endField(summaryOf(field, kept));
      if (topTerms) vectors.set(field, topTerms);
    }
    return vectors;
  }

  readonly #makeRoom = (): Promise<void> | undefined =>
    this.#pool.byteLength > this.#spillBytes ? this.#spill() : undefined;

  #spill(): Promise<void> {
    return this.#spilled.take(this.#pool, this.#fields.values(), this.#records.length);
  }

  #inverterFor({ name, flags }: Field): FieldInverter {
    let inverter = this.#fields.get(name);
    if (!inverter) this.#fields.set(name, (inverter = new FieldInverter(name, this.#fields.size, flags, this.#pool)));
    return inverter;
  }

  #addToColumn(name: string, doc: number, value: ColumnValue): void {
    let column = this.#columns.get(name);
    if (!column) this.#columns.set(name, (column = { kind: kindOf(value), values: [] }));
    if (column.kind !== kindOf(value)) throw new Error(`The column "${name}" holds values of the kind ${column.kind}.`);
    if (column.values[doc] !== undefined) throw new Error(`The column "${name}" takes one value a document.`);
    column.values[doc] = value instanceof Uint8Array ? value.slice() : value;
    if (typeof value !== 'number') this.#heldBytes += value.length;
  }

  #storeWhole(value: ColumnValue, lazy: boolean): RecordValue {
    if (typeof value === 'number') return value;
    const binary = value instanceof Uint8Array;
    const text = binary ? bytesAsText(value) : value;
    if (!lazy) {
      this.#heldBytes += text.length;
      return binary ? { bytes: text } : text;
    }
    const start = this.#text.length;
    this.#text.append(text);
    this.#text.endValue();
    return { file: 0, start, length: text.length, binary: binary || undefined };
  }

  /** Passes the text on, and stores it on the way. */
  async *#storeStream(
    { text }: FieldContent,
    { flags }: Field,
    keep: (value: RecordValue) => void,
  ): AsyncGenerator<string> {
    const writer = this.#text;
    // An abandoned stream may have stopped inside a surrogate pair.
    writer.endValue();
    const start = writer.length;
    let whole = '';
    for await (const piece of text as AsyncIterable<string>) {
      if (flags.lazy) writer.append(piece);
      else whole += piece;
      if (writer.full) await writer.drain();
      yield piece;
    }
    writer.endValue();
    keep(flags.lazy ? { file: 0, start, length: writer.length - start } : this.#storeWhole(whole, false));
  }
}

/** Each document's top terms are spelt out only as its record is written, since all at once would be large. */
function* withVectors(
  records: DocRecord[],
  kept: number[],
  vectors: Map<FieldInverter, TopTerms>,
): Generator<DocRecord> {
  for (const [doc, stored] of records.entries()) {
    const record = stored.map((field) => ({ ...field }));
    for (const [{ name, lengths }, termsOf] of vectors)
      if (lengths[kept[doc]]) fieldOf(record, name).freqs = termsOf(doc);
    yield record;
  }
}

/** Closing a token stream closes its text, which must not cut the stored value short. */
const keptOpen = (text: AsyncIterator<string>): AsyncIterable<string> => ({
  [Symbol.asyncIterator]: () => ({ next: () => text.next() }),
});

function fieldOf(record: DocRecord, name: string): RecordField {
  return record.find((field) => field.name === name) ?? record[record.push({ name }) - 1];
}
