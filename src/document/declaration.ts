import type { AnalysedContent, Analyzer, SinkField } from '../analysis/index.ts';
import type { FieldValue } from './field.ts';
import type { FieldOptions } from './flags.ts';

/** What a value is to people and to other programs. A date is milliseconds since 1970. */
export type FieldType = 'text' | 'keyword' | 'number' | 'date';

/** How a field is written. `Source` is whatever a document is made from. */
export interface FieldDeclaration<Source> {
  /** In queries, letter case does not matter. */
  readonly name: string;
  /** Default `text`. */
  readonly type?: FieldType;
  /** Raise it when the same source would give other terms or values. Default 1. */
  readonly version?: number;
  readonly flags?: FieldOptions;
  /** For its values and for queries on it. Default: the text analyzer. */
  readonly analyzer?: Analyzer;
  /** Its terms come from the body's tokenization, and not from a `value`. */
  readonly sink?: SinkField;
  /** A field with neither this nor a sink is not written, and only queries know it. */
  value?(source: Source, body: AnalysedContent | undefined): FieldValue | readonly FieldValue[] | undefined;
}

export const isWritten = <Source>({ value, sink }: FieldDeclaration<Source>): boolean => Boolean(value ?? sink);
