import { ALGORITHMS } from '../../document/file.ts';
import { foldingRules } from './opensearch-folding.ts';

// Lucene refuses a whole document for one term over 32,766 bytes.
const keyword = { type: 'keyword', ignore_above: 8000 };
const foldedKeyword = { ...keyword, normalizer: 'folded' };
const text = { type: 'text', analyzer: 'folded' };
const name = { type: 'text', analyzer: 'name', fields: { exact: keyword } };
const folding = { char_filter: ['accents'], filter: ['lowercase', 'asciifolding'] };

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
      path: { ...keyword, fields: { words: { type: 'text', analyzer: 'name' } } },
      folder: keyword,
      name,
      extension: keyword,
      part: { type: 'integer' },
      parts: { type: 'integer' },
      depth: { type: 'integer' },
      size: { type: 'long' },
      modified: { type: 'date' },
      type: keyword,
      format: keyword,
      language: keyword,
      status: keyword,
      reason: text,
      ...Object.fromEntries(ALGORITHMS.map((algorithm) => [algorithm, keyword])),
      title: text,
      author: text,
      date: { type: 'date' },
      properties: { properties: { label: keyword, value: text } },
      content: text,
      url: keyword,
      email: foldedKeyword,
      entity: foldedKeyword,
    },
  },
};
