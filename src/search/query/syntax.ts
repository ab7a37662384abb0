// What both parsers make of a query. Values stay as they were typed: plan.ts reads them.
import type { Nearness } from '../intervals/cursor.ts';
import type { QueryField, Value } from './lexer.ts';

export interface ValueSyntax {
  kind: 'value';
  field?: QueryField;
  value: Value;
  boost: number;
  /** Nothing follows it, so it may be unfinished. */
  endsQuery: boolean;
}

/** Matches what has every `must`, or if there is none, any `should`; and no `not`. */
export interface GroupSyntax {
  kind: 'group';
  must: Syntax[];
  should: Syntax[];
  not: Syntax[];
  boost: number;
}

/** `attachment:(a b)`: a whole query, whose hits lead to other documents. */
export interface JoinSyntax {
  kind: 'join';
  field: QueryField;
  inner: Syntax;
  boost: number;
}

export interface NearSyntax {
  kind: 'near';
  left: Syntax;
  right: Syntax;
  nearness: Nearness;
  /** The connector, and where it stands in the query. */
  text: string;
  start: number;
  boost: number;
}

/** `xfirstword` or `xlastword`. */
export interface EdgeSyntax {
  kind: 'edge';
  side: 'first' | 'last';
  boost: number;
}

export type Syntax = ValueSyntax | GroupSyntax | JoinSyntax | NearSyntax | EdgeSyntax;

export interface Parsed {
  syntax: Syntax;
  hints: string[];
  /** It is a question or a sentence, and any of its content words will do. */
  relaxed?: boolean;
  /** It seems to be written for the legal syntax. */
  looksLegal?: boolean;
}

export const groupOf = (members: Partial<GroupSyntax>): GroupSyntax => ({
  kind: 'group',
  must: [],
  should: [],
  not: [],
  boost: 1,
  ...members,
});

/** The syntax and all that is in it. */
export function partsOf(whole: Syntax): Syntax[] {
  const parts = [whole];
  for (const part of parts) {
    if (part.kind === 'group') parts.push(...part.must, ...part.should, ...part.not);
    else if (part.kind === 'near') parts.push(part.left, part.right);
    else if (part.kind === 'join') parts.push(part.inner);
  }
  return parts;
}

/** `start` counts from 0, and the message from 1. */
export function unreadable(text: string, start: number, complaint: string): SyntaxError {
  const shown = text.length > 40 ? `${text.slice(0, 40).toWellFormed()}…` : text;
  return new SyntaxError(`At character ${start + 1}, “${shown}” ${complaint}.`);
}
