import { FILE_SCHEMA } from '../../fields/index.ts';

/** The fields that are exported, each with the name that it has in OpenSearch. */
export const OPENSEARCH_FIELDS = FILE_SCHEMA.fields.flatMap((field) =>
  field.inOpenSearch ? [{ field, as: field.inOpenSearch === true ? field.name : field.inOpenSearch }] : [],
);
