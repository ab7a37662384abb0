import type { IndexReader } from '../index/types.ts';
import type { AnySchema } from '../search/schema/schema.ts';
import { SchemaSearcher } from '../search/searcher.ts';
import type { Facets, Hit } from './hits.ts';
import { FILE_SCHEMA } from './index.ts';

/** A searcher whose schema is that of the app's files, unless it is given another. */
export class Searcher<SchemaHit = Hit, SchemaFacets = Facets> extends SchemaSearcher<SchemaHit, SchemaFacets, 'path'> {
  constructor(index: IndexReader, schema: AnySchema = FILE_SCHEMA) {
    super(index, schema);
  }
}
