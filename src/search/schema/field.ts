// All that there is to say about a field, in one declaration.
import type { FieldDeclaration } from '../../document/declaration.ts';
import type { Context } from '../context.ts';
import type { Corpus } from '../corpus.ts';
import type { Docs } from '../match/docs.ts';
import type { Value } from '../query/lexer.ts';
import type { FilterQuery, Query, TextQuery } from '../query/query.ts';
import type { Reading, Target } from '../query/text-clauses.ts';
import type { Word } from '../query/words.ts';

export interface SchemaField<Source = never> extends FieldDeclaration<Source> {
  /** For people, as a heading: `Web addresses`. Default: the name. */
  readonly label?: string;
  /** How `name:value` is read. Without it, that is text like any other. */
  readonly query?: FieldQuery;
  /** The written fields that a query on it looks at, if not just itself. */
  readonly reads?: readonly string[];
  /** Why some documents lack it although their segments are up to date, for people; nothing if none does. */
  lacking?(corpus: Corpus): Promise<string | undefined>;
  /** A word without a field searches it too. */
  readonly bare?: boolean;
  /** How many occurrences in the body one in this field is worth. Default 1. */
  readonly weight?: number;
  /** Words that name something other than words, as `*.pdf` does. It sees those without a field, and its own. */
  claim?(word: string, label: string, bare: boolean): Claim | undefined;
  /** `has:x` and `is:x`, by x. */
  readonly has?: Readonly<Record<string, Select>>;
  readonly is?: Readonly<Record<string, Select>>;
  readonly facets?: Readonly<Record<string, Facet>>;
  /** Lets `mentions` list the values that its terms stand for. A facet under the field's name does too. */
  readonly mentions?: Listing;
  /** Numbers sort from the highest, and text from A. */
  readonly sorts?: Readonly<Record<string, Column>>;
  /** Its value by document, where that is not simply its own column. */
  readonly column?: Column;
  /** A value that is never written, for details and exports. */
  derived?(source: Source): string | number | readonly string[] | undefined;
  /** Turns what the index holds back into what was given. */
  restore?(kept: string | number): unknown;
  /** Every hit has its column's value, under its name. */
  readonly inHits?: boolean;
  /** Where else its value appears. A string is the name that it has there. */
  readonly inDetails?: boolean;
  readonly inExports?: boolean;
  readonly inOpenSearch?: boolean | string;
  readonly help?: readonly [example: string, meaning: string];
}

export type Select = FilterQuery['select'];
export type Column = (corpus: Corpus) => Promise<Float64Array | readonly string[]>;
/** What is wrong with a value, for people: `is not a date`. The value is then searched as text. */
export type Complaint = string;

export interface Listing {
  /** Only terms that begin so. */
  prefix?: string;
  /** For people, and so that the field's query finds it. Undefined for a term that is not listed. */
  listed(term: string): string | undefined;
  /** The value that includes this one, as a domain does its hosts. It is left out if it is in no more files. */
  parentOf?(value: string): string;
}

export interface Claim {
  query: Query;
  /** The word can mean nothing else. */
  exclusive?: boolean;
}

export type FieldQuery = (
  | { kind: 'words' }
  /** Decided without scores. It narrows a search even where any one word will do. */
  | {
      kind: 'filter';
      select(value: QueryValue): Select | Complaint;
      /** A hint, for a value that can be read but is most likely a slip. */
      doubt?(value: QueryValue, corpus: Corpus): Promise<string | undefined>;
    }
  | { kind: 'terms'; read(value: QueryValue, planning: Planning): Read | Promise<Read> }
  /** Takes a whole query, and leads from its hits to other documents. */
  | { kind: 'join'; join(hits: Docs, corpus: Corpus): Promise<Docs> }
) & {
  /** Its values are amounts, which may hold spaces, as `> 10 MB` does. */
  quantity?: boolean;
  /** The values to offer while one is typed. */
  choices?(corpus: Corpus): readonly string[] | Promise<readonly string[]>;
};

type Read = Query | Complaint | undefined;

export type QueryValue = Value & {
  /** The text without the escapes of a phrase. */
  unquoted: string;
  /** The field, and the whole clause as it was typed. */
  target: Target;
};

/** What a field may ask of the planner. */
export interface Planning {
  readonly context: Context;
  hint(text: string): void;
  /** Reads the value as a field of words would. */
  asWords(value: QueryValue): Promise<Query | undefined>;
  phrase(target: Target, words: Word[], reading?: Reading): Promise<TextQuery | undefined>;
}

export interface Facet {
  /** Gives each document's value or values; '' is none. `chosen` are those that the query asks of this field. */
  values(corpus: Corpus, chosen: readonly string[]): Promise<(doc: number) => string | readonly string[]>;
  /** Default: the most frequent first. */
  order?: 'descending';
  /** Counted only when it is asked for by name. */
  optional?: boolean;
}
