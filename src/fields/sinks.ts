// Addresses and names, caught from the content's tokens.
import { emailQueryTerm, entityQueryTerms, SINK_FIELDS, urlQueryTerm } from '../analysis/index.ts';
import { WHOLE_NAME, wordsAndWholeNames } from '../analysis/sinks/entity.ts';
import type { Query } from '../search/query/query.ts';
import { fuzzyClause, termsClause } from '../search/query/text-clauses.ts';
import { wildcardWordsOf, wordsOf } from '../search/query/words.ts';
import type { Planning, QueryValue } from '../search/schema/field.ts';
import { shownAsWords, sinkField } from '../search/schema/sink-field.ts';
import { oneTerm } from '../search/terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../search/terms/wildcard.ts';
import type { FileFacts } from './facts.ts';
import { unlessJargon } from './jargon.ts';

/** A host or a domain, but not one that only registers others, such as `co.uk`. */
const isSite = (term: string): boolean =>
  /^[^/?#:]+\.[^/?#:]+$/.test(term) && !/^(?:com?|org?|net?|ac|edu|gov?|gouv)\.[a-z]{2}$/.test(term);

export const url = sinkField<FileFacts>({
  name: 'url',
  label: 'Web addresses',
  ...SINK_FIELDS.url,
  parse: urlQueryTerm,
  // A question mark begins an address's parameters.
  isWildcard: (term) => term.includes('*'),
  mentions: { listed: (term) => (isSite(term) ? term : undefined), parentOf: (site) => site.replace(/^[^.]*\./, '') },
  help: ['url:example.org', 'by a web address or its domain'],
});

export const email = sinkField<FileFacts>({
  name: 'email',
  label: 'Mail addresses',
  ...SINK_FIELDS.email,
  parse: emailQueryTerm,
  // The words of an address do not show where its mailbox ends, as `ann*@acme.com` needs.
  claim(word, label) {
    const term = /^[^@]+@[^@*?!]+\.[^@]+$/.test(word) ? emailQueryTerm(word.replace('!@', '*@')) : '';
    if (!term || !/[*?]|!@/.test(word)) return undefined;
    return { query: termsClause({ label, fields: ['email'] }, (hasWildcard(term) ? wildcardTerms : oneTerm)(term)) };
  },
  mentions: { listed: (term) => (/@./.test(term) ? term : undefined) },
  help: ['email:example.org', 'by a mail address or its domain'],
});

/** A name's words must stand in a row. */
async function readName(value: QueryValue, planning: Planning): Promise<Query | undefined> {
  if (value.form === 'range' || value.form === 'pattern') return planning.asWords(value);
  const { unquoted: text, target } = value;
  const starred = value.form === 'word' && hasWildcard(text);
  const [first] = wordsOf(text);
  const words = starred
    ? wildcardWordsOf(text)
    : entityQueryTerms(text).map((term, n) => ({ ...first, term, from: n, to: n + 1 }));
  const edits = value.form === 'word' && !starred ? value.fuzziness : undefined;
  const query = edits === undefined ? await planning.phrase(target, words) : fuzzyClause(target, words, edits);
  return query && shownAsWords(query, text, starred, planning);
}

export const entity = sinkField<FileFacts>({
  name: 'entity',
  label: 'Names in the text',
  ...SINK_FIELDS.entity,
  version: 2,
  filter: wordsAndWholeNames,
  mentions: { prefix: WHOLE_NAME, listed: (term) => unlessJargon(term.slice(WHOLE_NAME.length)) },
  query: { kind: 'terms', read: readName },
  help: ['entity:"New York"', 'by a name in the text'],
});
