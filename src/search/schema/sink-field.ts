import { FoldFilter, foldText, type SinkField } from '../../analysis/index.ts';
import type { Query, TextQuery } from '../query/query.ts';
import { termsClause, wordsClause } from '../query/text-clauses.ts';
import { wildcardWordsOf, wordsOf } from '../query/words.ts';
import { oneTerm } from '../terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import type { Planning, QueryValue, SchemaField } from './field.ts';

export interface SinkOptions<Source> extends Omit<SchemaField<Source>, 'sink' | 'value'>, Pick<SinkField, 'accept'> {
  /** Turns what was caught into terms. Default: each token, folded. */
  filter?: SinkField['filter'];
  /** Turns a query's value into the term to look up. Default: the value, folded. */
  parse?(value: string): string;
  /** Default: it has `*` or `?`. */
  isWildcard?(term: string): boolean;
}

/** A field of the tokens that `accept` catches in the body, from the same pass. */
export function sinkField<Source>(options: SinkOptions<Source>): SchemaField<Source> {
  const {
    accept,
    filter = (caught) => new FoldFilter(caught),
    parse = foldText,
    isWildcard = hasWildcard,
    ...rest
  } = options;
  function read(value: QueryValue, planning: Planning): Promise<Query | undefined> {
    if (value.form === 'range' || value.form === 'pattern') return planning.asWords(value);
    const term = parse(value.unquoted);
    const starred = value.form === 'word' && isWildcard(term);
    return shownAsWords(
      termsClause(value.target, starred ? wildcardTerms(term) : oneTerm(term)),
      term,
      starred,
      planning,
    );
  }
  return {
    type: 'keyword',
    inDetails: true,
    inOpenSearch: true,
    flags: { norms: false },
    query: { kind: 'terms', read },
    ...rest,
    sink: { accept, filter },
  };
}

/** What a sink caught has no place in the body, so the words of `text` are marked there instead. */
export async function shownAsWords(
  query: TextQuery,
  text: string,
  starred: boolean,
  { context }: Planning,
): Promise<TextQuery> {
  const { layout } = context.corpus;
  const words = (starred ? wildcardWordsOf : wordsOf)(text, layout.analysisOf(layout.body));
  return {
    ...query,
    shownAs: await wordsClause({ label: query.label, fields: [layout.body] }, words, { text }, context),
  };
}
