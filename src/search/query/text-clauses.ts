// Words, phrases and wildcards, from the text that was typed.
import { foldJoined } from '../../analysis/index.ts';
import type { Context } from '../context.ts';
import { languagesIn } from '../forms/languages.ts';
import { wordForms } from '../forms/word-forms.ts';
import { fuzzyTerms } from '../terms/fuzzy.ts';
import { oneTerm, successor, termsIn, withCompletions, type TermSet } from '../terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../terms/wildcard.ts';
import type { Bounds } from './lexer.ts';
import type { TermsQuery, TextQuery } from './query.ts';
import { wholeWords, type Word } from './words.ts';

/** Where a clause searches, and what it is called. */
export type Target = Pick<TextQuery, 'label' | 'fields' | 'bare'>;

export interface Reading {
  /** The last word stands for its other forms too. */
  forms?: boolean;
  /** The last word is also a prefix. */
  unfinished?: boolean;
  slop?: number;
}

export const termsClause = (target: Target, terms: TermSet): TermsQuery => ({
  kind: 'terms',
  ...target,
  terms,
  boost: 1,
});

/** One word is a set of terms, and several are a phrase. None is no clause at all. */
export async function wordsClause(
  target: Target,
  words: Word[],
  { forms = false, unfinished = false, slop = 0 }: Reading,
  { corpus }: Context,
): Promise<TextQuery | undefined> {
  if (words.length === 0) return undefined;
  const last = words[words.length - 1].to;
  const sets = await Promise.all(
    words.map(async ({ term, to, isCharacter }) => {
      if (hasWildcard(term)) return { all: wildcardTerms(term) };
      if (to < last || isCharacter) return { all: oneTerm(term), own: oneTerm(term) };
      const own = forms ? await wordForms(term, await languagesIn(corpus)) : oneTerm(term);
      return { all: unfinished ? withCompletions(own, term) : own, own };
    }),
  );
  if (words.length === 1) {
    const [{ all, own }] = sets;
    return { ...termsClause(target, all), word: own && { term: words[0].term, forms: own } };
  }
  const distinct = new Map(sets.flatMap(({ all }, n) => (words[n].term ? [[all.key, all] as const] : [])));
  const keys = [...distinct.keys()];
  const steps = words.map(({ term, from, to }, n) => ({ from, to, word: term ? keys.indexOf(sets[n].all.key) : -1 }));
  return { kind: 'phrase', ...target, words: [...distinct.values()], steps, slop, boost: 1 };
}

/** Undefined unless the words are one word or one compound. */
export function fuzzyClause(target: Target, words: Word[], edits: number): TermsQuery | undefined {
  const whole = wholeWords(words);
  return whole.length === 1 ? termsClause(target, fuzzyTerms(whole[0].term, edits)) : undefined;
}

export function rangeClause(target: Target, { low, high, includeLow, includeHigh }: Bounds): TermsQuery {
  const bound = (word: string | undefined, after: boolean): string | undefined =>
    word === undefined ? undefined : after ? successor(foldJoined(word)) : foldJoined(word);
  return termsClause(target, termsIn({ from: bound(low, !includeLow), to: bound(high, includeHigh) }));
}
