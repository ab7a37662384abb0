import { createKeywordAnalyzer } from '../analysis/index.ts';
import { ALGORITHMS, type Algorithm } from '../document/file.ts';
import { termsClause } from '../search/query/text-clauses.ts';
import type { FieldQuery } from '../search/schema/field.ts';
import { oneTerm, prefixRange, termsIn } from '../search/terms/term-set.ts';
import type { FileField } from './facts.ts';

const DIGEST = /^(?:[\da-f]{32}|[\da-f]{40}|[\da-f]{64})$/i;
const HASH_PREFIX = /^([\da-f]{8,64})\*?$/i;

const byPrefix = (fields: readonly Algorithm[]): FieldQuery => ({
  kind: 'terms',
  read({ text, target }, planning) {
    const digits = HASH_PREFIX.exec(text)?.[1].toLowerCase();
    if (!digits) return 'is not 8 or more hexadecimal digits';
    const { sections } = planning.context.corpus;
    if (sections.length > 0 && !sections.some(({ segment }) => fields.some((field) => segment.field(field)))) {
      planning.hint(`No folder has ${fields[0]} hashes. Turn them on in the folder's settings.`);
    }
    return termsClause({ ...target, fields }, termsIn(prefixRange(digits)));
  },
});

const analyzer = createKeywordAnalyzer();

export const HASH_FIELDS: FileField[] = [
  ...ALGORITHMS.map((name): FileField => ({
    name,
    type: 'keyword',
    flags: { tokenized: false, column: true },
    analyzer,
    value: ({ hashes }) => hashes[name],
    query: byPrefix([name]),
    inExports: name === 'sha256',
    inOpenSearch: true,
  })),
  {
    name: 'hash',
    query: byPrefix(ALGORITHMS),
    claim: (word, label) =>
      DIGEST.test(word)
        ? { query: termsClause({ label, fields: ALGORITHMS }, oneTerm(word.toLowerCase())) }
        : undefined,
    help: [
      'hash:9f86d081',
      `by any hash, or paste a whole one; also ${ALGORITHMS.map((name) => `${name}:`).join(' ')}`,
    ],
  },
];
