// A path or a title is short, so its matches are found by analysing it again, without a look at the index.
import { languagesIn } from '../../search/forms/languages.ts';
import { END, FOUND, type Occurrences } from '../../search/intervals/cursor.ts';
import { cursorOf } from '../../search/intervals/shapes.ts';
import { fuseRanges } from '../../search/marks/spans.ts';
import { BETWEEN_VALUES } from '../../search/match/indexed-text.ts';
import { matchSettings } from '../../search/options.ts';
import { Pacer } from '../../search/pacer.ts';
import { plan } from '../../search/query/plan.ts';
import { leavesOf, shapeOf, wordSetsOf, type TextQuery } from '../../search/query/query.ts';
import { wordsOf, type Word } from '../../search/query/words.ts';
import type { SchemaContext } from '../../search/schema/schema.ts';
import { languagesOf, spellingOf, testAnywhere, type TermTest } from '../../search/terms/term-set.ts';
import type { Hit } from '../../fields/hits.ts';
import type { MatchOptions, Range } from '../../search/types.ts';
import type { NameMarks } from '../types/onceover.ts';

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
    .filter((leaf) => leaf.kind !== 'terms' || !leaf.common)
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
    return { path: fuseRanges([...marksIn('path', path), ...inSteps]), title: fuseRanges(marksIn('title', title)) };
  };
}

function finderOf(clause: TextQuery, languages: number): (words: Word[]) => Range[] {
  const tests = wordSetsOf(clause).map(testAnywhere);
  const cursor = cursorOf(shapeOf(clause), { forMarks: true });
  return (words) => {
    const ranges: Range[] = [];
    const keep = (from: number, to: number): void => {
      const inside = words.filter((word) => word.from >= from && word.to <= to);
      ranges.push([Math.min(...inside.map(({ start }) => start)), Math.max(...inside.map(({ end }) => end))]);
    };
    const occurrences = tests.map((test) => occurrencesOf(test, words, languages));
    cursor.begin({ words: occurrences, length: words.at(-1)?.to ?? 0, breaks: () => BETWEEN_VALUES });
    for (let move; (move = cursor.next()) !== END;) if (move === FOUND) cursor.eachRun(keep);
    return ranges;
  };
}

function occurrencesOf(test: TermTest, words: Word[], languages: number): Occurrences {
  const own = words.filter(({ term }) => {
    const fit = test(spellingOf(term));
    return fit !== undefined && languagesOf(fit, languages) !== 0;
  });
  const positions = Int32Array.from(own, ({ from }) => from);
  return { count: own.length, positions, lengths: Int32Array.from(own, ({ from, to }) => to - from) };
}
