// Gives a query its Boolean shape. Values stay as they were typed: plan.ts reads them.
import { type FieldLookup, type QueryField, tokenize, type Token, type Value } from './lexer.ts';
import { enforceLimit } from './limits.ts';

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

export type Syntax = ValueSyntax | GroupSyntax | JoinSyntax;

interface Clause {
  syntax: Syntax;
  sign?: 'require' | 'exclude';
  /** The operator between it and the clause before. */
  joint?: 'and' | 'or';
}

export function parse(query: string, match: 'all' | 'any', typing: boolean, fieldNamed: FieldLookup): GroupSyntax {
  enforceLimit('length', query.length);
  const tokens = withoutOnlyOperators(tokenize(query, typing, fieldNamed));
  let next = 0;

  function group(outerField: QueryField | undefined, depth: number): GroupSyntax {
    enforceLimit('depth', depth);
    const clauses: Clause[] = [];
    let pending: Omit<Clause, 'syntax'> = {};
    let field = outerField;
    const add = (read: (field: QueryField | undefined) => Syntax): void => {
      const syntax: Syntax =
        field?.query?.kind === 'join' ? { kind: 'join', field, inner: read(undefined), boost: 1 } : read(field);
      clauses.push({ ...pending, syntax });
      pending = {};
      field = outerField;
    };
    while (next < tokens.length) {
      const token = tokens[next++];
      if (token.type === 'close') return { ...combine(clauses, match), boost: token.boost };
      if (token.type === 'value') {
        add((own) => ({
          kind: 'value',
          field: own,
          value: token.value,
          boost: token.boost,
          endsQuery: token.endsQuery,
        }));
      } else if (token.type === 'open') add((own) => group(own, depth + 1));
      else if (token.type === 'field') field = token.field;
      else if (token.type === 'and' || token.type === 'or') pending.joint = token.type;
      else if (token.type === 'require') pending.sign ??= 'require';
      else pending.sign = pending.sign === 'exclude' ? undefined : 'exclude';
    }
    return combine(clauses, match);
  }

  return group(undefined, 0);
}

/** With nothing to join, `OR` is a state and `NOT` a word. */
function withoutOnlyOperators(tokens: Token[]): Token[] {
  if (tokens.some((token) => token.type === 'value')) return tokens;
  return tokens.map((token) =>
    'text' in token
      ? { type: 'value', value: { form: 'word', text: token.text, start: token.start }, boost: 1, endsQuery: false }
      : token,
  );
}

const groupOf = (members: Partial<GroupSyntax>): GroupSyntax => ({
  kind: 'group',
  must: [],
  should: [],
  not: [],
  boost: 1,
  ...members,
});

function isFilter(syntax: Syntax): boolean {
  if (syntax.kind === 'join') return true;
  if (syntax.kind === 'value') return syntax.field?.query?.kind === 'filter' || Boolean(syntax.field?.query?.quantity);
  return [...syntax.must, ...syntax.should, ...syntax.not].every(isFilter);
}

/**
 * A group is a list of alternatives, and each of those a run of clauses that must all hold. As in Lucene, an
 * exclusion holds for the whole group, unless AND ties it to a neighbour.
 */
function combine(clauses: Clause[], match: 'all' | 'any'): GroupSyntax {
  const whole = groupOf({});
  const runs: GroupSyntax[] = [];
  const filters: Syntax[] = [];
  let runEnded = true;
  clauses.forEach(({ syntax, sign, joint }, n) => {
    const joints = [joint, clauses[n + 1]?.joint];
    const tied = joints.includes('and');
    runEnded ||= joint === 'or' || (match === 'any' && joint !== 'and');
    if (!tied && sign === 'exclude') whole.not.push(syntax);
    else if (!tied && match === 'any' && sign === 'require') whole.must.push(syntax);
    else if (!tied && match === 'any' && !joints.includes('or') && isFilter(syntax)) filters.push(syntax);
    else {
      if (runEnded) runs.push(groupOf({}));
      runEnded = false;
      runs[runs.length - 1][sign === 'exclude' ? 'not' : 'must'].push(syntax);
    }
  });
  whole.should = runs;
  // A filter narrows, even where any one word will do.
  return filters.length > 0 ? groupOf({ must: [whole, ...filters] }) : whole;
}
