// What phone numbers, accounts and sums share. Each has one term, and a query tests them all: there are few.
import { OffsetPositionFilter } from '../../analysis/filters/offset-position-filter.ts';
import { figuresOfType } from '../../analysis/index.ts';
import type { Bounds } from '../../search/query/lexer.ts';
import type { Query } from '../../search/query/query.ts';
import { type Target, termsClause } from '../../search/query/text-clauses.ts';
import type { Complaint, Planning, QueryValue } from '../../search/schema/field.ts';
import { withTerms } from '../../search/schema/selects.ts';
import { sinkField } from '../../search/schema/sink-field.ts';
import { EXACT, type TermSet } from '../../search/terms/term-set.ts';
import type { FileFacts, FileField } from '../facts.ts';

export type Wanted = (term: string) => boolean;

/** The label, which is the clause as it was typed, tells one test from another. */
export function figureClause(target: Target, wanted: Wanted): Query {
  const terms: TermSet = {
    key: `figures ${target.label}`,
    range: {},
    test: () => (term) => (wanted(term.text()) ? EXACT : undefined),
  };
  return { ...termsClause(target, terms), byOffsets: true };
}

interface FigureOptions extends Pick<FileField, 'label' | 'help' | 'claim'> {
  name: 'phone' | 'iban' | 'amount';
  quantity?: boolean;
  /** Undefined for a value that cannot be read. */
  read(typed: string, range: Bounds | undefined): Wanted | undefined;
  complaint: Complaint;
  listed(term: string): string;
}

export function figureField({ name, quantity, read, complaint, listed, ...rest }: FigureOptions): FileField {
  function readValue(value: QueryValue, planning: Planning): Query | Complaint | Promise<Query | undefined> {
    if (value.form === 'pattern') return planning.asWords(value);
    const range = value.form === 'range' ? value.bounds : undefined;
    const wanted = range && !quantity ? undefined : read(value.unquoted, range);
    return wanted ? figureClause(value.target, wanted) : complaint;
  }
  return sinkField<FileFacts>({
    name,
    accept: figuresOfType(name),
    filter: (caught) => new OffsetPositionFilter(caught),
    query: { kind: 'terms', quantity, read: readValue },
    has: { [name]: withTerms(name) },
    mentions: { listed },
    ...rest,
  });
}
