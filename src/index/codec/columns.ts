// A column is one compressed value: float64s, a JSON array of strings, or each value's length and bytes.
import { ByteReader, ByteWriter } from '../../store/bytes.ts';
import { compress, decompress, packJson, unpackJson } from '../../store/codecs.ts';
import type { ColumnKind } from './head.ts';

export type ColumnValue = number | string | Uint8Array;

export interface Column {
  kind: ColumnKind;
  /** By document. */
  values: Array<ColumnValue | undefined>;
}

export const NO_BYTES = new Uint8Array(0);

export const kindOf = (value: ColumnValue): ColumnKind =>
  typeof value === 'number' ? 'number' : typeof value === 'string' ? 'string' : 'binary';

export const packNumbers = (numbers: Float64Array | Float32Array | Uint32Array | Int32Array): Uint8Array =>
  compress(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));

export const unpackNumbers = (bytes: Uint8Array): ArrayBuffer => decompress(bytes).buffer as ArrayBuffer;

export function packColumn({ kind, values }: Column): Uint8Array {
  if (kind === 'number') return packNumbers(Float64Array.from(values, (value) => (value ?? NaN) as number));
  if (kind === 'string') return packJson(Array.from(values, (value) => value ?? ''));
  const out = new ByteWriter();
  for (const bytes of values as Array<Uint8Array | undefined>) {
    out.varint(bytes?.length ?? 0);
    if (bytes) out.append(bytes);
  }
  return compress(out.view());
}

export const unpackStrings = (bytes: Uint8Array): string[] => unpackJson(bytes);

export function unpackBinaries(bytes: Uint8Array): Uint8Array[] {
  const input = new ByteReader(decompress(bytes));
  const values: Uint8Array[] = [];
  while (input.at < input.bytes.length) {
    const length = input.varint();
    values.push(length ? input.bytes.subarray(input.at, (input.at += length)) : NO_BYTES);
  }
  return values;
}
