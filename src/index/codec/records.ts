// What a document stores, as a line of JSON. Lines are compressed in groups of about 16 KB.
import type { BlockReader } from '../../store/block-reader.ts';
import { packJson, packText, unpackJson, unpackText } from '../../store/codecs.ts';
import type { Extent, FileInfo, FileWriter } from '../../store/file-writer.ts';
import type { LoadCache } from '../../store/lru.ts';
import { differences, floorIndex, runningSums } from './head.ts';
import type { TermVectorEntry } from '../types.ts';

const GROUP_CHARS = 16_000;

/** In one of the segment's text files. Bytes are kept there as one character each. */
export interface LazyValue {
  file: number;
  start: number;
  length: number;
  binary?: true;
}

export type RecordValue = string | number | { bytes: string } | LazyValue;

export interface RecordField {
  name: string;
  values?: RecordValue[];
  vector?: TermVectorEntry[];
  /** A vector without positions or offsets, in short: | term | freq | term | freq | … */
  freqs?: Array<string | number>;
  /** | position step | offset step | … */
  checkpoints?: number[];
}

export type DocRecord = RecordField[];

export const isLazy = (value: RecordValue): value is LazyValue => typeof value === 'object' && 'file' in value;

export const lazyValuesOf = (record: DocRecord): LazyValue[] =>
  record.flatMap(({ values }) => values?.filter(isLazy) ?? []);

export function bytesAsText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

export const textAsBytes = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Each group's first document and offset, and after them the ends. */
type Table = [docs: number[], offsets: number[]];

/** Nothing else may be appended to the file until it is closed. */
export class RecordsSerializer {
  readonly #file: FileWriter;
  readonly #table: Table;
  #lines: string[] = [];
  #chars = 0;
  #docCount = 0;

  constructor(file: FileWriter) {
    this.#file = file;
    this.#table = [[0], [file.offset]];
  }

  add(record: DocRecord): void {
    const line = JSON.stringify(record);
    this.#lines.push(line);
    this.#docCount++;
    if ((this.#chars += line.length) >= GROUP_CHARS) this.#endGroup();
  }

  close(): Extent {
    if (this.#lines.length) this.#endGroup();
    return this.#file.append(packJson(this.#table.map(differences)));
  }

  #endGroup(): void {
    this.#file.append(packText(this.#lines.join('\n')));
    this.#table[0].push(this.#docCount);
    this.#table[1].push(this.#file.offset);
    this.#lines = [];
    this.#chars = 0;
  }
}

export class RecordsReader {
  readonly #blocks: BlockReader;
  readonly #groups: LoadCache<string[]>;
  readonly #file: FileInfo;
  readonly #tableExtent: Extent;
  #table: Table | undefined;

  constructor(blocks: BlockReader, groups: LoadCache<string[]>, file: FileInfo, table: Extent) {
    this.#blocks = blocks;
    this.#groups = groups;
    this.#file = file;
    this.#tableExtent = table;
  }

  /** A copy of its own for each caller. */
  async read(doc: number): Promise<DocRecord> {
    const file = this.#file;
    this.#table ??= unpackJson<Table>(await this.#blocks.read(file, ...this.#tableExtent)).map(runningSums) as Table;
    const [docs, offsets] = this.#table;
    const group = floorIndex(docs, doc);
    if (group < 0 || group === docs.length - 1) throw new RangeError(`The segment has no document ${doc}.`);
    const length = offsets[group + 1] - offsets[group];
    const lines = await this.#groups.get(`${file.id}/${group}`, length * 4, async () =>
      unpackText(await this.#blocks.read(file, offsets[group], length)).split('\n'),
    );
    return JSON.parse(lines[doc - docs[group]]) as DocRecord;
  }
}
