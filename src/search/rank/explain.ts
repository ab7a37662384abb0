import type { Context } from '../context.ts';
import { indexOfDoc } from '../match/docs.ts';
import type { Evaluation, Reason } from '../match/evaluation.ts';
import { TermsMatcher } from '../match/terms-matcher.ts';
import { languageRules } from '../forms/languages.ts';
import type { Explanation } from '../types.ts';
import { mostUsed } from './order.ts';
import { collapse, finalScores } from './ranking.ts';

/** A wildcard may stand for a million terms. */
const MOST_FORMS = 50;

// Made when needed: the first one loads locale data, which would hold up the worker's start.
const listOf = (items: Iterable<string>): string => new Intl.ListFormat('en').format(items);
const number = (value: number): string => value.toLocaleString('en');

export async function explain(evaluation: Evaluation, doc: number, context: Context): Promise<Explanation> {
  const forms: Explanation['forms'] = [];
  for (const leaf of evaluation.leaves) {
    const matcher = leaf.kind === 'terms' && evaluation.matcherOf(leaf);
    if (matcher instanceof TermsMatcher) forms.push({ word: leaf.label, forms: await formsOf(matcher, context) });
  }
  const index = indexOfDoc(evaluation.docs, doc);
  if (index < 0) return { score: 0, parts: [], forms };

  const parts: Explanation['parts'] = [];
  for (const reason of evaluation.reasons(doc)) parts.push(...(await partsOf(reason, evaluation, doc, context)));
  const score = (await finalScores(evaluation, await collapse(evaluation, context.corpus), context))[index];
  const nearness = score - evaluation.scores[index];
  if (nearness > 0) parts.push({ description: 'The words stand near each other', score: nearness });
  return { score, parts, forms };
}

async function partsOf(
  { leaf, boost, score }: Reason,
  evaluation: Evaluation,
  doc: number,
  { corpus }: Context,
): Promise<Explanation['parts']> {
  if (leaf.kind === 'filter') return [{ description: `${leaf.label} holds`, score }];
  const weighting =
    leaf.kind === 'terms' && leaf.common ? ', a common word' : boost === 1 ? '' : `, boosted ${boost} times`;
  const matcher = evaluation.matcherOf(leaf);
  if (!(matcher instanceof TermsMatcher))
    return [
      {
        description: `${leaf.label}${leaf.kind === 'phrase' && leaf.steps.length > 1 ? ' as a phrase' : ''}${weighting}`,
        score,
      },
    ];

  const section = corpus.sectionOf(doc);
  const fields: string[] = [];
  for (const [field, source] of matcher.sources) {
    if (await source.occursIn(section, doc - section.base))
      fields.push(corpus.layout.field(field)?.label?.toLowerCase() ?? field);
  }
  const files = `in ${number(matcher.candidates.length)} of ${number(corpus.liveCount)} files`;
  const exact =
    leaf.kind === 'terms' && leaf.word ? boost * matcher.exactScore(indexOfDoc(matcher.candidates, doc)) : 0;
  return [
    { description: `${leaf.label} in the ${listOf(fields)} (${files}${weighting})`, score: score - exact },
    ...(exact > 0 ? [{ description: `${leaf.label} in this very form`, score: exact }] : []),
  ];
}

/** The terms that count in some live document, the most used first. */
async function formsOf(matcher: TermsMatcher, { corpus }: Context): Promise<string[]> {
  const rules = await languageRules(corpus);
  const uses = new Map<string, number>();
  for (const source of matcher.sources.values()) {
    await source.each(({ docs, count }, base, { languages }, { term }) => {
      let found = 0;
      for (let n = 0; n < count; n++) if (rules[base + docs[n]] & languages) found += corpus.isLive[base + docs[n]];
      if (found > 0) uses.set(term, (uses.get(term) ?? 0) + found);
    });
  }
  return mostUsed(uses, MOST_FORMS);
}
