// Decides what each value of a parsed query means. What cannot be read as its field wants is searched as text.
import { emailQueryTerm, entityQueryTerms, urlQueryTerm } from '../../analysis/index.ts';
import { ALGORITHMS, type Algorithm } from '../../document/file.ts';
import type { Context } from '../context.ts';
import { markCommonWords } from '../rank/common-words.ts';
import { patternTerms } from '../terms/pattern.ts';
import { oneTerm, prefixRange, termsIn } from '../terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import { ADDRESS_FIELDS, DEFAULT_FIELDS, FILTER_FIELDS, HASH_FIELDS, isOneOf, type FilterField } from './fields.ts';
import { readFilter, selectAll, selectNames, tidyFolder } from './filters.ts';
import type { Value } from './lexer.ts';
import { enforceLimit } from './limits.ts';
import { parse, type Syntax, type ValueSyntax } from './parser.ts';
import { anyOf, filter, group, type Query, type TextQuery } from './query.ts';
import { fuzzyClause, rangeClause, termsClause, wordsClause, type Reading, type Target } from './text-clauses.ts';
import { wholeWords, wildcardWordsOf, wordsOf, type Word } from './words.ts';

export interface PlannedQuery {
  /** Undefined if there is nothing to search for. */
  query: Query | undefined;
  hints: string[];
  /** Hints that are worth giving only if nothing is found. */
  doubts: string[];
  /** The plain words that are looked for, and where they stand in the query. */
  words: Array<Pick<Word, 'term' | 'start' | 'end'> & Target>;
  /** The folder that the query keeps to. */
  folder?: string;
}

const DIGEST = /^(?:[\da-f]{32}|[\da-f]{40}|[\da-f]{64})$/i;
const HASH_PREFIX = /^([\da-f]{8,64})\*?$/i;
const ADDRESS = /:\/\/|^\W*www\.|\/[^?]*\?[^=]+=/i;
/** `*.pdf`, `rep*.docx` or `*.001`: it can only mean names. */
const ONLY_NAMES = /^\*\.[^/\\.]|^[^/\\]*[*?][^/\\]*\.\d*\p{L}[\p{L}\d*?]*$/u;
const HYPHENATED = /^\P{L}*\p{L}+(?:-\p{L}+)+\P{L}*$/u;

export async function plan(query: string, context: Context): Promise<PlannedQuery> {
  const syntax = parse(query, context.settings.match, context.settings.typing);
  const values = countValues(syntax);
  enforceLimit('clauses', values);
  const planner = new Planner(context, values === 1);
  const planned = await planner.read(syntax, false);
  if (planned && context.settings.ranking.commonWords) markCommonWords(planned);
  if (!planned && query.trim()) planner.doubts.add('The query has no letters or digits. Signs are not searched.');
  const { hints, doubts, words, folder } = planner;
  return { query: planned, hints: [...hints], doubts: [...doubts], words, folder };
}

function countValues(syntax: Syntax): number {
  if (syntax.kind === 'value') return 1;
  return [...syntax.must, ...syntax.should, ...syntax.not].reduce((sum, member) => sum + countValues(member), 0);
}

/** A backslash makes the sign after it plain text. So does a quote, for all the signs inside it. */
const unescaped = (text: string): string => text.replace(/\\([-+&|!(){}[\]^"~:/ ])/g, '$1').replace(/\\[*?]/g, '  ');
const unquoted = ({ form, text }: Value): string => (form === 'phrase' ? text.replace(/\\(["\\])/g, '$1') : text);

function labelOf({ field, value }: ValueSyntax): string {
  let text = value.text;
  if (value.form === 'pattern') text = `/${text}/`;
  if (value.form === 'phrase') text = `"${text}"${value.slop ? `~${value.slop}` : ''}`;
  if (value.form === 'word' && value.fuzziness !== undefined) text += `~${value.fuzziness}`;
  return field ? `${field}:${text}` : text;
}

class Planner {
  readonly hints = new Set<string>();
  readonly doubts = new Set<string>();
  readonly words: PlannedQuery['words'] = [];
  folder: string | undefined;
  readonly #context: Context;
  /** The query is one value. */
  readonly #alone: boolean;
  #clauses = 0;

  constructor(context: Context, alone: boolean) {
    this.#context = context;
    this.#alone = alone;
  }

  async read(syntax: Syntax, excluded: boolean): Promise<Query | undefined> {
    await this.#context.pacer.pause();
    let query: Query | undefined;
    if (syntax.kind === 'value') {
      this.#count(1);
      query = await this.#value(syntax, excluded);
    } else {
      const must = await this.#readAll(syntax.must, excluded);
      const should = await this.#readAll(syntax.should, excluded);
      const not = await this.#readAll(syntax.not, true);
      const wanted = [...must, ...should];
      query = wanted.length > 1 || not.length > 0 ? group({ must, should, not }) : wanted[0];
    }
    if (query) query.boost *= syntax.boost;
    return query;
  }

  async #readAll(members: Syntax[], excluded: boolean): Promise<Query[]> {
    const queries: Query[] = [];
    for (const member of members) {
      const query = await this.read(member, excluded);
      if (query) queries.push(query);
    }
    return queries;
  }

  #count(clauses: number): void {
    enforceLimit('clauses', (this.#clauses += clauses));
  }

  #value(syntax: ValueSyntax, excluded: boolean): Promise<Query | undefined> | Query {
    const { field, value } = syntax;
    const label = labelOf(syntax);
    if (isOneOf(FILTER_FIELDS, field)) return this.#filter(label, field, value, excluded);
    if (isOneOf(HASH_FIELDS, field)) return this.#hash(label, field === 'hash' ? ALGORITHMS : [field], value.text);
    const target = { label, fields: field ? [field] : DEFAULT_FIELDS };
    if (value.form === 'range') return rangeClause(target, value.bounds);
    if (value.form === 'pattern') return this.#pattern(target, value.text);
    if (isOneOf(ADDRESS_FIELDS, field) || field === 'entity') return this.#caught(target, field, value);
    const unfinished = this.#context.settings.typing && syntax.endsQuery && !excluded;
    return this.#text(target, value, unfinished, excluded);
  }

  async #text(target: Target, value: Value, unfinished: boolean, excluded: boolean): Promise<Query | undefined> {
    const text = value.form === 'word' ? unescaped(value.text) : value.text;
    if (value.form === 'word' && hasWildcard(text) && !ADDRESS.test(text)) return this.#wildcard(target, text);
    if (value.form === 'word' && target.fields === DEFAULT_FIELDS && DIGEST.test(text)) {
      const digest = oneTerm(text.toLowerCase());
      return anyOf([termsClause({ ...target, fields: ALGORITHMS }, digest), termsClause(target, digest)]);
    }
    if (value.form === 'phrase' && /\p{L}\*|\*\p{L}/u.test(text)) {
      this.doubts.add(`In ${target.label}, * is not a wildcard: quotes take their words as they are.`);
    }
    const words = wordsOf(text);
    const fuzzy = value.form === 'word' && value.fuzziness !== undefined && fuzzyClause(target, words, value.fuzziness);
    if (fuzzy) return fuzzy;
    if (!excluded && text === value.text) {
      for (const { term, start, end, isCharacter } of wholeWords(words)) {
        if (!isCharacter) this.words.push({ ...target, term, start: value.start + start, end: value.start + end });
      }
    }
    return this.#phrase(target, words, {
      forms: value.form === 'word' && !this.#context.settings.exact && (words.length === 1 || HYPHENATED.test(text)),
      unfinished: unfinished && words.at(-1)?.end === text.length,
      slop: value.form === 'phrase' ? value.slop : 0,
    });
  }

  #phrase(target: Target, words: Word[], reading: Reading = {}): Promise<TextQuery | undefined> {
    this.#count(Math.max((words.at(-1)?.to ?? 0) - 1, 0));
    return wordsClause(target, words, reading, this.#context);
  }

  async #wildcard(target: Target, text: string): Promise<Query | undefined> {
    const bare = target.fields === DEFAULT_FIELDS;
    const ofNames = (bare || target.fields[0] === 'name') && /^[^/\\]+\.[^/\\.]+$/.test(text);
    const names = ofNames ? filter(target.label, selectNames(text)) : undefined;
    if (bare && /\?|[^*]\*[^*]/.test(text)) {
      this.doubts.add(`${target.label} was read as a wildcard pattern. Put it in quotes to search it as text.`);
    }
    if (names && ONLY_NAMES.test(text)) return names;
    const words = wildcardWordsOf(text);
    if (words.length === 0) {
      if (!bare) return /^[*?]+$/.test(text) ? termsClause(target, wildcardTerms(text)) : undefined;
      // Among other words, a lone sign is a bullet or a product.
      return this.#alone && /^\*(?:[:.]\*)?$/.test(text) ? filter(target.label, selectAll) : undefined;
    }
    const asks = bare && (this.#alone ? /^[^*?]+\?+[^\p{L}\p{N}*?]+$/u : /^[^*?]+\?+\P{L}*$/u).test(text);
    const plain = asks ? this.#phrase(target, wordsOf(text), { forms: !this.#context.settings.exact }) : undefined;
    return anyOf([names, await plain, await this.#phrase(target, words)]);
  }

  async #pattern(target: Target, source: string): Promise<Query | undefined> {
    const terms = await patternTerms(source);
    if (typeof terms !== 'string') return termsClause(target, terms);
    return this.#asText({ ...target, label: `/${source}/` }, `is not a pattern (${terms})`);
  }

  /** What a sink caught has no place in the text, so its words are marked instead. */
  async #caught(target: Target, field: 'url' | 'email' | 'entity', value: Value): Promise<Query | undefined> {
    const text = unquoted(value);
    const term = field === 'entity' ? text : field === 'url' ? urlQueryTerm(text) : emailQueryTerm(text);
    const starred = value.form === 'word' && (field === 'url' ? term.includes('*') : hasWildcard(term));
    const words = starred ? wildcardWordsOf(term) : wordsOf(term);
    let query: TextQuery | undefined;
    if (field !== 'entity') query = termsClause(target, starred ? wildcardTerms(term) : oneTerm(term));
    else if (starred) query = await this.#phrase(target, words);
    else {
      const names = entityQueryTerms(text).map((name, n) => ({ ...words[0], term: name, from: n, to: n + 1 }));
      const edits = value.form === 'word' ? value.fuzziness : undefined;
      query = edits === undefined ? await this.#phrase(target, names) : fuzzyClause(target, names, edits);
    }
    if (query) query.shownAs = await wordsClause({ ...target, fields: ['content'] }, words, {}, this.#context);
    return query;
  }

  #hash(label: string, fields: readonly Algorithm[], text: string): Promise<Query | undefined> | Query {
    const digits = HASH_PREFIX.exec(text)?.[1].toLowerCase();
    if (!digits) return this.#asText({ label, fields: DEFAULT_FIELDS }, 'is not 8 or more hexadecimal digits');
    const { sections } = this.#context.corpus;
    if (sections.length > 0 && !sections.some(({ segment }) => fields.some((field) => segment.field(field)))) {
      this.hints.add(`No folder has ${fields[0]} hashes. Turn them on in the folder's settings.`);
    }
    return termsClause({ label, fields }, termsIn(prefixRange(digits)));
  }

  #filter(label: string, field: FilterField, value: Value, excluded: boolean): Promise<Query | undefined> | Query {
    const select = readFilter(field, unquoted(value), value.form === 'range' ? value.bounds : undefined);
    if (typeof select === 'string') return this.#asText({ label, fields: DEFAULT_FIELDS }, select);
    const folder = field === 'folder' && !excluded ? tidyFolder(unquoted(value)) : '';
    if (folder.length > (this.folder?.length ?? 0)) this.folder = folder;
    return filter(label, select);
  }

  #asText(target: Target, complaint: string): Promise<Query | undefined> {
    this.hints.add(`${target.label} ${complaint}. It was searched as text.`);
    return this.#phrase(target, wordsOf(target.label));
  }
}
