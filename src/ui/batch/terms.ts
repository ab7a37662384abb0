import { quote } from '../../search/query/lexer.ts';

/** How a line may be searched, and what the page calls that. */
export const LINE_KINDS = {
  phrase: 'these very words in a row',
  words: 'these words in any order',
  query: 'a query in the standard syntax',
  legal: 'a query in the legal syntax (dtSearch, Westlaw)',
} as const;
export type LineKind = keyof typeof LINE_KINDS;

/** One term a line, each once. */
export const termsOf = (list: string): string[] =>
  [...new Set(list.split(/\r\n?|\n/).map((line) => line.trim()))].filter(Boolean);

/** In a name, no character is an operator: "Smith AND Sons" is one. */
export function queryOf(term: string, kind: LineKind): string {
  if (kind === 'query' || kind === 'legal') return term;
  const bare = /^".*"$/.test(term) ? term.slice(1, -1).replaceAll('""', '"') : term;
  return kind === 'phrase' ? quote(bare) : bare.split(/\s+/).map(quote).join(' ');
}

const CONNECTOR =
  /[\s)"”](?:(?:w|pre|near)?\/(?:\d+|s|p)|and not|AND|OR)[\s("“]|\p{L}[!*](?:[\s)"”]|$)|\(.*\s(?:and|or)\s.*\)/u;

/** Whether it would be a slip to search it as a name. */
export const looksLikeQuery = (term: string): boolean =>
  CONNECTOR.test(term.replace(/\b(?:W|PRE|NEAR)?\/[\dSP]/g, (found) => found.toLowerCase()));
