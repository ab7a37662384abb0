import type { MatchOptions, MatchWindow, QueryOptions, Ranking } from './types.ts';

export const MAX_LIMIT = 100_000;

export type MatchSettings = Required<Omit<MatchOptions, 'ranking'>> & { ranking: Ranking };
export type SearchSettings = MatchSettings & Required<Omit<QueryOptions, keyof MatchOptions | 'channel'>>;

const show = (value: unknown): string => (typeof value === 'string' ? `"${value}"` : String(value));

function refuse(name: string, wanted: string, value: unknown): never {
  throw new TypeError(`The option ${name} must be ${wanted}, not ${show(value)}.`);
}

function flag<T extends object>(options: T, name: keyof T & string, fallback: boolean): boolean {
  const value = options[name] ?? fallback;
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

/** The first of `choices` is the default. */
function choice<T extends string>(name: string, value: T | undefined, choices: readonly T[]): T {
  const chosen = value ?? choices[0];
  return choices.includes(chosen) ? chosen : refuse(name, `one of ${choices.map(show).join(', ')}`, value);
}

export function names(name: string, value: readonly string[]): readonly string[] {
  return Array.isArray(value) && value.every((one) => typeof one === 'string')
    ? value
    : refuse(name, 'a list of strings', value);
}

export function count(name: string, value: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  return refuse(name, `a whole number from 0${most < Infinity ? ` to ${most.toLocaleString('en')}` : ' up'}`, value);
}

export function checkQuery(query: unknown): void {
  if (typeof query !== 'string') throw new TypeError(`The query must be a string, not ${show(query)}.`);
}

export function matchSettings(options: MatchOptions): MatchSettings {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`The options must be an object, not ${show(options)}.`);
  }
  const ranking = options.ranking ?? {};
  if (typeof ranking !== 'object') refuse('ranking', 'an object', ranking);
  const syntax = choice('syntax', options.syntax, ['standard', 'legal']);
  return {
    syntax,
    match: choice('match', options.match, ['all', 'any', 'auto']),
    exact: flag(options, 'exact', false) || syntax === 'legal',
    typing: flag(options, 'typing', false) && syntax !== 'legal',
    ranking: {
      exactForm: flag(ranking, 'exactForm', true),
      fieldWeights: flag(ranking, 'fieldWeights', true),
      commonWords: flag(ranking, 'commonWords', true),
      nearness: flag(ranking, 'nearness', true),
    },
  };
}

export const searchSettings = (
  options: QueryOptions,
  schema: { sorts: object; facetNames: string[] },
): SearchSettings => ({
  ...matchSettings(options),
  limit: count('limit', options.limit ?? 20, MAX_LIMIT),
  offset: count('offset', options.offset ?? 0),
  collapse: flag(options, 'collapse', true),
  family: flag(options, 'family', false),
  snippets: flag(options, 'snippets', true),
  sort: choice('sort', options.sort, ['relevance', ...Object.keys(schema.sorts)]),
  reverse: flag(options, 'reverse', false),
  facets: Array.isArray(options.facets)
    ? options.facets.map((name: string) => choice('facets', name, schema.facetNames))
    : flag(options, 'facets', false),
  fields: names('fields', options.fields ?? []),
  browse: flag(options, 'browse', false),
  suggest: flag(options, 'suggest', false),
});

export type WindowSettings = Required<Omit<MatchWindow, 'within'>> & Pick<MatchWindow, 'within'>;

export function windowSettings({ offset, limit, within }: MatchWindow): WindowSettings {
  const isRange = Array.isArray(within) && within.length === 2 && within[0] >= 0 && within[0] <= within[1];
  if (within !== undefined && !isRange) refuse('within', 'a range [start, end]', within);
  return { offset: count('offset', offset ?? 0), limit: count('limit', limit ?? 1_000, MAX_LIMIT), within };
}
