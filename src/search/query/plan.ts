// Decides what each value of a parsed query means. What cannot be read as its field wants is searched as text.
import { Evaluation } from '../match/evaluation.ts';
import { markCommonWords } from '../rank/common-words.ts';
import type { QueryValue, SchemaField } from '../schema/field.ts';
import type { SchemaContext } from '../schema/schema.ts';
import { selectAll, selectNone } from '../schema/selects.ts';
import { fieldWithTrait } from '../schema/traits.ts';
import { droppedSignsHint } from './dropped-signs.ts';
import { labelOf, nearLabel, unescaped, unquoted } from './labels.ts';
import { parseLegal } from './legal-parser.ts';
import { ADDRESS, type FieldLookup, type QueryField } from './lexer.ts';
import { enforceLimit } from './limits.ts';
import { parse } from './parser.ts';
import { fieldOfOperands, joinNear } from './proximity.ts';
import { anyOf, filter, group, type Query, type TextQuery } from './query.ts';
import { type Fate, readingOf } from './reading.ts';
import { joinSpacedNumbers } from './spaced-numbers.ts';
import {
  type JoinSyntax,
  type NearSyntax,
  type Parsed,
  partsOf,
  type Syntax,
  unreadable,
  type ValueSyntax,
} from './syntax.ts';
import { wordsClause, type Reading, type Target } from './text-clauses.ts';
import { type QueryWord, readWords, type WordPlanning } from './word-values.ts';
import { wordsOf, type Word } from './words.ts';

export interface PlannedQuery extends Omit<Parsed, 'syntax'> {
  /** Undefined if there is nothing to search for. */
  query: Query | undefined;
  /** How it was read, for people. */
  reading: string;
  /** Hints that are worth giving only if nothing is found. */
  doubts: string[];
  /** The plain words that are looked for, and where they stand in the query. */
  words: QueryWord[];
  /** By field, the values that its filters ask for. */
  chosen: Map<string, string[]>;
  /** By each field that is named, the written fields that it looks at. Words without a field are under ''. */
  fields: Map<string, readonly string[]>;
}

const MOST_LONG_NUMBERS = 100;

export async function plan(query: string, context: SchemaContext): Promise<PlannedQuery> {
  const { settings, schema } = context;
  const fieldNamed: FieldLookup = (name) => schema.field(name);
  const { syntax, ...parsed } =
    settings.syntax === 'legal'
      ? parseLegal(query, fieldNamed)
      : parse(query, settings.match, settings.typing, fieldNamed);
  const values = partsOf(syntax).filter(({ kind }) => kind === 'value').length;
  enforceLimit('clauses', values);
  if (settings.syntax !== 'legal') joinSpacedNumbers(syntax, query);
  const planner = new Planner(context, values === 1);
  const planned = await planner.read(syntax, false);
  if (planned && settings.ranking.commonWords) markCommonWords(planned);
  if (!planned && query.trim()) planner.doubts.add('The query has no letters or digits. Signs are not searched.');
  if (planned && planner.dropped.size > 0) planner.hint(droppedSignsHint(planner.dropped));
  const { doubts, words, chosen, fields, fates } = planner;
  const reading = readingOf(syntax, { fates, exact: settings.exact });
  const hints = [...parsed.hints, ...planner.hints];
  return { ...parsed, query: planned, reading, hints, doubts: [...doubts], words, chosen, fields };
}

class Planner implements WordPlanning {
  readonly hints = new Set<string>();
  readonly doubts = new Set<string>();
  readonly words: PlannedQuery['words'] = [];
  readonly chosen: PlannedQuery['chosen'] = new Map();
  readonly fields: PlannedQuery['fields'] = new Map();
  readonly fates = new Map<Syntax, Fate>();
  readonly dropped = new Set<string>();
  readonly context: SchemaContext;
  readonly alone: boolean;
  #clauses = 0;
  #longNumbers = 0;
  /** Set while the operands of a proximity are read. */
  #operands: { field: QueryField | undefined } | undefined;

  constructor(context: SchemaContext, alone: boolean) {
    this.context = context;
    this.alone = alone;
  }

  async read(syntax: Syntax, excluded: boolean): Promise<Query | undefined> {
    await this.context.pacer.pause();
    let query: Query | undefined;
    if (syntax.kind === 'value') {
      this.#count(1);
      query = await this.#value(syntax, excluded);
      if (!query && !this.alone) this.refuseIfLegal(syntax.value, 'has no letters or digits');
    } else if (syntax.kind === 'near') {
      query = await this.#near(syntax, excluded);
    } else if (syntax.kind === 'edge') {
      const [label, fields] = [nearLabel(syntax), [this.context.schema.body]];
      query = this.#operands
        ? { kind: 'near', label, fields, words: [], shape: syntax, boost: 1 }
        : filter(label, selectAll);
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
    else this.fates.set(syntax, 'dropped');
    return query;
  }

  hint(text: string): void {
    this.hints.add(text);
  }

  asWords(value: QueryValue): Promise<Query | undefined> {
    return readWords(this, value.target, value, {});
  }

  phrase(target: Target, words: Word[], reading: Reading = {}): Promise<TextQuery | undefined> {
    this.#count(Math.max((words.at(-1)?.to ?? 0) - 1, 0));
    return wordsClause(target, words, { ...reading, cutsFreely: () => this.#cutsFreely() }, this.context);
  }

  #cutsFreely(): boolean {
    if (++this.#longNumbers <= MOST_LONG_NUMBERS) return true;
    this.hint(`Only the first ${MOST_LONG_NUMBERS} long numbers were looked for in every grouping of their digits.`);
    return false;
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

  refuseIfLegal({ text, start }: { text: string; start: number }, complaint: string): void {
    if (this.context.settings.syntax === 'legal') throw unreadable(text, start, complaint);
  }

  async #near(syntax: NearSyntax, excluded: boolean): Promise<Query | undefined> {
    const { schema } = this.context;
    const outer = this.#operands;
    const field = outer ? outer.field : fieldOfOperands(syntax, schema.field(schema.body));
    if (typeof field !== 'string') this.#operands = { field };
    const left = await this.read(syntax.left, excluded);
    const right = await this.read(syntax.right, excluded || (syntax.nearness.absent && typeof field !== 'string'));
    this.#operands = outer;
    if (left && right && typeof field !== 'string') {
      // The operands' own words have been counted. Those that AND repeats have not.
      let repeated = false;
      const count = (words: number): void => void (repeated ? this.#count(words) : (repeated = true));
      return joinNear(left, right, { nearness: syntax.nearness, label: nearLabel(syntax), count });
    }
    const complaint = typeof field === 'string' ? field : 'needs words on both sides';
    this.refuseIfLegal(syntax, complaint);
    this.hint(`${syntax.text} ${complaint}. It was read as AND.`);
    this.fates.set(syntax, 'text');
    return left && right ? group({ must: [left, right] }) : (left ?? right);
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
    syntax.field ??= this.#operands?.field;
    const field = schema.field(syntax.field?.name);
    const asText = (complaint: string): Promise<Query | undefined> => {
      this.refuseIfLegal({ text: label, start: syntax.value.start }, complaint);
      this.fates.set(syntax, 'text');
      return this.asText(label, complaint);
    };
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
      if (typeof select === 'string') return asText(select);
      if (!excluded) this.chosen.set(field.name, [...(this.chosen.get(field.name) ?? []), value.unquoted]);
      const doubt = await how.doubt?.(value, this.context.corpus);
      if (doubt) this.hint(doubt);
      return filter(label, select);
    }
    if (how?.kind === 'terms') {
      const read = await how.read(value, this);
      return typeof read === 'string' ? asText(read) : read;
    }

    if (!field && value.form === 'word' && !ADDRESS.test(value.text) && /\?|[^*]\*[^*]/.test(unescaped(value.text))) {
      this.doubts.add(`${label} was read as a wildcard pattern. Put it in quotes to search it as text.`);
    }
    const isWord = value.form === 'word' || (value.form === 'legal' && !/\s/.test(value.text));
    const claimants = !isWord || this.#operands ? [] : field ? [field] : schema.fields;
    const claims = claimants.flatMap((one) => one.claim?.(unescaped(value.text), label, !field) ?? []);
    const exclusive = claims.find((claim) => claim.exclusive);
    if (exclusive) return exclusive.query;
    const standing = { excluded, unfinished: settings.typing && syntax.endsQuery && !excluded };
    if (standing.unfinished && /[\p{L}\p{N}]$/u.test(value.text)) this.fates.set(syntax, 'unfinished');
    const read = (target: Target): Promise<Query | undefined> => readWords(this, target, value, standing);
    return anyOf([...claims.map(({ query }) => query), await (field ? read(value.target) : this.#bare(label, read))]);
  }

  /** Fields that are analysed differently each read the text their own way. */
  async #bare(label: string, read: (target: Target) => Promise<Query | undefined>): Promise<Query | undefined> {
    const { bareFields } = this.context.schema;
    if (bareFields.length === 0) {
      this.doubts.add('No field here is searched by a word alone. Put a field’s name and a colon before it.');
      return filter(label, label === '*' ? selectAll : selectNone);
    }
    this.fields.set('', bareFields.flat());
    const queries: Array<Query | undefined> = [];
    for (const fields of bareFields) queries.push(await read({ label, fields, bare: true }));
    return anyOf(queries);
  }

  asText(label: string, complaint: string, within?: Target): Promise<Query | undefined> {
    this.hint(`${label} ${complaint}. It was searched as text.`);
    const read = (target: Target): Promise<Query | undefined> =>
      this.phrase(target, wordsOf(label, this.context.schema.analysisOf(target.fields[0])));
    return within ? read({ ...within, label }) : this.#bare(label, read);
  }
}
