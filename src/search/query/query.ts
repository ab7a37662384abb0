// A query that is ready to run: its words are folded, and its values read.
import type { Context } from '../context.ts';
import type { Docs } from '../match/docs.ts';
import type { Shape, Step } from '../intervals/cursor.ts';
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
  shownAs?: TextQuery;
}

/** Any of a set of terms, scored as if they were one. */
export interface TermsQuery extends TextClause {
  kind: 'terms';
  terms: TermSet;
  /** For a plain word: the word, and its forms without what it may yet be completed to. */
  word?: { term: string; forms: TermSet };
  /** The field's positions are offsets in the body, so its matches can be marked there. */
  byOffsets?: boolean;
  /** It says little beside the query's other words. */
  common?: boolean;
}

export interface PhraseQuery extends TextClause {
  kind: 'phrase';
  words: TermSet[];
  steps: Step[];
  slop: number;
  /** One of `words` that is no step: a match may not overlap it. */
  unless?: number;
}

/** Words and phrases near each other. The shape's words are indexes into `words`. */
export interface NearQuery extends TextClause {
  kind: 'near';
  words: TermSet[];
  shape: Shape;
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

export type IntervalsQuery = PhraseQuery | NearQuery;
export type TextQuery = TermsQuery | IntervalsQuery;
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

export function shapeOf(query: TextQuery): Shape {
  if (query.kind === 'terms') return { kind: 'word', word: 0 };
  if (query.kind === 'near') return query.shape;
  return { kind: 'phrase', steps: query.steps, slop: query.slop, unless: query.unless };
}

/** What the words of its shape stand for. */
export const wordSetsOf = (query: TextQuery): TermSet[] => (query.kind === 'terms' ? [query.terms] : query.words);

const identities = new WeakMap<TextQuery, string>();

/** The same for two clauses that match in the same places of a text. */
export function identityOf(query: TextQuery): string {
  const identity = identities.get(query) ?? JSON.stringify([shapeOf(query), wordSetsOf(query).map(({ key }) => key)]);
  identities.set(query, identity);
  return identity;
}

export function anyOf(alternatives: Array<Query | undefined>): Query | undefined {
  const should = alternatives.filter((alternative) => alternative !== undefined);
  return should.length > 1 ? group({ should }) : should[0];
}

export function leavesOf(query: Query, { excluded }: { excluded: boolean }): Leaf[] {
  if (query.kind !== 'group') return [query];
  const members = [...query.must, ...query.should, ...(excluded ? query.not : [])];
  return members.flatMap((member) => leavesOf(member, { excluded }));
}
