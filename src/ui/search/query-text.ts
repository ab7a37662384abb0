// Filters live in the query's text, so that clicking teaches the language.
import { quote } from '../../search/query/lexer.ts';
import { isUnfinished, type Search } from '../state/search.ts';

export type FilterField =
  'type' | 'folder' | 'lang' | 'size' | 'when' | 'modified' | 'status' | 'from' | 'to' | 'tag' | 'is';

/** A quoted string, a range, an escaped character, or any one character. */
const PIECE = /"(?:\\.|[^"\\])*"|(?<=:)[[{][^\]}]*[\]}]|\\.|./gsu;
const DANGLING = ['AND', '&&', 'NOT', '!', '-', '+'];

const OPENS_GROUP = /^[-+]?(?:[a-z\d]+:)?$/i;

interface Manner {
  /** The last word is still being typed, and must stay last. */
  unfinished?: boolean;
  legal?: boolean;
}

/** In the legal syntax, an operator may be in any letter case. */
const operatorsOf = (clauses: string[], legal = false): string[] =>
  legal ? clauses.map((clause) => clause.toUpperCase()) : clauses;

interface Clauses {
  clauses: string[];
  /** How many groups the last clause leaves open. */
  open: number;
}

/**
 * Splits at the spaces that lie outside quotes, ranges and brackets. A quote that is never closed opens a phrase in an
 * `unfinished` query. In another it means nothing, and goes.
 */
function clausesOf(query: string, unfinished: boolean): Clauses {
  const pieces: string[] = query.match(PIECE) ?? [];
  const lone = unfinished ? pieces.indexOf('"') : -1;
  if (lone >= 0) pieces.push(pieces.splice(lone).join(''));
  const clauses = [''];
  let open = 0;
  pieces.forEach((piece, at) => {
    const last = clauses.length - 1;
    if (piece === '(' && (pieces.includes(')', at) || OPENS_GROUP.test(clauses[last].replace(/^.*[\s(]/s, '')))) open++;
    else if (piece === ')' && open > 0) open--;
    if (open === 0 && !piece.trim()) clauses.push('');
    else clauses[last] += piece === '"' ? ' ' : piece;
  });
  return { clauses: clauses.map((clause) => clause.trim()).filter(Boolean), open };
}

/**
 * A clause of the query's top level narrows the whole of it, unless it is an alternative. A bracket after an
 * `unfinished` word would end it, so its groups stay open.
 */
function narrowingClauses(query: string, { unfinished = false, legal }: Manner): string[] {
  const { clauses, open } = clausesOf(query, unfinished);
  const close = (groups: number): string => (unfinished ? '' : ')'.repeat(groups));
  if (open > 0) clauses[clauses.length - 1] += close(open);
  const operators = operatorsOf(clauses, legal);
  const loose = operators.includes('OR') || operators.includes('||') || DANGLING.includes(operators.at(-1) ?? '');
  return loose ? [`(${clauses.join(' ')}${close(1)}`] : clauses;
}

/** Of all that `is:` can ask, one is a filter. */
const isFilter = (clause: string, field: FilterField): boolean =>
  field === 'is' ? clause === 'is:untagged' : clause.startsWith(`${field}:`);

const indexOfFilter = (clauses: string[], field: FilterField): number =>
  clauses.findIndex((clause, at) => isFilter(clause.toLowerCase(), field) && clauses[at - 1] !== 'NOT');

/** The filter's value, without its quotes. */
export function filterOf(query: string, field: FilterField, legal = false): string | undefined {
  const clauses = narrowingClauses(query, { legal });
  const value = clauses[indexOfFilter(operatorsOf(clauses, legal), field)]?.slice(field.length + 1);
  return value?.startsWith('"') ? value.slice(1, -1).replace(/\\(.)/gs, '$1') : value;
}

/** Sets, replaces or, without a value, removes a filter. */
export function withFilter(query: string, field: FilterField, value?: string, manner: Manner = {}): string {
  const clauses = narrowingClauses(query, manner);
  const operators = operatorsOf(clauses, manner.legal);
  const at = indexOfFilter(operators, field);
  if (value !== undefined) {
    const clause = `${field}:${['folder', 'from', 'to', 'tag'].includes(field) ? quote(value) : value}`;
    if (at >= 0) clauses[at] = clause;
    else clauses.splice(manner.unfinished ? 0 : clauses.length, 0, clause);
  } else if (at >= 0) {
    const joinedBefore = operators[at - 1] === 'AND';
    const joinedAfter = operators[at + 1] === 'AND';
    // In the legal syntax, the words on either side would become one phrase.
    if (manner.legal && at > 0 && !joinedAfter && /^[^:]+$/.test(clauses[at + 1] ?? '')) {
      clauses.splice(at, 1, ...(joinedBefore ? [] : ['AND']));
    } else clauses.splice(joinedBefore ? at - 1 : at, joinedBefore || joinedAfter ? 2 : 1);
  }
  return clauses.join(' ');
}

/** The same search, but for one filter. */
export function filtered(search: Search, field: FilterField, value?: string): Search {
  const last =
    isUnfinished(search) && /\S$/.test(search.q) ? narrowingClauses(search.q, { unfinished: true }).at(-1) : undefined;
  const typing = last !== undefined && indexOfFilter([last], field) < 0;
  return { ...search, q: withFilter(search.q, field, value, { unfinished: typing, legal: search.legal }), typing };
}

/** The same search, and one more clause that must hold. */
export function narrowed(search: Search, clause: string): Search {
  const typing = isUnfinished(search) && /\S$/.test(search.q);
  const clauses = narrowingClauses(search.q, { unfinished: typing, legal: search.legal }).join(' ');
  // Where any word will do, the others have to stay together.
  const loose = search.any || !isPlainWords(search.q) || clauses.includes(' ');
  const rest = clauses && (loose ? `AND (${clauses}${typing ? '' : ')'}` : clauses);
  return { ...search, q: `${clause} ${rest}`.trim(), typing };
}

/** Nothing in it could be read in two ways. */
export const isPlainWords = (query: string): boolean =>
  /^[\p{L}\p{M}\p{N}\s]*$/u.test(query) && !/(?:^|\s)(?:AND|OR|NOT|and|or|not)(?:\s|$)/.test(query);

/** Whether the query ends in a plain word, which could be the start of a longer one. */
export const endsInWord = (query: string): boolean => /(^|\s)[\p{L}\p{M}\p{N}]+$/u.test(query);
