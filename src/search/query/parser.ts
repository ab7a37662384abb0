// Gives a query of the standard syntax its shape.
import { habitsIn } from './habits.ts';
import { type FieldLookup, type QueryField, tokenize, type Token } from './lexer.ts';
import { enforceLimit } from './limits.ts';
import { questionIn } from './questions.ts';
import { groupOf, type GroupSyntax, type Parsed, type Syntax } from './syntax.ts';

interface Clause {
  syntax: Syntax;
  sign?: 'require' | 'exclude';
  /** The operator between it and the clause before. */
  joint?: 'and' | 'or';
}

export function parse(query: string, match: 'all' | 'any' | 'auto', typing: boolean, fieldNamed: FieldLookup): Parsed {
  enforceLimit('length', query.length);
  const tokens = withoutOnlyOperators(withoutLooseConnectors(tokenize(query, typing, fieldNamed), typing));
  const habits = habitsIn(tokens);
  const question = match === 'auto' && questionIn(tokens);
  if (!question) return { syntax: shape(tokens, match === 'any' ? 'any' : 'all'), ...habits };
  return { syntax: shape(question.tokens, 'any'), relaxed: true, ...(question.asks ? { hints: [] } : habits) };
}

function shape(tokens: Token[], match: 'all' | 'any'): GroupSyntax {
  let next = 0;

  function group(outerField: QueryField | undefined, depth: number): GroupSyntax {
    enforceLimit('depth', depth);
    const clauses: Clause[] = [];
    let pending: Omit<Clause, 'syntax'> = {};
    let connector: (Token & { type: 'near' }) | undefined;
    let chained = depth;
    let field = outerField;
    const add = (read: (field: QueryField | undefined) => Syntax): void => {
      const syntax: Syntax =
        field?.query?.kind === 'join' ? { kind: 'join', field, inner: read(undefined), boost: 1 } : read(field);
      const last = clauses.at(-1);
      if (connector && last) {
        enforceLimit('depth', ++chained);
        const { nearness, text, start } = connector;
        last.syntax = { kind: 'near', left: last.syntax, right: syntax, nearness, text, start, boost: 1 };
      } else {
        clauses.push({ ...pending, syntax });
        chained = depth;
      }
      pending = {};
      connector = undefined;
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
      else if (token.type === 'near') connector = token;
      else if (token.type === 'and' || token.type === 'or') pending.joint = token.type;
      else if (token.type === 'require') pending.sign ??= 'require';
      else pending.sign = pending.sign === 'exclude' ? undefined : 'exclude';
    }
    return combine(clauses, match);
  }

  return group(undefined, 0);
}

const asWord = ({ text, start }: { text: string; start: number }): Token => ({
  type: 'value',
  value: { form: 'word', text, start },
  boost: 1,
  endsQuery: false,
});

/** Without an operand on each side, `w/5` is text; unless the second is about to be typed. */
function withoutLooseConnectors(tokens: Token[], typing: boolean): Token[] {
  return tokens.flatMap((token, n) => {
    if (token.type !== 'near') return token;
    const follows = n > 0 && ['value', 'close'].includes(tokens[n - 1].type);
    if (follows && n + 1 === tokens.length && typing) return [];
    return follows && ['value', 'open', 'field'].includes(tokens[n + 1]?.type) ? token : asWord(token);
  });
}

/** With nothing to join, `OR` is a state and `NOT` a word. */
function withoutOnlyOperators(tokens: Token[]): Token[] {
  if (tokens.some((token) => token.type === 'value')) return tokens;
  return tokens.map((token) => ('text' in token ? asWord(token) : token));
}

function isFilter(syntax: Syntax): boolean {
  if (syntax.kind === 'value') return syntax.field?.query?.kind === 'filter' || Boolean(syntax.field?.query?.quantity);
  if (syntax.kind !== 'group') return syntax.kind === 'join';
  return [...syntax.must, ...syntax.should, ...syntax.not].every(isFilter);
}

/**
 * A group is a list of alternatives, and each of those a run of clauses that must all hold. An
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
