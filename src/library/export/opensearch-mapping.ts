import type { FileField } from '../../fields/facts.ts';
import { OPENSEARCH_FIELDS } from './opensearch-fields.ts';
import { foldingRules } from './opensearch-folding.ts';

// Lucene refuses a whole document for one term over 32,766 bytes.
const keyword = { type: 'keyword', ignore_above: 8000 };
const foldedKeyword = { ...keyword, normalizer: 'folded' };
const text = { type: 'text', analyzer: 'folded' };
const name = { type: 'text', analyzer: 'name', fields: { exact: keyword } };
const folding = { char_filter: ['accents'], filter: ['lowercase', 'asciifolding'] };

const BY_TYPE = { text, keyword, number: { type: 'long' }, date: { type: 'date' } };
/** Names and paths are cut at every sign, and can be matched whole too. Letter case counts in an address. */
const BY_NAME: Record<string, object> = {
  name,
  path: { ...keyword, fields: { words: { type: 'text', analyzer: 'name' } } },
  url: keyword,
};

const mappingOf = (field: FileField): object =>
  BY_NAME[field.name] ?? (field.sink ? foldedKeyword : BY_TYPE[field.type ?? 'text']);

/** The body of the request that creates the index. */
export const INDEX_DEFINITION = {
  settings: {
    analysis: {
      char_filter: { accents: { type: 'mapping', mappings: foldingRules() } },
      tokenizer: { name: { type: 'char_group', tokenize_on_chars: ['whitespace', 'punctuation', 'symbol'] } },
      analyzer: { folded: { tokenizer: 'standard', ...folding }, name: { tokenizer: 'name', ...folding } },
      normalizer: { folded: { type: 'custom', ...folding } },
    },
  },
  mappings: {
    dynamic: 'strict',
    properties: {
      ...Object.fromEntries(OPENSEARCH_FIELDS.map(({ field, as }) => [as, mappingOf(field)])),
      part: { type: 'integer' },
      parts: { type: 'integer' },
      properties: { properties: { label: keyword, value: text } },
      content: text,
    },
  },
};
