// A path or a title is short, so its matches are found by analysing it again, without a look at the index.
import { languagesIn } from '../../search/forms/languages.ts';
import { matchSettings } from '../../search/options.ts';
import { Pacer } from '../../search/pacer.ts';
import { plan } from '../../search/query/plan.ts';
import { leavesOf, type TextQuery } from '../../search/query/query.ts';
import { wordsOf, type Word } from '../../search/query/words.ts';
import type { SchemaContext } from '../../search/schema/schema.ts';
import { languagesOf, spellingOf, testAnywhere, type TermSet } from '../../search/terms/term-set.ts';
import type { Hit, MatchOptions, Range } from '../../search/types.ts';
import type { NameMarks } from '../types/onceover.ts';

type Finder = (words: Word[]) => Range[];

/** Gives a function that finds where the query's words and phrases stand in a hit's path and title. */
export async function nameMarker(
  query: string,
  options: MatchOptions,
  { corpus, schema }: Pick<SchemaContext, 'corpus' | 'schema'>,
): Promise<(hit: Pick<Hit, 'path' | 'title'>) => NameMarks> {
  const planned = await plan(query, { corpus, schema, pacer: new Pacer(undefined), settings: matchSettings(options) });
  const languages = await languagesIn(corpus);
  const clauses = (planned.query ? leavesOf(planned.query, { excluded: false }) : [])
    .filter((leaf) => leaf.kind !== 'filter')
    .map((leaf) => ({ fields: leaf.fields, find: finderOf(leaf, languages) }));

  function marksIn(field: string, text: string, offset = 0): Range[] {
    const finders = clauses.filter(({ fields }) => fields.includes(field));
    const words = finders.length > 0 ? wordsOf(text) : [];
    return finders.flatMap(({ find }) => find(words)).map(([start, end]) => [offset + start, offset + end]);
  }

  return ({ path, title }) => {
    const steps = [...path.matchAll(/[^/]+/g)];
    // The picked folder's own name is searched only by `path:`.
    const inSteps = steps.flatMap(({ 0: step, index }, n) =>
      n === 0 ? [] : marksIn(n === steps.length - 1 ? 'name' : 'folders', step, index),
    );
    return { path: fused([...marksIn('path', path), ...inSteps]), title: fused(marksIn('title', title)) };
  };
}

function finderOf(clause: TextQuery, languages: number): Finder {
  const tests = (clause.kind === 'terms' ? [clause.terms] : clause.words).map((set) => testOf(set, languages));
  if (clause.kind === 'terms' || clause.slop > 0) {
    return (words) => words.filter((word) => tests.some((test) => test(word))).map(({ start, end }) => [start, end]);
  }
  const last = Math.max(...clause.steps.map(({ to }) => to));
  return (words) => {
    // A compound can be passed whole or in parts, so the ways to one place double with each.
    const deadEnds = new Set<string>();
    /** Where the phrase ends in the text, if it goes on from its own position `node` at the text's position `from`. */
    const endOf = (node: number, from: number): number | undefined => {
      if (deadEnds.has(`${node} ${from}`)) return undefined;
      for (const step of clause.steps.filter((one) => one.from === node)) {
        for (const word of words.filter((one) => one.from === from && (step.word < 0 || tests[step.word](one)))) {
          const end = step.to === last ? word.end : endOf(step.to, word.to);
          if (end !== undefined) return end;
        }
      }
      deadEnds.add(`${node} ${from}`);
      return undefined;
    };
    return words.flatMap(({ from, start }): Range[] => {
      const end = endOf(0, from);
      return end === undefined ? [] : [[start, end]];
    });
  };
}

function testOf(set: TermSet, languages: number): (word: Word) => boolean {
  const test = testAnywhere(set);
  return ({ term }) => {
    const fit = test(spellingOf(term));
    return fit !== undefined && languagesOf(fit, languages) !== 0;
  };
}

function fused(ranges: Range[]): Range[] {
  const kept: Range[] = [];
  for (const range of ranges.sort(([a], [b]) => a - b)) {
    const last = kept.at(-1);
    if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1]);
    else kept.push(range);
  }
  return kept;
}
