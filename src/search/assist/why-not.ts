// Holds each clause of a query against one document, and for one that fails looks for what the document has instead.
import type { Context } from '../context.ts';
import { Corpus } from '../corpus.ts';
import { allForms } from '../forms/all-forms.ts';
import { languagesIn } from '../forms/languages.ts';
import { findMatches, listMatches } from '../marks/match-list.ts';
import { Evaluation } from '../match/evaluation.ts';
import { plan } from '../query/plan.ts';
import { type Leaf, leavesOf, type PhraseQuery, type Query, type TextQuery } from '../query/query.ts';
import { wholeWords, wordsOf } from '../query/words.ts';
import { mostUsed } from '../rank/order.ts';
import { gapIn } from '../schema/gaps.ts';
import type { SchemaContext } from '../schema/schema.ts';
import { fuzzyTerms } from '../terms/fuzzy.ts';
import { oneTerm, type TermSet } from '../terms/term-set.ts';
import { wildcardTerms } from '../terms/wildcard.ts';
import { countTerms } from './vocabulary.ts';

export interface Verdict {
  /** The clause as it was typed. */
  label: string;
  /** It speaks for the document: it is found there, or it is excluded and is not. */
  holds: boolean;
  /** For people. */
  reason: string;
}

export interface Diagnosis {
  hit: boolean;
  reading: string;
  clauses: Verdict[];
  /** What else bears on it, for people. */
  remarks: string[];
}

const MOST_CLAUSES = 50;
const MOST_NAMED = 3;
const SLOPS = [2, 10, 50];
const LONGEST_PASSAGE = 600;
const CONNECTOR = /^(?:and|or|not|x(?:first|last)word|(?:w|near|pre)?\/\w+)$/i;

const listed = (words: string[]): string => new Intl.ListFormat('en').format(words.map((word) => `“${word}”`));

export async function whyNot(query: string, doc: number, context: SchemaContext): Promise<Diagnosis> {
  const planned = await plan(query, context);
  const { segment, base } = context.corpus.sectionOf(doc);
  // Looking for other words scans dictionaries, so it keeps to the document's own segment.
  const own = { ...context, corpus: new Corpus([segment], context.schema) };
  const gap = await gapIn(planned.fields, own);
  const remarks = [...planned.hints, ...(gap ? ['It has not been brought up to date for this query yet.'] : [])];
  if (!planned.query)
    return { hit: false, reading: planned.reading, clauses: [], remarks: [...remarks, ...planned.doubts] };

  const wanted = new Set(leavesOf(planned.query, { excluded: false }));
  const byLabel = new Map<string, Leaf[]>();
  for (const leaf of leavesOf(planned.query, { excluded: true })) {
    const key = `${wanted.has(leaf)} ${leaf.label}`;
    byLabel.set(key, [...(byLabel.get(key) ?? []), leaf]);
  }
  const examiner = new Examiner(doc - base, own);
  const clauses: Verdict[] = [];
  for (const leaves of [...byLabel.values()].slice(0, MOST_CLAUSES)) {
    const [{ label }] = leaves;
    const found = (await Promise.all(leaves.map((leaf) => matches(leaf, doc, context)))).includes(true);
    const text = leaves.findLast((leaf) => leaf.kind !== 'filter');
    if (!wanted.has(leaves[0]))
      clauses.push({ label, holds: !found, reason: `It is excluded, and is ${found ? '' : 'not '}there.` });
    else if (found) clauses.push({ label, holds: true, reason: text ? 'It is there.' : 'It holds.' });
    else
      clauses.push({ label, holds: false, reason: text ? await examiner.instead(text) : 'This filter leaves it out.' });
  }
  if (byLabel.size > MOST_CLAUSES) remarks.push(`Only the first ${MOST_CLAUSES} clauses are listed.`);
  return { hit: await matches(planned.query, doc, context), reading: planned.reading, clauses, remarks };
}

async function matches(query: Query, doc: number, context: Context): Promise<boolean> {
  return (await Evaluation.run(query, context, Int32Array.of(doc))).docs.length > 0;
}

class Examiner {
  readonly #doc: number;
  readonly #context: SchemaContext;
  readonly #among: Uint8Array;

  constructor(doc: number, context: SchemaContext) {
    this.#doc = doc;
    this.#context = context;
    this.#among = new Uint8Array(context.corpus.size);
    this.#among[doc] = 1;
  }

  /** What the document has in the place of a clause that it lacks. */
  async instead(leaf: TextQuery): Promise<string> {
    const { schema } = this.#context;
    const [field] = leaf.fields;
    const inBody = leaf.shownAs ?? { ...leaf, fields: [schema.body] };
    if (!leaf.fields.includes(schema.body) && (await matches(inBody, this.#doc, this.#context))) {
      return `Its words are in the text, but not under ${field}:.`;
    }
    if (schema.field(field)?.sink) return 'It is not there.';
    if (leaf.kind === 'terms')
      return (leaf.word && (await this.#otherThan(leaf.word.term, leaf))) ?? 'It is not there.';
    if (leaf.kind === 'phrase' && leaf.unless !== undefined) {
      const isPart = await matches({ ...leaf, unless: undefined }, this.#doc, this.#context);
      if (isPart) return 'It has these digits only as a part of another number.';
      if (leaf.steps.length === 1) return 'It is not there.';
    }
    const typed = leaf.label.replace(leaf.bare ? /~\d+$/ : /^\w+:|~\d+$/g, '');
    return leaf.kind === 'near'
      ? this.#notNear(typed)
      : this.#notInARow(
          wholeWords(wordsOf(typed, schema.analysisOf(field)))
            .map(({ term }) => term)
            .filter(Boolean),
          leaf,
        );
  }

  async #termsOf(set: TermSet, { fields }: TextQuery): Promise<string[]> {
    return mostUsed(await countTerms(set, fields, this.#among, this.#context), MOST_NAMED);
  }

  async #formsOf(term: string): Promise<TermSet> {
    return allForms(term, await languagesIn(this.#context.corpus));
  }

  async #otherThan(term: string, leaf: TextQuery): Promise<string | undefined> {
    const tookForms = leaf.kind === 'terms' && !leaf.word?.forms.only;
    const forms = tookForms ? [] : await this.#termsOf(await this.#formsOf(term), leaf);
    if (forms.length > 0)
      return `It has “${term}” only in another form: ${listed(forms)}. Quotes and exact words take no other.`;
    const longer = term.length > 2 ? await this.#termsOf(wildcardTerms(`*${term}*`), leaf) : [];
    if (longer.length > 0) {
      return `It has “${term}” only inside ${listed(longer)}. Try ${longer[0].startsWith(term) ? '' : '*'}${term}${longer[0].endsWith(term) ? '' : '*'}`;
    }
    const edits = term.length > 5 ? 2 : 1;
    const alike = term.length > 3 ? await this.#termsOf(fuzzyTerms(term, edits), leaf) : [];
    return alike.length > 0 ? `It lacks “${term}”, but has ${listed(alike)}. Try ${term}~${edits}` : undefined;
  }

  async #notInARow(terms: string[], leaf: PhraseQuery): Promise<string> {
    if (/[*?!=]/.test(leaf.label)) return 'Its words are not there in a row.';
    const steps = terms.map((_, n) => ({ from: n, to: n + 1, word: terms.indexOf(terms[n]) }));
    const words = await Promise.all(terms.map((term) => this.#formsOf(term)));
    for (const slop of terms.length > 1 ? [0, ...SLOPS] : []) {
      const passage = await this.#passageOf({ ...leaf, words, steps, slop });
      if (!passage) continue;
      const others = wholeWords(wordsOf(passage)).filter(({ term }) => !terms.includes(term));
      const named = listed(
        [...new Set(others.map(({ start, end }) => passage.slice(start, end)))].slice(0, MOST_NAMED),
      );
      if (slop === 0)
        return `It has “${passage}”, and a phrase takes no other form of a word${named && `, such as ${named}`}.`;
      return `It has “${passage}”, ${named ? `where the phrase is broken by ${named}` : 'in another order'}.`;
    }
    for (const term of terms) {
      if ((await this.#termsOf(oneTerm(term), leaf)).length === 0)
        return (await this.#otherThan(term, leaf)) ?? `It lacks “${term}”.`;
    }
    return 'All of its words are there, but far apart.';
  }

  /** The text from the first to the last word of the first match. */
  async #passageOf(phrase: PhraseQuery): Promise<string | undefined> {
    const found = await findMatches(phrase, this.#doc, this.#context);
    const { matches: spans } = await listMatches(found, { offset: 0, limit: phrase.steps.length }, this.#context.pacer);
    if (spans.length === 0 || !found.stored) return undefined;
    let end = spans[0].end;
    let words = 0;
    for (const span of spans) {
      if (words >= phrase.steps.length || span.end - spans[0].start > LONGEST_PASSAGE) break;
      words += wholeWords(wordsOf(await found.stored.text.slice(span.start, (end = span.end)))).length;
    }
    return (await found.stored.text.slice(spans[0].start, end)).replace(/\s+/g, ' ');
  }

  async #notNear(typed: string): Promise<string> {
    const lacking: string[] = [];
    for (const operand of new Set(typed.match(/"[^"]*"|[^\s()"]+/g)?.filter((one) => !CONNECTOR.test(one)))) {
      const { query } = await plan(operand, this.#context).catch(() => ({ query: undefined }));
      if (query && !(await matches(query, this.#doc, this.#context))) lacking.push(operand.replaceAll('"', ''));
    }
    return lacking.length > 0 ? `It lacks ${listed(lacking)}.` : 'Its words are there, but not placed as it asks.';
  }
}
