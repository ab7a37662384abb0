// A query that is ready to run: its words are folded, and its values read.
import type { Context } from '../context.ts';
import type { Docs } from '../match/docs.ts';
import type { Step } from '../match/phrase-walk.ts';
import type { Corpus } from '../corpus.ts';
import type { TermSet } from '../terms/term-set.ts';

interface Clause {
  /** As it was typed. */
  label: string;
  boost: number;
}

interface TextClause extends Clause {
  /** They are analysed alike. */
  fields: readonly string[];
  /** No field was named. */
  bare?: boolean;
  /** What to mark in the text, for a field whose positions are not the text's. */
  shownAs?: TermsQuery | PhraseQuery;
}

/** Any of a set of terms, scored as if they were one. */
export interface TermsQuery extends TextClause {
  kind: 'terms';
  terms: TermSet;
  /** For a plain word: the word, and its forms without what it may yet be completed to. */
  word?: { term: string; forms: TermSet };
  /** It says little beside the query's other words. */
  common?: boolean;
}

export interface PhraseQuery extends TextClause {
  kind: 'phrase';
  words: TermSet[];
  steps: Step[];
  slop: number;
}

/** Decided by columns. It adds nothing to a score. */
export interface FilterQuery extends Clause {
  kind: 'filter';
  select(corpus: Corpus, context: Context): Promise<Docs>;
}

/** Matches what has every `must`, or if there is none, any `should`, or if there is none, anything; and no `not`. */
export interface GroupQuery {
  kind: 'group';
  must: Query[];
  should: Query[];
  not: Query[];
  boost: number;
}

export type TextQuery = TermsQuery | PhraseQuery;
export type Leaf = TextQuery | FilterQuery;
export type Query = Leaf | GroupQuery;

export const group = (members: Partial<GroupQuery>): GroupQuery => ({
  kind: 'group',
  must: [],
  should: [],
  not: [],
  boost: 1,
  ...members,
});

export const filter = (label: string, select: FilterQuery['select']): FilterQuery => ({
  kind: 'filter',
  label,
  select,
  boost: 1,
});

export function anyOf(alternatives: Array<Query | undefined>): Query | undefined {
  const should = alternatives.filter((alternative) => alternative !== undefined);
  return should.length > 1 ? group({ should }) : should[0];
}

export function leavesOf(query: Query, { excluded }: { excluded: boolean }): Leaf[] {
  if (query.kind !== 'group') return [query];
  const members = [...query.must, ...query.should, ...(excluded ? query.not : [])];
  return members.flatMap((member) => leavesOf(member, { excluded }));
}
