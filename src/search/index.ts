export { quote } from './query/lexer.ts';
export { QUERY_LIMITS } from './query/limits.ts';
export type { Facet, FieldQuery, SchemaField } from './schema/field.ts';
export {
  bodyField,
  dateField,
  type FieldSettings,
  idField,
  keywordField,
  numberField,
  textField,
} from './schema/kinds.ts';
export { Schema, type SchemaOptions } from './schema/schema.ts';
export { sinkField, type SinkOptions } from './schema/sink-field.ts';
export { type IndexHit, SearchIndex, type SearchIndexOptions } from './search-index.ts';
export { SchemaSearcher } from './searcher.ts';
export type * from './types.ts';
