// Decides what each value of a parsed query means. What cannot be read as its field wants is searched as text.
import { Evaluation } from '../match/evaluation.ts';
import { markCommonWords } from '../rank/common-words.ts';
import type { Planning, QueryValue, SchemaField } from '../schema/field.ts';
import type { SchemaContext } from '../schema/schema.ts';
import { selectAll } from '../schema/selects.ts';
import { fieldWithTrait } from '../schema/traits.ts';
import { patternTerms } from '../terms/pattern.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import type { Value } from './lexer.ts';
import { enforceLimit } from './limits.ts';
import { type JoinSyntax, parse, type Syntax, type ValueSyntax } from './parser.ts';
import { anyOf, filter, group, type Query, type TextQuery } from './query.ts';
import { fuzzyClause, rangeClause, termsClause, wordsClause, type Reading, type Target } from './text-clauses.ts';
import { type FieldAnalysis, wholeWords, wildcardWordsOf, wordsOf, type Word } from './words.ts';

export interface PlannedQuery {
  /** Undefined if there is nothing to search for. */
  query: Query | undefined;
  hints: string[];
  /** Hints that are worth giving only if nothing is found. */
  doubts: string[];
  /** The plain words that are looked for, and where they stand in the query. */
  words: Array<Pick<Word, 'term' | 'start' | 'end'> & Target>;
  /** By field, the values that its filters ask for. */
  chosen: Map<string, string[]>;
  /** By each field that is named, the written fields that it looks at. Words without a field are under ''. */
  fields: Map<string, readonly string[]>;
}

const ADDRESS = /:\/\/|^\W*www\.|\/[^?]*\?[^=]+=/i;
const HYPHENATED = /^\P{L}*\p{L}+(?:-\p{L}+)+\P{L}*$/u;

export async function plan(query: string, context: SchemaContext): Promise<PlannedQuery> {
  const { settings, schema } = context;
  const syntax = parse(query, settings.match, settings.typing, (name) => schema.field(name));
  const values = countValues(syntax);
  enforceLimit('clauses', values);
  const planner = new Planner(context, values === 1);
  const planned = await planner.read(syntax, false);
  if (planned && settings.ranking.commonWords) markCommonWords(planned);
  if (!planned && query.trim()) planner.doubts.add('The query has no letters or digits. Signs are not searched.');
  const { hints, doubts, words, chosen, fields } = planner;
  return { query: planned, hints: [...hints], doubts: [...doubts], words, chosen, fields };
}

function countValues(syntax: Syntax): number {
  if (syntax.kind === 'value') return 1;
  if (syntax.kind === 'join') return countValues(syntax.inner);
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
  return field ? `${field.name}:${text}` : text;
}

/** Where a value stands in its query. */
interface Standing {
  /** It is still being typed. */
  unfinished?: boolean;
  /** It is not what the hits have: it is excluded, or asked of other documents. */
  excluded?: boolean;
}

class Planner implements Planning {
  readonly hints = new Set<string>();
  readonly doubts = new Set<string>();
  readonly words: PlannedQuery['words'] = [];
  readonly chosen: PlannedQuery['chosen'] = new Map();
  readonly fields: PlannedQuery['fields'] = new Map();
  readonly context: SchemaContext;
  /** The query is one value. */
  readonly #alone: boolean;
  #clauses = 0;

  constructor(context: SchemaContext, alone: boolean) {
    this.context = context;
    this.#alone = alone;
  }

  async read(syntax: Syntax, excluded: boolean): Promise<Query | undefined> {
    await this.context.pacer.pause();
    let query: Query | undefined;
    if (syntax.kind === 'value') {
      this.#count(1);
      query = await this.#value(syntax, excluded);
    } else if (syntax.kind === 'join') {
      query = await this.#join(syntax);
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

  hint(text: string): void {
    this.hints.add(text);
  }

  asWords(value: QueryValue): Promise<Query | undefined> {
    return this.#words(value.target, value, {});
  }

  phrase(target: Target, words: Word[], reading: Reading = {}): Promise<TextQuery | undefined> {
    this.#count(Math.max((words.at(-1)?.to ?? 0) - 1, 0));
    return wordsClause(target, words, reading, this.context);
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

  #uses({ name, reads = [name] }: SchemaField): void {
    this.fields.set(name, reads);
  }

  #analysis({ fields }: Target): FieldAnalysis {
    return this.context.schema.analysisOf(fields[0]);
  }

  async #join(syntax: JoinSyntax): Promise<Query | undefined> {
    const query = await this.read(syntax.inner, true);
    const field = this.context.schema.field(syntax.field.name);
    const how = field?.query;
    if (!query || !field || how?.kind !== 'join') return undefined;
    this.#uses(field);
    return filter(`${field.name}:(…)`, async (corpus, context) =>
      how.join((await Evaluation.run(query, context)).docs, corpus),
    );
  }

  async #value(syntax: ValueSyntax, excluded: boolean): Promise<Query | undefined> {
    const { schema, settings } = this.context;
    const field = schema.field(syntax.field?.name);
    const label = labelOf(syntax);
    const value = {
      ...syntax.value,
      unquoted: unquoted(syntax.value),
      target: { label, fields: field ? [field.name] : [] },
    };
    const how = field?.query;
    if (field) this.#uses(fieldWithTrait(schema.fields, field.name, value.unquoted) ?? field);
    if (field && how?.kind === 'filter') {
      const select = how.select(value);
      if (typeof select === 'string') return this.#asText(label, select);
      if (!excluded) this.chosen.set(field.name, [...(this.chosen.get(field.name) ?? []), value.unquoted]);
      return filter(label, select);
    }
    if (how?.kind === 'terms') {
      const read = await how.read(value, this);
      return typeof read === 'string' ? this.#asText(label, read) : read;
    }

    if (!field && value.form === 'word' && !ADDRESS.test(value.text) && /\?|[^*]\*[^*]/.test(unescaped(value.text))) {
      this.doubts.add(`${label} was read as a wildcard pattern. Put it in quotes to search it as text.`);
    }
    const claimants = value.form !== 'word' ? [] : field ? [field] : schema.fields;
    const claims = claimants.flatMap((one) => one.claim?.(unescaped(value.text), label, !field) ?? []);
    const exclusive = claims.find((claim) => claim.exclusive);
    if (exclusive) return exclusive.query;
    const standing = { excluded, unfinished: settings.typing && syntax.endsQuery && !excluded };
    const read = (target: Target): Promise<Query | undefined> => this.#words(target, value, standing);
    return anyOf([...claims.map(({ query }) => query), await (field ? read(value.target) : this.#bare(label, read))]);
  }

  /** Fields that are analysed differently each read the text their own way. */
  async #bare(label: string, read: (target: Target) => Promise<Query | undefined>): Promise<Query | undefined> {
    const { bareFields } = this.context.schema;
    this.fields.set('', bareFields.flat());
    const queries: Array<Query | undefined> = [];
    for (const fields of bareFields) queries.push(await read({ label, fields, bare: true }));
    return anyOf(queries);
  }

  async #words(target: Target, value: Value, { unfinished = false, excluded }: Standing): Promise<Query | undefined> {
    if (value.form === 'range') return rangeClause(target, value.bounds);
    if (value.form === 'pattern') return this.#pattern(target, value.text);
    const text = value.form === 'word' ? unescaped(value.text) : value.text;
    if (value.form === 'word' && hasWildcard(text) && !ADDRESS.test(text)) return this.#wildcard(target, text);
    if (value.form === 'phrase' && /\p{L}\*|\*\p{L}/u.test(text)) {
      this.doubts.add(`In ${target.label}, * is not a wildcard: quotes take their words as they are.`);
    }
    const words = wordsOf(text, this.#analysis(target));
    const fuzzy = value.form === 'word' && value.fuzziness !== undefined && fuzzyClause(target, words, value.fuzziness);
    if (fuzzy) return fuzzy;
    if (!excluded && text === value.text && !this.words.some(({ start }) => start >= value.start)) {
      for (const { term, start, end, isCharacter } of wholeWords(words)) {
        if (term && !isCharacter)
          this.words.push({ ...target, term, start: value.start + start, end: value.start + end });
      }
    }
    return this.phrase(target, words, {
      forms: value.form === 'word' && !this.context.settings.exact && (words.length === 1 || HYPHENATED.test(text)),
      unfinished: unfinished && words.at(-1)?.end === text.length,
      slop: value.form === 'phrase' ? value.slop : 0,
    });
  }

  async #wildcard(target: Target, text: string): Promise<Query | undefined> {
    const { bare, label } = target;
    const analysis = this.#analysis(target);
    const words = wildcardWordsOf(text, analysis);
    if (words.length === 0) {
      if (!bare) return /^[*?]+$/.test(text) ? termsClause(target, wildcardTerms(text)) : undefined;
      // Among other words, a lone sign is a bullet or a product.
      return this.#alone && /^\*(?:[:.]\*)?$/.test(text) ? filter(label, selectAll) : undefined;
    }
    const asks = bare && (this.#alone ? /^[^*?]+\?+[^\p{L}\p{N}*?]+$/u : /^[^*?]+\?+\P{L}*$/u).test(text);
    const plain = asks
      ? this.phrase(target, wordsOf(text, analysis), { forms: !this.context.settings.exact })
      : undefined;
    return anyOf([await plain, await this.phrase(target, words)]);
  }

  async #pattern(target: Target, source: string): Promise<Query | undefined> {
    const terms = await patternTerms(source);
    if (typeof terms !== 'string') return termsClause(target, terms);
    return this.#asText(`/${source}/`, `is not a pattern (${terms})`, target);
  }

  #asText(label: string, complaint: string, within?: Target): Promise<Query | undefined> {
    this.hint(`${label} ${complaint}. It was searched as text.`);
    const read = (target: Target): Promise<Query | undefined> =>
      this.phrase(target, wordsOf(label, this.#analysis(target)));
    return within ? read({ ...within, label }) : this.#bare(label, read);
  }
}
